// What a ray finds at its hit: the place, the normal and the material's colours there.
#include "shading/relief.cl"
#include "shading/shading_params.cl"

// A shadow ray starts this far off its surface, relative to the size of the numbers involved.
#define SHADOW_LIFT 2e-5f
// The contrast taken for a relief's detail, which moves as the eye does.
#define RELIEF_CONTRAST 0.15f

// The footprint and the sampling effort that a ray carries along its path.
typedef struct {
  // The patch of the display that it stands for, in the shading parameters' steps.
  lfloat size;
  // The parameter that its path had reached where it began.
  lfloat travelled;
  // window_weight_at the path's first hit.
  lfloat inWindow;
  // Its part of the shadow and occlusion rays that a ray of the display may have.
  lfloat share;
  // A ray's samples share a seed, and each has a slot of its own in the points that it gives.
  lint seed;
  lfloat slot;
} PathState;

typedef struct {
  Vec position, normal, toEye, diffuse, specular, emission;
  lfloat shininess;
  // The triangle's normal on the eye's side, and whether that side is its front.
  Vec face;
  lint isFront;
  // The first word of its MaterialRecord.
  lint material;
  Relief relief;
} SurfaceInteraction;

INLINE Vec normal_of(lint packed) {
  return (Vec){to_float(packed << 22 >> 22), to_float(packed << 12 >> 22),
               to_float(packed << 2 >> 22)};
}

INLINE Vec blend(Vec a, Vec b, Vec c, Hit hit) {
  return vmad(vmad(a, vsub(b, a), hit.u), vsub(c, a), hit.v);
}

INLINE lfloat blend_words(lint a, lint b, lint c, Hit hit) {
  lfloat first = from_bits(a);
  return first + hit.u * (from_bits(b) - first) + hit.v * (from_bits(c) - first);
}

INLINE Vec tint_of(lint pixel) { return decoded(vscale(channels(pixel), 1 / 255.0f)); }

INLINE Vec textured(const Scene* scene, Quad colourAndTexture, lfloat u, lfloat v, lfloat level) {
  Vec colour = floats_of(colourAndTexture);
  lint texture = colourAndTexture.d;
  if (!any_lane(texture > 0)) return colour;
  Vec texel = texture_colour(scene->levels, scene->texels, texture, u, v, level);
  return vselect(texture > 0, vmul(colour, texel), colour);
}

// Where a hit lies, lifted off its surface toward the eye. Sets `face` to that side's normal.
INLINE Vec lifted_position(Ray ray, Hit hit, lint faceNormal, Vec* face) {
  Vec normal = normal_of(faceNormal), travel = vscale(ray.direction, hit.t);
  *face = vscale(normal, vdot(normal, ray.direction) > 0.0f ? (lfloat)(-1 / 511.0f) : 1 / 511.0f);
  Vec position = vadd(ray.origin, travel);
  return vmad(position, *face, SHADOW_LIFT * (vmax_abs(position) + vmax_abs(travel)));
}

// Only the `struck` lanes count, but every lane must name a triangle.
INLINE SurfaceInteraction interaction_at(Shading shading, const Scene* scene, Ray ray, Hit hit,
                                         lint struck, PathState path) {
  global const int* surfaces = scene->surfaces;
  global const int* materials = scene->materials;
  lint surface = hit.triangle * WORDS_IN(TriangleAttributes);
  Quad normals = gather_quad(surfaces, surface);
  Quad uv = gather_quad(surfaces, surface + WORD_OF_UV);
  Quad rest = gather_quad(surfaces, surface + WORD_OF_UV + 4);

  SurfaceInteraction si;
  Vec face;
  si.position = lifted_position(ray, hit, normals.d, &face);
  si.face = face;
  si.isFront = vdot(normal_of(normals.d), face) > 0.0f;
  si.toEye = vnormalize(vscale(ray.direction, -1.0f));
  Vec smooth =
      vnormalize(blend(normal_of(normals.a), normal_of(normals.b), normal_of(normals.c), hit));
  si.normal = vscale(smooth, vdot(smooth, face) < 0.0f ? (lfloat)-1.0f : 1.0f);

  // The texture is filtered to the patch that the ray stands for.
  lfloat slant = lmax(vdot(face, si.toEye), 0.01f);
  lfloat level = fast_log2((OFFLINE ? path.travelled + hit.t : hit.t) * path.size *
                           shading->footprint / lsqrt(slant)) +
                 from_bits(rest.d);
  lfloat u = blend_words(uv.a, uv.c, rest.a, hit), v = blend_words(uv.b, uv.d, rest.b, hit);
  lint material = si.material = rest.c * WORDS_IN(MaterialRecord);
  Quad sizes = gather_quad(materials, material + 12), shine = gather_quad(materials, material + 4);
  si.relief.present = HAS_RELIEF ? struck & (sizes.d > 0) : (lint)0;
  if (HAS_RELIEF && any_lane(si.relief.present)) {
    Pair carving = gather_pair(materials, material + WORD_OF_RELIEF);
    lfloat steps = shading->window.reliefSteps;
    lay_relief(&si.relief, scene, hit.triangle, uv, rest, si.normal, from_bits(carving.a));
    choose_heights(&si.relief, scene, sizes.d, level + from_bits(carving.b),
                   steps + path.inWindow * (FOVEAL_RELIEF - steps));
    descend(&si.relief, scene, si.toEye, u, v);
    u = si.relief.present ? si.relief.u : u;
    v = si.relief.present ? si.relief.v : v;
    si.normal = vselect(si.relief.present, sloped_normal(&si.relief, scene), si.normal);
  }
  si.diffuse = textured(scene, gather_quad(materials, material), u, v, level + from_bits(sizes.a));
  si.emission =
      textured(scene, gather_quad(materials, material + 8), u, v, level + from_bits(sizes.b));
  si.specular = floats_of(shine);
  si.shininess = from_bits(shine.d);
  if (shading->hasVertexColours) {
    Quad tints = gather_quad(surfaces, surface + WORD_OF_CORNER_COLOURS);
    si.diffuse = vmul(si.diffuse, blend(tint_of(tints.a), tint_of(tints.b), tint_of(tints.c), hit));
  }
  return si;
}

// How far a relief's colour may change as the eye turns about it by this angle. `patch` is the
// width that the ray stands for.
INLINE lfloat relief_gloss(const SurfaceInteraction* si, Vec light, lfloat turn, lfloat patch) {
  if (!HAS_RELIEF || !any_lane(si->relief.present)) return 0.0f;
  lfloat shift = lmin(si->relief.depth * si->relief.fullDepth * turn / patch, 2.0f);
  return si->relief.present ? RELIEF_CONTRAST * shift * vmax_abs(light) : 0.0f;
}

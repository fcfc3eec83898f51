// The watertight ray-triangle test of Woop, Benthin and Wald 2013, with alpha cut-outs.
#include "geometry/scene.cl"
#include "shading/fresnel.cl"
#include "shading/texture.cl"

// A ray in axes turned so that z is the one it mostly runs along.
typedef struct {
  int axisX, axisY, axisZ;
  Vec origin;
  lfloat shearX, shearY, perZ;
} ShearedRay;

INLINE Vec with_z_along(Vec v, int axis) {
  return axis == 2 ? v : axis == 0 ? (Vec){v.y, v.z, v.x} : (Vec){v.z, v.x, v.y};
}

INLINE ShearedRay sheared(Ray ray, int axis) {
  Vec d = with_z_along(ray.direction, axis);
  lfloat perZ = 1.0f / d.z;
  return (ShearedRay){axis == 2 ? 0 : axis + 1,
                      axis == 0 ? 2 : axis - 1,
                      axis,
                      with_z_along(ray.origin, axis),
                      d.x * perZ,
                      d.y * perZ,
                      perZ};
}

INLINE Vec corner_seen_by(const ShearedRay* ray, global const float* corner) {
  lfloat z = corner[ray->axisZ] - ray->origin.z;
  return (Vec){(corner[ray->axisX] - ray->origin.x) - ray->shearX * z,
               (corner[ray->axisY] - ray->origin.y) - ray->shearY * z, z};
}

// A fused multiply-add would round an edge differently for the two triangles that share it.
INLINE lfloat edge_side(Vec a, Vec b) {
#pragma OPENCL FP_CONTRACT OFF
  return a.x * b.y - a.y * b.x;
}

INLINE lint is_solid_at(const Scene* scene, int triangle, lfloat u, lfloat v) {
  global const TriangleAttributes* s = (global const TriangleAttributes*)scene->surfaces + triangle;
  global const MaterialRecord* material =
      (global const MaterialRecord*)scene->materials + s->material;
  lfloat w = 1.0f - u - v;
  lfloat alpha = texture_alpha(scene->levels, scene->texels, material->diffuseTexture,
                               w * s->uv[0][0] + u * s->uv[1][0] + v * s->uv[2][0],
                               w * s->uv[0][1] + u * s->uv[1][1] + v * s->uv[2][1]);
  return alpha >= material->alphaCutoff;
}

// Whether the triangle is glass. If so it dims the light of the lanes that cross it, as the face of
// a slab would. `area` is twice the triangle's, as the sheared ray sees it.
INLINE bool lets_light_pass(const Scene* scene, const ShearedRay* ray, int index, lfloat area,
                            lint crossing) {
  global const TriangleAttributes* surface =
      (global const TriangleAttributes*)scene->surfaces + index;
  global const MaterialRecord* material =
      (global const MaterialRecord*)scene->materials + surface->material;
  packed_float3 tint = material->transmission;
  if (tint.x + tint.y + tint.z == 0) return false;
  global const Triangle* triangle = scene->triangles + index;
  float3 a = vload3(0, triangle->corner[0]);
  float3 normal = cross(vload3(0, triangle->corner[1]) - a, vload3(0, triangle->corner[2]) - a);
  lfloat stretch = lsqrt(1.0f + squared(ray->shearX) + squared(ray->shearY));
  lfloat cosine = lclamp(labs(area) / (stretch * length(normal)), MIN_COSINE, 1.0f);
  lfloat kept = 1.0f - fresnel_share(cosine, 1 / material->index, (lint)material->isThin != 0);
  *scene->passing =
      vselect(crossing, vmul(*scene->passing, vscale(splat(tint), kept)), *scene->passing);
  return true;
}

// A lane whose hit->t is negative takes no part. With `anyHit`, a lane that hits becomes so.
INLINE bool intersect_triangle(const Scene* scene, const ShearedRay* ray, int index, bool anyHit,
                               Hit* hit) {
  global const Triangle* triangle = scene->triangles + index;
  Vec a = corner_seen_by(ray, triangle->corner[0]);
  Vec b = corner_seen_by(ray, triangle->corner[1]);
  Vec c = corner_seen_by(ray, triangle->corner[2]);
  lfloat w = edge_side(b, c), u = edge_side(c, a), v = edge_side(a, b);
  lint inside = (lmin(w, lmin(u, v)) >= 0.0f) | (lmax(w, lmax(u, v)) <= 0.0f);
  if (!any_lane(inside & (hit->t > 0.0f))) return false;

  lfloat area = w + u + v, perArea = 1.0f / area;
  lfloat t = (w * a.z + u * b.z + v * c.z) * perArea * ray->perZ;
  // Ties go to the lower index, so the order of visits cannot change the picture.
  lint closer = (t < hit->t) | ((t == hit->t) & (index < hit->triangle));
  // A shadow ray runs against the light, so it is stopped by the side that the light meets.
  lint facing = area * ray->perZ * (anyHit ? triangle->oneSided : -triangle->oneSided) >= 0.0f;
  lint found = inside & facing & (area != 0.0f) & (t > 0.0f) & closer;
  u *= perArea;
  v *= perArea;
  if (triangle->isCutOut && any_lane(found)) {
    found &= is_solid_at(scene, index, found ? u : 0.0f, found ? v : 0.0f);
  }
#if OFFLINE
  if (anyHit && scene->passing && scene->integrator->hasGlass &&
      lets_light_pass(scene, ray, index, area, found)) {
    return false;
  }
#endif
  hit->t = found ? (anyHit ? (lfloat)-1.0f : t) : hit->t;
  hit->triangle = found ? (lint)index : hit->triangle;
  if (!anyHit) {
    hit->u = found ? u : hit->u;
    hit->v = found ? v : hit->v;
  }
  return true;
}

package fovlight.internal.render.device;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.SpecularFinish;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A scene's materials, textures and lights in device memory. */
public final class MaterialBuffers {
  static final Struct<MaterialRecord> MATERIAL = new Struct<>(MaterialRecord.class);
  static final Struct<LightRecord> LIGHT = new Struct<>(LightRecord.class);
  static final Struct<IntegratorParams> INTEGRATOR = new Struct<>(IntegratorParams.class);

  /** The last of the kernels' SCENE_PARAMETERS. */
  public final List<Buffer> all;

  private final Scene scene;

  /**
   * In pieces of 16 bytes, which shading fetches whole. Texture 0 means none. {@code transmission}
   * is for one face.
   */
  record MaterialRecord(
      Vector3dc diffuse,
      int diffuseTexture,
      Vector3dc specular,
      double shininess,
      Vector3dc emission,
      int emissionTexture,
      double diffuseLog2Size,
      double emissionLog2Size,
      double alphaCutoff,
      int reliefTexture,
      Vector3dc reflection,
      double index,
      Vector3dc transmission,
      boolean isThin,
      double reliefDepth,
      double reliefLog2Size,
      int unused,
      int unusedToo) {}

  /**
   * {@code place} is a point light's position, or the unit vector toward a sun, whose {@code
   * radius} is as if it stood there.
   */
  record LightRecord(Vector3dc place, boolean isPoint, Vector3dc colour, double radius) {}

  /** {@link Shading} for kernels/shading/paths.cl, with the reach in scene space. */
  record IntegratorParams(
      int samples,
      int shadowSamples,
      int occlusionSamples,
      double occlusionReach,
      int bounces,
      boolean hasGlass,
      boolean mirrorsSeeSky) {}

  public MaterialBuffers(Context context, Scene scene, Shading shading) {
    this.scene = scene;
    MipMaps textures = new MipMaps(context, scene.textures(), heightMaps(scene));
    List<MaterialRecord> materials = scene.materials().stream().map(this::record).toList();
    IntegratorParams integrator =
        new IntegratorParams(
            shading.samples(),
            shading.shadowSamples(),
            shading.occlusionSamples(),
            shading.occlusionReach() * scene.view().from().distance(scene.view().at()),
            shading.bounces(),
            scene.materials().stream().anyMatch(m -> m.finish() instanceof SpecularFinish.Glass),
            scene.lighting().mirrorsSeeSky());
    all =
        List.of(
            context.upload("the materials", MATERIAL.pack(materials)),
            textures.levels,
            textures.texels,
            context.upload("the lights", LIGHT.pack(lights(scene, shading))),
            context.upload("the shading options", INTEGRATOR.pack(List.of(integrator))));
  }

  /** Chooses among the three shaders: plain, with reliefs, and offline, which can do everything. */
  public static Map<String, Object> macros(Scene scene, Shading shading) {
    boolean offline =
        shading.samples() > 1
            || shading.occlusionSamples() > 0
            || lights(scene, shading).stream().anyMatch(light -> light.radius > 0)
            || scene.materials().stream().anyMatch(material -> material.finish() != null);
    return Map.of(
        "OFFLINE", offline ? 1 : 0, "HAS_RELIEF", offline || !heightMaps(scene).isEmpty() ? 1 : 0);
  }

  private static Set<Integer> heightMaps(Scene scene) {
    return scene.materials().stream()
        .map(Material::relief)
        .filter(Objects::nonNull)
        .map(Relief::texture)
        .collect(Collectors.toSet());
  }

  private MaterialRecord record(Material material) {
    Relief relief =
        Objects.requireNonNullElse(material.relief(), new Relief(Material.NO_TEXTURE, 0));
    Rgb reflection =
        material.finish() instanceof SpecularFinish.Mirror mirror
            ? mirror.reflectance()
            : Rgb.BLACK;
    SpecularFinish.Glass glass =
        material.finish() instanceof SpecularFinish.Glass own
            ? own
            : new SpecularFinish.Glass(Rgb.BLACK, 1, true);
    return new MaterialRecord(
        triple(material.diffuse()),
        material.diffuseTexture() + 1,
        triple(material.specular()),
        material.shininess(),
        triple(material.emission()),
        material.emissionTexture() + 1,
        log2Size(material.diffuseTexture()),
        log2Size(material.emissionTexture()),
        material.alphaCutoff(),
        relief.texture() + 1,
        triple(reflection),
        glass.index(),
        tintOfOneFace(glass),
        glass.thin(),
        relief.depth(),
        log2Size(relief.texture()),
        0,
        0);
  }

  private static Vector3dc tintOfOneFace(SpecularFinish.Glass glass) {
    Rgb tint = glass.tint();
    return glass.thin()
        ? triple(tint)
        : new Vector3d(Math.sqrt(tint.red()), Math.sqrt(tint.green()), Math.sqrt(tint.blue()));
  }

  private double log2Size(int texture) {
    return texture == Material.NO_TEXTURE
        ? 0
        : Math.log(scene.textures().get(texture).image().pixels().capacity()) / Math.log(4);
  }

  private static List<LightRecord> lights(Scene scene, Shading shading) {
    return scene.lighting().lights().stream()
        .map(light -> record(light, shading.lightSizeDeg(), scene.view().at()))
        .toList();
  }

  /** A point light looks {@code sizeDeg} wide from {@code centre}. */
  private static LightRecord record(Light light, @Nullable Double sizeDeg, Vector3dc centre) {
    if (light instanceof Light.Point point) {
      double radius =
          sizeDeg == null
              ? point.radius()
              : unitRadius(sizeDeg) * point.position().distance(centre);
      return new LightRecord(point.position(), true, triple(point.colour()), radius);
    }
    Light.Sun sun = (Light.Sun) light;
    return new LightRecord(
        sun.toward().normalize(new Vector3d()),
        false,
        triple(sun.colour()),
        unitRadius(sizeDeg == null ? sun.sizeDeg() : sizeDeg));
  }

  private static double unitRadius(double sizeDeg) {
    return Math.tan(Math.toRadians(sizeDeg / 2));
  }

  static Vector3dc triple(Rgb colour) {
    return new Vector3d(colour.red(), colour.green(), colour.blue());
  }
}

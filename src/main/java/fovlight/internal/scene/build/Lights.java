package fovlight.internal.scene.build;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.View;
import fovlight.internal.scene.mesh.Meshes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Chooses a scene's lighting, and scales the lights of model files, whose units cannot be trusted.
 */
public final class Lights {
  private static final Vector3dc SUN_IN_DISPLAY_AXES = new Vector3d(0.1, 0.95, 0.3);
  private static final double SUN = 0.75;
  private static final double AMBIENT = 0.55;

  /** Models that are darker than this on average get more light, up to {@link #MAX_GAIN}. */
  private static final double USUAL_ALBEDO = 0.4;

  private static final double MAX_GAIN = 2.5;
  private static final int SAMPLES = 8192;

  /** A sample of the scene's surface, weighted by {@code area}. */
  private record Patch(Vector3d position, double area, int material) {}

  private Lights() {}

  /** The light transformed by {@code matrix}, with its colour unchanged. */
  public static Light moved(Light light, Matrix4dc matrix) {
    if (light instanceof Light.Sun sun) {
      Vector3d toward = matrix.transformDirection(sun.toward(), new Vector3d());
      return new Light.Sun(toward.normalize(), sun.colour(), sun.sizeDeg());
    }
    Light.Point point = (Light.Point) light;
    return new Light.Point(
        matrix.transformPosition(point.position(), new Vector3d()),
        point.colour(),
        point.radius() * matrix.transformDirection(new Vector3d(1, 0, 0)).length());
  }

  /** The builder's lighting in scene space, where {@code meshes} and {@code view} already are. */
  static Lighting of(SceneBuilder builder, Matrix4dc toScene, List<Mesh> meshes, View view) {
    List<Light> lights = new ArrayList<>();
    double gain = 1;
    if (builder.lights.isEmpty()) {
      List<Patch> patches = patches(meshes);
      gain = Math.max(1, Math.min(MAX_GAIN, USUAL_ALBEDO / meanAlbedo(builder, patches)));
      lights.addAll(exposed(builder, toScene, patches, SUN * gain));
      if (lights.isEmpty()) {
        Vector3d toward = new Vector3d(SUN_IN_DISPLAY_AXES);
        view.displayToScene(1).transformDirection(toward).normalize();
        lights.add(new Light.Sun(toward, Rgb.grey(SUN * gain)));
      }
    }
    double squaredScale = toScene.transformDirection(new Vector3d(1, 0, 0)).lengthSquared();
    for (Light light : builder.lights) {
      lights.add(scaled(moved(light, toScene), light instanceof Light.Point ? squaredScale : 1));
    }
    Rgb ambient = builder.ambient == null ? Rgb.grey(AMBIENT * gain) : builder.ambient;
    // A bare model stands in a black void, which would make its polished metal black too.
    boolean bare =
        builder.modelMirrors
            && builder.ambient == null
            && builder.lights.isEmpty()
            && builder.background.brightest() == 0;
    return new Lighting(List.copyOf(lights), ambient, builder.background, bare);
  }

  /** The models' strongest lights, which together give a typical patch {@code level}. */
  private static List<Light> exposed(
      SceneBuilder builder, Matrix4dc toScene, List<Patch> patches, double level) {
    double squaredScale = toScene.transformDirection(new Vector3d(1, 0, 0)).lengthSquared();
    Map<Light, Double> strengths = new LinkedHashMap<>();
    for (Light own : builder.modelLights) {
      Light light = scaled(moved(own, toScene), own instanceof Light.Point ? squaredScale : 1);
      double strength = typicalLevel(light, patches);
      if (strength > 0 && Double.isFinite(strength)) {
        strengths.put(light, strength);
      }
    }
    if (strengths.size() > Limits.LIGHTS) {
      builder.warnings.accept(
          builder.source + ": only the strongest " + Limits.LIGHTS + " of its lights are used");
    }
    List<Map.Entry<Light, Double>> kept =
        strengths.entrySet().stream()
            .sorted(Map.Entry.<Light, Double>comparingByValue().reversed())
            .limit(Limits.LIGHTS)
            .toList();
    double total = kept.stream().mapToDouble(Map.Entry::getValue).sum();
    return kept.stream().map(entry -> scaled(entry.getKey(), level / total)).toList();
  }

  /** What the light gives at the distance within which a quarter of the patches lie. */
  private static double typicalLevel(Light light, List<Patch> patches) {
    if (light instanceof Light.Sun sun) {
      return sun.toward().isFinite() ? sun.colour().brightest() : 0;
    }
    Light.Point point = (Light.Point) light;
    int stride = 1 + patches.size() / 1024;
    double[] squares = new double[(patches.size() + stride - 1) / stride];
    Arrays.setAll(squares, i -> patches.get(i * stride).position.distanceSquared(point.position()));
    Arrays.sort(squares);
    return point.colour().brightest() / squares[squares.length / 4];
  }

  private static Light scaled(Light light, double factor) {
    if (light instanceof Light.Sun sun) {
      return new Light.Sun(sun.toward(), sun.colour().times(factor), sun.sizeDeg());
    }
    Light.Point point = (Light.Point) light;
    return new Light.Point(point.position(), point.colour().times(factor), point.radius());
  }

  private static double meanAlbedo(SceneBuilder builder, List<Patch> patches) {
    double[] areas = new double[builder.materials.size()];
    patches.forEach(patch -> areas[patch.material] += patch.area);
    double sum = 0;
    double area = 0;
    for (int i = 0; i < areas.length; i++) {
      Material material = builder.materials.get(i);
      if (areas[i] > 0 && material.diffuse().brightest() > 0 && material.finish() == null) {
        Rgb albedo = material.diffuse().times(builder.meanColour(material.diffuseTexture()));
        sum += areas[i] * albedo.brightest();
        area += areas[i];
      }
    }
    return sum > 0 ? sum / area : USUAL_ALBEDO;
  }

  private static List<Patch> patches(List<Mesh> meshes) {
    List<Patch> patches = new ArrayList<>();
    for (Mesh mesh : meshes) {
      int stride = 1 + mesh.triangleCount() / (1 + SAMPLES / meshes.size());
      for (int triangle = 0; triangle < mesh.triangleCount(); triangle += stride) {
        Vector3d a = Meshes.corner(mesh, 3 * triangle, new Vector3d());
        Vector3d ab = Meshes.corner(mesh, 3 * triangle + 1, new Vector3d()).sub(a);
        Vector3d ac = Meshes.corner(mesh, 3 * triangle + 2, new Vector3d()).sub(a);
        a.fma(1 / 3.0, ab).fma(1 / 3.0, ac);
        patches.add(new Patch(a, stride * ab.cross(ac).length() / 2, mesh.material()));
      }
    }
    return patches;
  }
}

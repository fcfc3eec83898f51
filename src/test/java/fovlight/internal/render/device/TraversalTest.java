package fovlight.internal.render.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.Sets;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.Rgb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** Every lane width, and the portable branch, against a double-precision test of all triangles. */
class TraversalTest {
  private static final int RAYS = 2048;
  private static final Material MATTE = Material.matte(Rgb.WHITE);
  private static final List<Program> PROGRAMS =
      List.of(program(1, false), program(8, false), program(16, false), program(16, true));

  private final Random random = new Random(11);

  private static Program program(int lanes, boolean portable) {
    Map<String, Object> macros = KernelMacros.macros(lanes, RenderOptions.PLAIN);
    if (portable) {
      macros.put("FORCE_PORTABLE", 1);
    }
    return Sets.CONTEXT.build("test_traverse.cl", macros);
  }

  /** Each ray's nearest t, infinite for a miss, after checking that all widths agree exactly. */
  private static double[] trace(Sets set, double timeS, List<float[]> rays) {
    int count = rays.size();
    float[] planes = new float[6 * count];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = rays.get(i % count)[i / count];
    }
    List<int[]> results = new ArrayList<>();
    try (SceneBuffers scene = new SceneBuffers(Sets.CONTEXT, set.scene(), RenderOptions.PLAIN);
        Buffer in = Sets.CONTEXT.upload("rays", planes);
        Buffer out = Sets.CONTEXT.allocate("hits", 16L * count)) {
      scene.pose(timeS);
      for (Program program : PROGRAMS) {
        out.fill(-7);
        program.kernel("hits").launch("test", 8, scene.arguments(), in, out, count);
        results.add(out.readInts(4 * count));
      }
      Sets.CONTEXT.finish();
    }
    int[] words = results.get(0);
    results.forEach(other -> assertThat(other).isEqualTo(words));
    double[] ts = new double[count];
    for (int i = 0; i < count; i++) {
      ts[i] = words[count + i] < 0 ? Double.POSITIVE_INFINITY : Float.intBitsToFloat(words[i]);
      assertThat(words[2 * count + i]).isEqualTo(words[i]);
      assertThat(words[3 * count + i]).isEqualTo(ts[i] < 1 ? 1 : 0);
    }
    return ts;
  }

  private static Vector3d point(float[] values, int at) {
    return new Vector3d(values[at], values[at + 1], values[at + 2]);
  }

  private static void assertBruteForce(List<Mesh> meshes, List<float[]> rays, double[] ts) {
    int hits = 0;
    for (int i = 0; i < rays.size(); i++) {
      Vector3d origin = point(rays.get(i), 0);
      Vector3d direction = point(rays.get(i), 3);
      double nearest = Double.POSITIVE_INFINITY;
      for (Mesh mesh : meshes) {
        for (int at = 0; at < mesh.positions().length; at += 9) {
          float[] p = mesh.positions();
          double t =
              Intersectiond.intersectRayTriangle(
                  origin, direction, point(p, at), point(p, at + 3), point(p, at + 6), 1e-30);
          nearest = t > 0 ? Math.min(nearest, t) : nearest;
        }
      }
      hits += Double.isFinite(nearest) ? 1 : 0;
      assertThat(ts[i]).as("ray %d", i).isCloseTo(nearest, within(1e-4));
    }
    assertThat(hits).isGreaterThan(rays.size() / 10);
  }

  private Sets withSoup(Sets set, int triangles, double spread, double size) {
    float[] corners = new float[9 * triangles];
    for (int i = 0; i < corners.length; i++) {
      corners[i] =
          (float)
              (i % 9 < 3
                  ? random.nextDouble(-spread, spread)
                  : corners[i - 3] + random.nextDouble(-size, size));
    }
    return set.add(corners, null, IntStream.range(0, 3 * triangles).toArray(), MATTE);
  }

  /** Packets of three kinds: scattered, meeting at t = 1, and parallel to an axis. */
  private List<float[]> rays(double spread) {
    List<float[]> rays = new ArrayList<>();
    double[] packet = new double[6];
    for (int i = 0; i < RAYS; i++) {
      if (i % 16 == 0) {
        Arrays.setAll(packet, k -> random.nextDouble(-spread, spread));
      }
      int kind = i / 16 % 3;
      float[] ray = new float[6];
      for (int axis = 0; axis < 3; axis++) {
        ray[axis] =
            (float) (packet[axis] + random.nextDouble(-spread, spread) * (kind == 0 ? 1 : 0.05));
        double toward =
            kind == 2 ? (axis == i / 48 % 3 ? spread : 0) : packet[3 + axis] - ray[axis];
        ray[3 + axis] = (float) (kind == 0 ? random.nextDouble(-spread, spread) : toward);
      }
      rays.add(ray);
    }
    return rays;
  }

  @Test
  void everyWidthFindsTheHitsOfBruteForce() {
    Sets set = withSoup(withSoup(new Sets(), 3000, 1, 0.12), 10, 1, 1);
    List<float[]> rays = rays(1);
    assertBruteForce(set.meshes, rays, trace(set, 0, rays));
  }

  @Test
  void tinyTrianglesAreHit() {
    Sets set = withSoup(new Sets(), 300, 1e-6, 5e-7);
    List<float[]> rays = rays(1e-6);
    assertBruteForce(set.meshes, rays, trace(set, 0, rays));
  }

  @Test
  void aRefittedTreeFindsMovedTriangles() {
    Sets set = withSoup(withSoup(new Sets(), 500, 1, 0.2), 500, 0.3, 0.1);
    Mesh moved = withSoup(new Sets(), 500, 1, 0.3).meshes.get(0);
    set.motion =
        new Motion() {
          @Override
          public boolean moves(int mesh) {
            return mesh == 0;
          }

          @Override
          public Mesh pose(int mesh, double timeS) {
            return moved;
          }
        };
    List<float[]> rays = rays(1);
    assertBruteForce(List.of(moved, set.meshes.get(1)), rays, trace(set, 1, rays));
  }

  @Test
  void noRayLeaksThroughSharedEdgesOrCorners() {
    int side = 24;
    float[] corners = new float[3 * side * side];
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      corners[3 * i] = 100 + i % side * 0.37f + random.nextFloat(0.1f);
      corners[3 * i + 1] = row * 0.37f + random.nextFloat(0.1f);
      corners[3 * i + 2] = random.nextFloat(0.03f);
    }
    int[] indices =
        IntStream.range(0, side * (side - 1))
            .filter(i -> i % side < side - 1)
            .flatMap(i -> IntStream.of(i, i + 1, i + side, i + 1, i + side + 1, i + side))
            .toArray();
    List<float[]> rays = new ArrayList<>();
    for (int i = 0; i < 8 * RAYS; i++) {
      int corner = random.nextInt(2, side - 2) * side + random.nextInt(2, side - 2);
      int other = corner + new int[] {0, 1, side, side - 1}[i % 4];
      Vector3d on = point(corners, 3 * corner).lerp(point(corners, 3 * other), random.nextDouble());
      float[] ray = {100 + random.nextFloat(9), random.nextFloat(9), 7, 0, 0, 0};
      for (int axis = 0; axis < 3; axis++) {
        ray[3 + axis] = (float) (on.get(axis) - ray[axis]) / 2;
      }
      rays.add(ray);
    }
    for (double t : trace(new Sets().add(corners, null, indices, MATTE), 0, rays)) {
      assertThat(t).isCloseTo(2, within(1e-3));
    }
  }

  @Test
  void emptyAndDegenerateScenesAreMissed() {
    assertThat(trace(new Sets(), 0, rays(1))).containsOnly(Double.POSITIVE_INFINITY);
    Sets collapsed =
        new Sets().add(new float[] {0, 0, 0, 1, 1, 1}, null, new int[] {0, 0, 0, 0, 1, 1}, MATTE);
    assertThat(trace(collapsed, 0, rays(1))).containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void thousandsOfCoincidentTrianglesStayWithinTheStack() {
    float[] corners = {-2, -2, 0, 2, -2, 0.1f, 0, 2, 0.2f};
    Sets set =
        new Sets().add(corners, null, IntStream.range(0, 9000).map(i -> i % 3).toArray(), MATTE);
    List<float[]> rays = rays(1);
    assertBruteForce(set.meshes, rays, trace(set, 0, rays));
  }
}

package fovlight.internal.render.lod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Raster;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Probe;
import fovlight.internal.render.Probe.Shot;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.View;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerrainTest {
  private static final PeripherySettings COARSE =
      PeripherySettings.saving(Map.of(PeripheralLod.TERRAIN, 4.0));
  private static final Vector3d FAR_OFF = new Vector3d(50, 5, 50);

  private final Random random = new Random(5);

  private static double bumps(double x, double z) {
    return 0.02 * Math.sin(17 * x + 5 * z) + 0.02 * Math.cos(13 * z - 3 * x);
  }

  private static Shot down(double x, double z) {
    return new Shot(new Vector3d(x, 1, z), new Vector3d(x, 0, z));
  }

  /** Between two of a level's vertices, a parabola of unit curvature lies this far below them. */
  private static double sag(double x, int level) {
    double part = x * level - Math.floor(x * level);
    return part * (1 - part) / (level * level);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "3,4", "8,8", "8.5,16", "32,32", "33,64", "64,64"})
  void heightsAreThoseOfAParaboloidCutAtTheLevel(double asked, int level) {
    DoubleBinaryOperator bowl = (x, z) -> 0.1 * x * x + 0.05 * z * z;
    List<Shot> shots = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      shots.add(down(random.nextDouble(0.001, 1.999), random.nextDouble(-0.999, 1.999)));
    }
    try (SceneBuffers scene = new Ground().terrain(0, -1, 2, 3, bowl).upload(false)) {
      scene.refine(Probe.fromAbove(FAR_OFF, 10, 10, asked));
      double[] ts = Probe.trace(scene, shots);
      for (int i = 0; i < ts.length; i++) {
        double x = shots.get(i).to().x();
        double z = shots.get(i).to().z();
        double expected = bowl.applyAsDouble(x, z) + 0.1 * sag(x, level) + 0.05 * sag(z, level);
        assertThat(1 - ts[i]).isCloseTo(expected, within(1e-6));
      }
    }
  }

  @Test
  void levelsFallEvenlyAcrossTheBorder() {
    TerrainTiles tiles = new TerrainTiles(new Ground().terrain(0, 0, 8, 1, (x, z) -> 0).scene());
    // The tiles begin 0, 50, 150, ... 650 px from the gaze: 64, 64, 62, 46, 30, 14, 4 and 4.
    assertThat(tiles.levels(Probe.fromAbove(new Vector3d(0.5, 5, 0.5), 137.5, 375, 4)))
        .containsExactly(64, 64, 64, 64, 32, 16, 4, 4);
  }

  /** Slanting rays at the lines between the tiles of a 4 x 4 ground, a quarter at the corners. */
  private long leaks(Ground ground) {
    List<Shot> shots = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      double seam = random.nextInt(1, 4);
      double along = i % 4 == 0 ? random.nextInt(1, 4) : random.nextDouble(0.2, 3.8);
      double x = i % 2 == 0 ? seam : along;
      double z = i % 2 == 0 ? along : seam;
      double y = bumps(x, z) + (i % 3 == 0 ? 0 : random.nextDouble(-0.02, 0.02));
      Vector3d to = new Vector3d(x, y, z);
      Vector3d back = new Vector3d(random.nextDouble(-0.5, 0.5), 1, random.nextDouble(-0.5, 0.5));
      shots.add(new Shot(back.add(to), to));
    }
    long leaks = 0;
    try (SceneBuffers scene = ground.upload(false)) {
      for (int level : new int[] {1, 2, 4, 8, 16, 32}) {
        Vector3d eye = new Vector3d(random.nextDouble(1, 3), 5, random.nextDouble(1, 3));
        scene.refine(Probe.fromAbove(eye, 10, level % 4 == 0 ? 120 : 1, level));
        leaks += Arrays.stream(Probe.trace(scene, shots)).filter(Double::isInfinite).count();
      }
    }
    return leaks;
  }

  @Test
  void noRayFallsThroughTheSeamsBetweenLevels() {
    assertThat(leaks(new Ground().terrain(0, 0, 4, 4, TerrainTest::bumps))).isZero();
  }

  @Test
  void theSameTilesLeakWhenNothingStitchesThem() {
    Ground apart = new Ground();
    for (int tile = 0; tile < 16; tile++) {
      apart.terrain(tile % 4, tile / 4, 1, 1, TerrainTest::bumps);
    }
    assertThat(leaks(apart)).isGreaterThan(1000);
  }

  @Test
  void stillAndMovingMeshesShareTheTreeWithTerrain() {
    Ground ground =
        new Ground()
            .mesh(0, 0, 1, 1, (x, z) -> 0.1)
            .terrain(1, 0, 1, 1, (x, z) -> 0.2)
            .mesh(2, 0, 1, 1, (x, z) -> 0.3);
    Mesh moved = new Ground().mesh(3, 0, 1, 1, (x, z) -> 0.4).set.meshes.get(0);
    ground.set.motion =
        new Motion() {
          @Override
          public boolean moves(int mesh) {
            return mesh == 2;
          }

          @Override
          public Mesh pose(int mesh, double timeS) {
            return moved;
          }
        };
    try (SceneBuffers scene = ground.upload(true)) {
      scene.pose(1);
      WindowRecord window = Probe.fromAbove(FAR_OFF, 10, 10, 8);
      scene.refine(window);
      scene.coarsenMeshes(window, 10, 0, 2);
      assertThat(Probe.trace(scene, List.of(down(.5, .4), down(1.5, .4), down(3.5, .4))))
          .containsExactly(new double[] {0.9, 0.8, 0.6}, within(1e-6));
      assertThat(Probe.trace(scene, List.of(down(2.5, .4)))[0]).isInfinite();
      assertThat(scene.greatestDepth(window)).isCloseTo((5 - 0.1) / 5, within(1e-5));
    }
  }

  @Test
  void theFinestLevelLooksLikeTheSameMeshAndAFrameForgetsTheLast() {
    View view = new View(new Vector3d(0, 14, 10), new Vector3d());
    FrameRequest full = FrameRequest.still(view, Method.FULL, EyeState.at(0.5, 0.5));
    Scene terrain = textured(new Ground().terrain(-1, -1, 2, 2, TerrainTest::bumps));
    Scene mesh = textured(new Ground().mesh(-1, -1, 2, 2, TerrainTest::bumps));
    Frame expected = Sets.render(Sets.SMALL, mesh, full);
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.SMALL, terrain)) {
      FrameRequest foveated = full.withMethod(Method.FOVEATED).withGaze(EyeState.at(-1, 0));
      Frame fine = Sets.kept(renderer.render(foveated));
      Frame coarse = Sets.kept(renderer.render(foveated.withFoveation(COARSE)));
      assertThat(Sets.differing(coarse.pixels(), fine.pixels(), 8)).isGreaterThan(0.1);
      Frame frame = renderer.render(full.withFoveation(COARSE));
      assertThat(Sets.differing(frame.pixels(), expected.pixels(), 2)).isLessThan(1e-3);
      assertThat(frame.stats().stagesMs()).containsKey("tessellate");
    }
  }

  private static Scene textured(Ground ground) {
    Raster holes = Raster.blank(32, 32);
    for (int i = 0; i < 1024; i++) {
      holes.set(i % 32, i / 32, i % 7 == 0 ? 0x00FFFFFF : Raster.opaque(255, 37 * i % 256, 200));
    }
    ground.set.textures.add(new Texture(holes, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT));
    ground.set.materials.set(0, new Material(Rgb.WHITE, 0, Rgb.BLACK, 1, Rgb.BLACK, -1, 0.5));
    return ground.scene();
  }

  @Test
  void theKernelsRunCleanUnderOclgrind(@TempDir Path folder) throws Exception {
    assertThat(Oclgrind.logOf(folder, Job.class, "")).isEmpty();
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      Ground ground =
          new Ground().terrain(0, 0, 2, 1, TerrainTest::bumps).mesh(0, 1, 1, 1, (x, z) -> 0);
      try (SceneBuffers scene = ground.upload(true)) {
        for (int level : new int[] {1, 16}) {
          WindowRecord window = Probe.fromAbove(new Vector3d(-0.5, 5, 0.5), 0, 60, level);
          scene.refine(window);
          scene.coarsenMeshes(window, 0, 0, 2);
          assertThat(Sets.CONTEXT.finish()).containsKeys("tessellate", "mesh detail");
        }
      }
      System.out.println(Sets.CONTEXT.device().name());
    }
  }
}

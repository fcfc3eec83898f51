package fovlight.internal.render.lod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.render.Probe;
import fovlight.internal.render.Probe.Shot;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.scene.bvh.BvhBox;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class MeshDetailTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final WindowRecord WINDOW = Probe.fromAbove(new Vector3d(1, 5, 1), 0, 1, 64);

  private final Random random = new Random(3);
  private final Ground ground = new Ground().mesh(0, 0, 4, 2, MeshDetailTest::slope);
  private final List<Shot> shots =
      Stream.generate(() -> at(random.nextDouble(0.01, 3.99), random.nextDouble(0.01, 1.99)))
          .limit(40_000)
          .toList();

  private static double slope(double x, double z) {
    return 0.25 * x + 0.03 * Math.sin(5 * x) * Math.cos(4 * z);
  }

  private static Shot at(double x, double z) {
    return new Shot(WINDOW.eye(), new Vector3d(x, slope(x, z), z));
  }

  private static double fromGazePx(Shot shot) {
    return 100 * Math.hypot(shot.to().x() - 1, shot.to().z() - 1) / depth(shot);
  }

  private static double depth(Shot shot) {
    return 1 - shot.to().y() / 5;
  }

  private List<Shot> changed(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .filter(i -> before[i] != after[i])
        .mapToObj(shots::get)
        .toList();
  }

  @Test
  void theFoveaStaysExactTheRestStaysClosedAndRefiningRestoresAll() {
    try (SceneBuffers plain = ground.upload(false);
        SceneBuffers scene = ground.upload(true)) {
      double[] full = Probe.trace(plain, shots);
      assertThat(Probe.trace(scene, shots)).isEqualTo(full);
      scene.coarsenMeshes(WINDOW, 60, 0, NO_LIMIT);
      double[] coarse = Probe.trace(scene, shots);
      assertThat(coarse).containsExactly(full, within(0.003));
      assertThat(changed(full, coarse))
          .hasSizeGreaterThan(shots.size() / 2)
          .allMatch(shot -> fromGazePx(shot) > 60);
      scene.refine(WINDOW);
      assertThat(Probe.trace(scene, shots)).isEqualTo(full);
      plain.coarsenMeshes(WINDOW, 60, 0, NO_LIMIT);
      assertThat(Probe.trace(plain, shots)).isEqualTo(full);
    }
  }

  @Test
  void whatIsOutOfFocusIsCoarseUnlessItIsUnderTheGaze() {
    try (SceneBuffers scene = ground.upload(true)) {
      double[] full = Probe.trace(scene, shots);
      List<Shot> gaze = List.of(at(1, 1));
      double[] underGaze = Probe.trace(scene, gaze);
      scene.coarsenMeshes(WINDOW, NO_LIMIT, 0.88, 0.89);
      assertThat(changed(full, Probe.trace(scene, shots)))
          .anyMatch(shot -> depth(shot) < 0.88)
          .anyMatch(shot -> depth(shot) > 0.89)
          .noneMatch(shot -> depth(shot) > 0.88 && depth(shot) < 0.89);
      assertThat(Probe.trace(scene, gaze)).isEqualTo(underGaze);
    }
  }

  @Test
  void aBoxIsAsFarFromTheGazeAsTheNearestOfItsPoints() {
    for (int trial = 0; trial < 200; trial++) {
      Vector3d low = new Vector3d(random.nextInt(-4, 4), random.nextInt(7), random.nextInt(-4, 4));
      low.add(0.25, 0.25, 0.25);
      BvhBox box = new BvhBox();
      double leastPx = Double.POSITIVE_INFINITY;
      for (int point = 0; point < 9 * 9 * 9; point++) {
        Vector3d p =
            new Vector3d(Math.floorDiv(point, 81), point / 9 % 9, point % 9).div(4).add(low);
        box.grow((float) p.x, (float) p.y, (float) p.z);
        leastPx = p.y < 5 ? Math.min(leastPx, fromGazePx(new Shot(p, p))) : leastPx;
      }
      SeenBox seen = new SeenBox(box, WINDOW);
      assertThat(seen.fromGazePx()).isCloseTo(leastPx, within(1e-6));
      assertThat(seen.farDepth()).isCloseTo(1 - low.y / 5, within(1e-9));
      assertThat(seen.nearDepth()).isCloseTo(1 - (low.y + 2) / 5, within(1e-9));
    }
  }
}

package fovlight.internal.calibration.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.calibration.capture.Stopped;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest implements Alignment.Store {
  private static final Display NOMINAL = DisplayReader.load("prototype");
  private static final Display SMALL = DisplayReader.parse("small", SmallDisplay.TOML);

  private final List<Display> stored = new ArrayList<>();
  private final List<Display> rescued = new ArrayList<>();
  private boolean diskFull;

  @Override
  public void save(Display display) {
    if (diskFull) {
      throw new BadInputException("the disk is full");
    }
    stored.add(display);
  }

  @Override
  public void rescue(Display display) {
    rescued.add(display);
  }

  /** Offsets to 1 mm, rotations to 1 degree, the gap off by 5% and the pitch by 0.2%. */
  private static Display misbuilt(Random random) {
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : NOMINAL.panels()) {
      double xMm = panel.pose().xMm() + random.nextDouble(-1, 1);
      panels.add(
          panel.withPose(
              new Panel.Pose(xMm, random.nextDouble(-1, 1), random.nextDouble(-1, 1), 0)));
    }
    double pitchMm = 0.374 * (random.nextBoolean() ? 1.002 : 0.998);
    double gapMm = 9.5 * (random.nextBoolean() ? 1.05 : 0.95);
    Barrier barrier = new Barrier(pitchMm, 0.12, gapMm, 0, 0, 0);
    return new Display("built", barrier, NOMINAL.glass(), NOMINAL.eyebox(), panels);
  }

  /** How far rays pass the eye from where the file says, as RMS pixels on the panel. */
  private static double errorPx(Display file, Display truth) {
    Random random = new Random(0);
    double sum = 0;
    for (int i = 0; i < 3000; i++) {
      int column = i % 3 * 1440 + random.nextInt(1440);
      int row = random.nextInt(2560);
      PixelRay said = file.ray(file.panels().get(i % 3), column, row);
      PixelRay real = truth.ray(truth.panels().get(i % 3), column, row);
      sum += Math.pow(Math.IEEEremainder(said.eyeXMm() - real.eyeXMm(), zoneMm(file, truth)), 2);
      sum += Math.pow(Math.IEEEremainder(said.eyeYMm() - real.eyeYMm(), zoneMm(file, truth)), 2);
    }
    return Math.sqrt(sum / 3000) / truth.viewSpacingMm();
  }

  /** A pixel on a cell's edge may be counted to either neighbour. */
  private static double zoneMm(Display file, Display truth) {
    return (file.viewingZoneMm() + truth.viewingZoneMm()) / 2 * 300 / 309.5;
  }

  /** By how many pinholes the picture on a panel is displaced. */
  private static Vector2d pictureShift(Display file, Display truth, int index) {
    int column = index * 1440 + 720;
    while (Math.abs(truth.ray(truth.panels().get(index), column, 1280).eyeXMm()) > 2) {
      column++;
    }
    int row = 1280;
    while (Math.abs(truth.ray(truth.panels().get(index), column, row).eyeYMm()) > 2) {
      row++;
    }
    PixelRay said = file.ray(file.panels().get(index), column, row);
    PixelRay real = truth.ray(truth.panels().get(index), column, row);
    return file.barrier()
        .holeAt(said.holeXMm(), said.holeYMm())
        .sub(truth.barrier().holeAt(real.holeXMm(), real.holeYMm()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void followingTheCaptionsAlignsAMisbuiltDisplay(int seed) {
    Random random = new Random(seed * 7919L);
    Display truth = misbuilt(random);
    var observer = new SimulatedObserver(new SimulatedEye(truth, new Vector3d(0, 0, 300), random));
    Alignment.ofPanels(NOMINAL, this, text -> {}).run(observer, new Chart(NOMINAL, observer));
    Display aligned = stored.get(0);
    System.out.printf(
        "align by eye, seed %d: %.2f px before, %.2f px after, %d presses%n",
        seed, errorPx(NOMINAL, truth), errorPx(aligned, truth), observer.presses);
    assertThat(errorPx(NOMINAL, truth)).isGreaterThan(2);
    assertThat(errorPx(aligned, truth)).isLessThan(0.4);
    for (int i = 0; i < 3; i++) {
      assertThat(aligned.panels().get(i).pose().rotationDeg())
          .isCloseTo(truth.panels().get(i).pose().rotationDeg(), within(0.015));
      assertThat(pictureShift(aligned, truth, i).distance(pictureShift(aligned, truth, 0)))
          .isLessThan(0.01);
    }
  }

  @Test
  void aNewViewerFindsTheirEyeInFewPresses() {
    Vector3d eye = new Vector3d(4.1, -2.7, 312);
    var observer = new SimulatedObserver(new SimulatedEye(NOMINAL, eye, new Random(3)));
    Alignment.ofEyebox(NOMINAL, this, text -> {}).run(observer, new Chart(NOMINAL, observer));
    System.out.println("eyebox: " + stored.get(0).eyebox() + ", " + observer.presses + " presses");
    assertThat(stored.get(0).eyebox().xMm()).isCloseTo(eye.x, within(0.5));
    assertThat(stored.get(0).eyebox().yMm()).isCloseTo(eye.y, within(0.5));
    assertThat(stored.get(0).eyebox().distanceMm()).isCloseTo(eye.z, within(2.0));
    assertThat(stored.get(0).panels()).isEqualTo(NOMINAL.panels());
    assertThat(observer.presses).isLessThan(40);
  }

  @Test
  void undoReturnsAcrossPagesAndTakesAHeldKeyAsOneMove() {
    Alignment alignment = Alignment.ofPanels(SMALL, this, text -> {});
    play(alignment, "right", "s", "enter", "left", "+left", "+left", "3", "right", "u", "u");
    assertThat(alignment.display()).isEqualTo(stored.get(0)).isNotEqualTo(SMALL);
    assertThat(rescued).isEmpty();
    assertThatThrownBy(() -> play(alignment, "u", "u")).isInstanceOf(Stopped.class);
    assertThat(rescued).containsExactly(SMALL);
  }

  @Test
  void aFailedSaveKeepsThePagesUp() {
    List<String> said = new ArrayList<>();
    Alignment alignment = Alignment.ofEyebox(SMALL, this, said::add);
    diskFull = true;
    assertThatThrownBy(() -> play(alignment, "enter", "up", "enter")).hasMessage("Escape");
    assertThat(said).contains("warning: the disk is full");
    assertThat(rescued).hasSize(1);
  }

  /** Presses keys and then quits; a key after "+" is held down. */
  private static void play(Alignment alignment, String... keys) {
    Iterator<String> script = List.of(keys).iterator();
    Screen screen =
        new Screen() {
          @Override
          public void show(Raster canvas) {}

          @Override
          public List<Press> keys(double waitS) {
            if (!script.hasNext()) {
              throw new Stopped("Escape", false);
            }
            String key = script.next();
            return List.of(new Press(key.replace("+", ""), false, key.startsWith("+")));
          }
        };
    alignment.run(screen, new Chart(SMALL, (text, dotPx) -> Raster.blank(1, 1)));
  }
}

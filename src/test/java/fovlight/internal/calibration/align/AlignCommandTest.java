package fovlight.internal.calibration.align;

import static fovlight.internal.cli.Run.fovlight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.gaze.ViewerFile;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import fovlight.internal.testing.SimulatedCapture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole program, on dummy monitors, with real key events. */
class AlignCommandTest {
  @TempDir Path folder;

  private DummyMonitors monitors() throws Exception {
    Files.writeString(folder.resolve("d.toml"), SmallDisplay.TOML);
    return new DummyMonitors(folder, "160x240", "160x240", "160x240");
  }

  private Panel.Pose secondPanel(String file) {
    return DisplayReader.load(folder.resolve(file).toString()).panels().get(1).pose();
  }

  @Test
  void savingKeepsTheEarlierFileAndQuittingLosesNothing() throws Exception {
    try (DummyMonitors x = monitors();
        Child child = x.fovlight("calibrate", "align", "--display=d.toml", "-o", "d.toml")) {
      child.awaitText("Panel 1 rotation");
      x.press("2", "Left", "s", "shift+Left", "Right", "u", "s", "Left", "Escape");
      assertThat(child.finish().status()).isEqualTo(1);
    }
    assertThat(folder.resolve("d.backup-1.toml")).hasContent(SmallDisplay.TOML);
    assertThat(folder.resolve("d.backup-2.toml")).doesNotExist();
    double stepDeg = secondPanel("d.toml").rotationDeg() / 11;
    assertThat(stepDeg).isPositive();
    assertThat(secondPanel("d.unsaved.toml").rotationDeg()).isCloseTo(12 * stepDeg, within(1e-6));
  }

  @Test
  void aViewerGetsAnEyeboxAndTheirTrackersError() throws Exception {
    Path file = folder.resolve("v.toml");
    ViewerFile.write(file, Viewer.DEFAULT.withName("P1").withGaze(3, new Vector2d(0.1, 0.1)));
    try (DummyMonitors x = monitors();
        SimulatedCapture capture = new SimulatedCapture(folder);
        Child child =
            x.fovlight(
                "calibrate",
                "align",
                "--display=d.toml",
                "--viewer=v.toml",
                "--eye=left",
                "--pupil=" + capture.address())) {
      child.awaitText("Eyebox distance");
      x.press("Return", "shift+Right", "Return");
      child.awaitText("Enter to start");
      x.press("Return");
      Vector2d last = new Vector2d();
      while (child.process().isAlive()) {
        Vector2d cross = redCentre(x.screenshot()).orElse(last);
        if (!cross.equals(last)) {
          capture.tell("'look': [" + (cross.x + 0.04) + ", " + (cross.y - 0.05) + "]");
          last = cross;
        }
        Thread.sleep(100);
      }
      Run run = child.finish().succeeded();
      assertThat(run.out()).contains("Gaze error");
    }
    Viewer viewer = ViewerFile.read(file);
    assertThat(viewer.name()).isEqualTo("P1");
    assertThat(viewer.eye()).isEqualTo(Viewer.Eye.LEFT);
    assertThat(viewer.eyeboxMm().orElseThrow().x()).isCloseTo(12.18 / 6, within(0.01));
    assertThat(viewer.gazeOffset().distance(-0.04, 0.05)).isLessThan(0.01);
    assertThat(viewer.gazeErrorDeg()).isNotEqualTo(3);
    assertThat(ViewerFile.read(folder.resolve("v.backup-1.toml")).gazeErrorDeg()).isEqualTo(3);
  }

  private static Optional<Vector2d> redCentre(List<Raster> monitors) {
    Vector2d sum = new Vector2d();
    int count = 0;
    for (int x = 0; x < 480; x++) {
      for (int y = 0; y < 240; y++) {
        int pixel = monitors.get(x / 160).get(x % 160, y);
        int red = Raster.channel(pixel, 0);
        if (red != 0 && pixel == Raster.opaque(red, 0, 0)) {
          sum.add((x + 0.5) / 480, 1 - (y + 0.5) / 240);
          count++;
        }
      }
    }
    return count == 0 ? Optional.empty() : Optional.of(sum.div(count));
  }

  @Test
  void badOptionsAreRefusedBeforeAnyWindowOpens() throws Exception {
    fovlight("calibrate", "align").refusedWith("-o", "--viewer");
    fovlight("calibrate", "align", "-o", folder.resolve("no/d.toml")).refusedWith("cannot write");
    Path display = Files.writeString(folder.resolve("d.toml"), SmallDisplay.TOML);
    fovlight("calibrate", "align", "--viewer", display).refusedWith("d.toml");
    assertThat(display).hasContent(SmallDisplay.TOML);
  }
}

package fovlight.internal.calibration.capture;

import static fovlight.internal.cli.Run.fovlight;
import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.stage.SimulatedGrbl;
import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.hardware.Tool;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole program, on dummy monitors. */
class CaptureCommandTest {
  @TempDir Path folder;

  private DummyMonitors monitors() throws Exception {
    Files.writeString(folder.resolve("small.toml"), SmallDisplay.TOML);
    return new DummyMonitors(folder, "160x240", "160x240", "160x240");
  }

  /** ffmpeg's screen grabber stands in for the webcam's driver. */
  @Test
  void eachPhotoShowsThePatternThatItIsNamedAfter() throws Exception {
    Tool.require("ffmpeg");
    try (DummyMonitors x = monitors();
        Child child =
            x.fovlight(
                "calibrate",
                "capture",
                "--display=small.toml",
                "--output=photos",
                "--webcam=",
                "--webcam-options=-f x11grab -framerate 500 -draw_mouse 0 -video_size 480x240",
                "--settle=0.05",
                "--at=0,0,0")) {
      child.awaitText("press Enter");
      x.press("Return");
      child.finish().succeeded();
    }
    Patterns patterns = new Patterns(DisplayReader.parse("small", SmallDisplay.TOML));
    for (int index = 0; index < patterns.count(); index++) {
      Path file = folder.resolve("photos/place-01/" + patterns.names().get(index) + ".png");
      BufferedImage photo = ImageIO.read(file.toFile());
      Raster pattern = patterns.draw(index);
      long wrong =
          IntStream.range(0, 480 * 240)
              .filter(i -> photo.getRGB(i % 480, i / 480) != pattern.get(i % 480, i / 480))
              .count();
      assertThat(wrong).as(file.toString()).isZero();
    }
  }

  @Test
  void ctrlCStopsTheStage() throws Exception {
    try (DummyMonitors x = monitors();
        SimulatedGrbl grbl = new SimulatedGrbl(folder);
        Child child =
            x.fovlight(
                "calibrate",
                "capture",
                "--display=small.toml",
                "--output=photos",
                "--camera-command=touch {}",
                "--stage=" + grbl.connection(1, 1).port(),
                "--stage-centre",
                "-50,-50,-50",
                "--feed=30")) {
      child.await("a move", () -> grbl.state().equals("Jog"));
      // A shell that starts the tests in the background makes them ignore SIGINT; SIGTERM then.
      boolean ignored =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .anyMatch(line -> line.matches("SigIgn:.*[2367abef]"));
      Tool.run("sh", "-c", "kill -" + (ignored ? "TERM " : "INT ") + child.process().pid());
      Run run = child.finish();
      assertThat(run.status()).isNotZero();
      assertThat(run.err()).contains("Ctrl-C", "resume").doesNotContain("Exception");
      assertThat(grbl.state()).isEqualTo("Idle");
      assertThat(grbl.position().x).isBetween(-40.0, -1.0);
    }
  }

  @Test
  void badOptionsAreRefusedBeforeAnyWindowOpens() {
    Path photos = folder.resolve("photos");
    fovlight("calibrate", "capture", "-o", photos).refusedWith("--webcam", "--camera-command");
    fovlight("calibrate", "capture", "-o", photos, "--camera-command=cam").refusedWith("{}");
    fovlight("calibrate", "capture", "-o", photos, "--camera-command=cam {}", "--feed=10")
        .refusedWith("--stage");
    fovlight(
            "calibrate",
            "capture",
            "-o",
            photos,
            "--camera-command=cam {}",
            "--stage=" + folder.resolve("tty"),
            "--stage-axes=X,X")
        .refusedWith("X,X");
    assertThat(photos).doesNotExist();
  }
}

package fovlight.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.cli.Run;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.testing.MediaTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VideoFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.mp4", "a.mov", "a.mkv", "a.webm"})
  void framesOfOddSizeKeepTheirOrderAndColours(String name) throws Exception {
    MediaTools.assumePresent("ffmpeg");
    int[] colours = {
      Raster.opaque(220, 30, 30), Raster.opaque(20, 200, 90), Raster.opaque(0, 0, 0)
    };
    Path file = Files.writeString(folder.resolve(name), "old");
    try (VideoFile video = new VideoFile(file, "ffmpeg", 30)) {
      for (int colour : colours) {
        Raster frame = Raster.blank(33, 17);
        Arrays.fill(frame.pixels().array(), colour);
        video.add(frame);
      }
      assertThat(file).hasContent("old");
      video.finish();
    }
    byte[] rgb = MediaTools.decode(file, "rgb24");
    assertThat(rgb).hasSize(3 * 34 * 18 * colours.length);
    for (int i = 0; i < 3 * colours.length; i++) {
      int seen = rgb[3 * 34 * (18 * (i / 3) + 4) + 12 + i % 3] & 0xFF;
      assertThat(seen).isCloseTo(Raster.channel(colours[i / 3], i % 3), within(5));
    }
  }

  @Test
  void aMissingFfmpegIsFoundBeforeTheSceneIsRead() {
    Run.fovlight(
            "focal-stack", "no-such.obj", "-o", folder + "/a.mp4", "--ffmpeg", folder + "/none")
        .refusedWith("a video needs ffmpeg", "--ffmpeg");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFailureIsQuotedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mp4"), "old");
    String lacking = script("lacking", "echo 'Unknown encoder' >&2; exit 1");
    assertThatThrownBy(() -> new VideoFile(file, lacking, 30))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("exit status 1", "Unknown encoder");

    MediaTools.assumePresent("ffmpeg");
    String late =
        script(
            "late",
            "case \"$*\" in *640x480*) echo 'No space' >&2; exit 3;; esac; exec ffmpeg \"$@\"");
    try (VideoFile video = new VideoFile(file, late, 30)) {
      assertThatThrownBy(() -> video.add(Raster.blank(640, 480)))
          .hasMessageContainingAll("exit status 3", "No space");
    }
    assertThat(file).hasContent("old");
  }

  private String script(String name, String body) throws IOException {
    Path script = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script.toString();
  }
}

package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.io.TextFiles;
import fovlight.internal.render.Renderer;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.toml.SceneFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** Small displays, a small scene, and a study on them. */
final class Studies {
  /** As large as the built-in monitor, with a sixth of its pixels each way. */
  static final String MONITOR_TOML =
      """
      version = 1
      name = "small"
      type = "flat"
      eyebox = { distance_mm = 600 }
      panel = [{ size_px = [320, 180], pixel_pitch_mm = 1.66 }]
      """;

  static final String LIGHT_FIELD_TOML =
      """
      version = 1
      name = "small"
      barrier = { pitch_mm = 3.0, aperture_mm = 0.9, gap_mm = 60 }
      eyebox = { distance_mm = 300 }
      panel = [{ size_px = [320, 180], pixel_pitch_mm = 0.5 }]
      """;

  static final String SCENE_TOML =
      """
      version = 1
      view = { from = [0, 0, 300], at = [0, 0, 0] }
      material = [{ name = "checks", pattern = "checker", count = 40, emission = 1 }]
      object = [{ shape = "plane", size = 400, position = [0, -200, -100], material = "checks" }]
      """;

  static final Display MONITOR = DisplayReader.parse("small", MONITOR_TOML);
  static final Scene SCENE = SceneFile.build("checks", SCENE_TOML, Renderer.shapeOf(MONITOR));

  private Studies() {}

  static Protocol sun(int seed) {
    return new SunProtocol(seed, MONITOR, "checks", name -> SCENE, new Vector2d(0.5), 1);
  }

  static Study sunStudy(String subject, int seed, double timeScale, @Nullable GazeSource tracker) {
    return new Study(
        sun(seed),
        subject,
        seed,
        MONITOR,
        "small",
        Viewer.DEFAULT,
        Study.Screen.NONE,
        true,
        timeScale,
        tracker,
        2.5,
        message -> {});
  }

  /** The whole rows of a results file. */
  static List<Map<String, String>> rows(Path file) {
    String text = TextFiles.read(file, 1 << 22);
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser =
        CSVParser.parse(text.substring(0, text.lastIndexOf('\n') + 1), format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package fovlight.internal.gaze;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.NumberText;
import fovlight.internal.io.TextFiles;
import fovlight.internal.io.TomlSection;
import fovlight.internal.io.TomlText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Reads and writes viewer files. See docs/reference/gaze.md. */
public final class ViewerFile {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 16;
  private static final double MAX = 100_000;

  private ViewerFile() {}

  public static Viewer read(Path path) {
    TomlSection file = TomlSection.parse(path.toString(), TextFiles.read(path, MAX_BYTES));
    if (file.has("version")) {
      file.version(VERSION);
    }
    file.allowOnly(
            "version", "name", "eye", "eyebox_mm", "gaze_error_deg", "gaze_offset", "headset")
        .version(VERSION);
    boolean left = file.has("eye") && file.word("eye", "right", "left").equals("left");
    Viewer.Eye eye = left ? Viewer.Eye.LEFT : Viewer.Eye.RIGHT;
    Headset typical = Headset.typical(eye);
    return new Viewer(
        file.text("name", ""),
        eye,
        file.has("eyebox_mm") ? Optional.of(eyebox(file)) : Optional.empty(),
        file.number("gaze_error_deg", 0, 45, Viewer.DEFAULT.gazeErrorDeg()),
        new Vector2d(file.numbers("gaze_offset", -1, 1, new double[2])),
        file.has("headset") ? headset(file.section("headset"), typical) : typical);
  }

  private static Vector3dc eyebox(TomlSection file) {
    Vector3d centre = new Vector3d(file.numbers("eyebox_mm", 3, -MAX, MAX));
    if (centre.z < 10 || centre.z < Math.max(Math.abs(centre.x), Math.abs(centre.y))) {
      throw file.error(
          "eyebox_mm", "must be [x, y, distance] in millimetres, in front of the display");
    }
    return centre;
  }

  private static Headset headset(TomlSection section, Headset typical) {
    section.allowOnly("focal_px", "centre_px", "eye_offset_mm");
    return new Headset(
        new Vector2d(section.numbers("focal_px", 10, MAX, array(typical.focalPx()))),
        new Vector2d(section.numbers("centre_px", 0, MAX, array(typical.centrePx()))),
        new Vector3d(section.numbers("eye_offset_mm", -300, 300, array(typical.eyeOffsetMm()))));
  }

  public static void write(Path path, Viewer viewer) {
    StringBuilder text = new StringBuilder("version = " + VERSION + "\n");
    text.append("name = " + TomlText.quote(viewer.name()) + "\n");
    text.append("eye = \"" + viewer.eye().name().toLowerCase(Locale.ROOT) + "\"\n");
    viewer.eyeboxMm().ifPresent(centre -> text.append(line("eyebox_mm", array(centre))));
    text.append("gaze_error_deg = " + plain(viewer.gazeErrorDeg()) + "\n");
    text.append(line("gaze_offset", array(viewer.gazeOffset())));
    Headset headset = viewer.headset();
    if (!headset.equals(Headset.typical(viewer.eye()))) {
      text.append("\n[headset]\n");
      text.append(line("focal_px", array(headset.focalPx())));
      text.append(line("centre_px", array(headset.centrePx())));
      text.append(line("eye_offset_mm", array(headset.eyeOffsetMm())));
    }
    AtomicFile.writeText(path, text.toString());
  }

  private static double[] array(Vector2dc v) {
    return new double[] {v.x(), v.y()};
  }

  private static double[] array(Vector3dc v) {
    return new double[] {v.x(), v.y(), v.z()};
  }

  private static String line(String key, double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(NumberText::plain)
        .collect(Collectors.joining(", ", key + " = [", "]\n"));
  }
}

package fovlight.internal.display;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TomlSection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads Looking Glass displays: a device's own screen, or a quilt for it. */
final class LookingGlassReader {
  /** The maker's advice for the angle that the screen's height fills. */
  private static final double USUAL_FIELD_DEG = 14;

  private static final double USUAL_HEIGHT_MM = 160;
  private static final int MAX_VIEWS_A_SIDE = 256;

  /** The maker's quilt for the devices whose serial numbers start so. */
  private record Model(String serial, int columns, int rows, int widthPx, int heightPx) {}

  private static final List<Model> MODELS =
      List.of(
          new Model("LKG-2K", 5, 9, 4096, 4096),
          new Model("LKG-4K", 5, 9, 4096, 4096),
          new Model("LKG-8K", 5, 9, 8192, 8192),
          new Model("LKG-A", 5, 9, 4096, 4096),
          new Model("LKG-B", 5, 9, 8192, 8192),
          new Model("LKG-D", 8, 9, 8192, 8192),
          new Model("LKG-E", 11, 6, 4092, 4092),
          new Model("LKG-F", 8, 6, 3360, 3360),
          new Model("LKG-H", 11, 6, 5995, 6000),
          new Model("LKG-J", 7, 7, 5999, 5999),
          new Model("LKG-K", 11, 6, 8184, 8184),
          new Model("LKG-L", 7, 7, 8190, 8190),
          new Model("LKG-P", 8, 6, 3360, 3360));

  private LookingGlassReader() {}

  static Display device(String source, LookingGlassCalibration device) {
    return device(source, TomlSection.parse(source, ""), device);
  }

  static Display device(String source, TomlSection file) {
    file.allowOnly("version", "name", "type", "calibration", "eyebox", "panel")
        .version(DisplayReader.VERSION);
    return device(source, file, calibration(source, file));
  }

  private static Display device(String source, TomlSection file, LookingGlassCalibration device) {
    Panel panel =
        PanelReader.known(file, device.widthPx(), device.heightPx(), device.pixelPitchMm());
    return display(source, file, device.lenses(), panel, device.heightPx() * device.pixelPitchMm());
  }

  static Display quilt(String source, LookingGlassCalibration device) {
    return quilt(source, TomlSection.parse(source, ""), device);
  }

  static Display quilt(String source, TomlSection file) {
    file.allowOnly("version", "name", "type", "calibration", "quilt", "eyebox", "panel")
        .version(DisplayReader.VERSION);
    if (!file.has("calibration") && !file.has("quilt")) {
      throw file.error("a quilt needs a [quilt] table, a calibration or both");
    }
    return quilt(source, file, file.has("calibration") ? calibration(source, file) : null);
  }

  /** What the file leaves out comes from the device. */
  private static Display quilt(
      String source, TomlSection file, @Nullable LookingGlassCalibration device) {
    TomlSection table = file.has("quilt") ? file.section("quilt") : TomlSection.parse(source, "");
    table.allowOnly("views", "size_px", "aspect", "screen_height_mm", "view_cone_deg");
    int[] views;
    int[] size;
    if (device == null || (table.has("views") && table.has("size_px"))) {
      views = views(table);
      size = size(table);
    } else {
      Model model = model(source, device);
      views = table.has("views") ? views(table) : new int[] {model.columns, model.rows};
      size = table.has("size_px") ? size(table) : new int[] {model.widthPx, model.heightPx};
    }
    if (size[0] < views[0] || size[1] < views[1]) {
      throw table.error("size_px", "leaves a view less than one pixel");
    }
    double aspect =
        device == null || table.has("aspect")
            ? table.number("aspect", 0.01, 100)
            : (double) device.widthPx() / device.heightPx();
    double heightMm = device == null ? USUAL_HEIGHT_MM : device.heightPx() * device.pixelPitchMm();
    double coneDeg =
        device == null ? LookingGlassCalibration.USUAL_CONE_DEG : device.lenses().viewConeDeg();
    Quilt quilt =
        new Quilt(
            views[0],
            views[1],
            aspect,
            table.number("screen_height_mm", 1, 10_000, heightMm),
            table.number("view_cone_deg", 0.01, LookingGlassCalibration.MAX_CONE_DEG, coneDeg));
    int viewHeightPx = size[1] / views[1];
    Panel panel = PanelReader.known(file, size[0], size[1], quilt.screenHeightMm() / viewHeightPx);
    return display(source, file, quilt, panel, quilt.screenHeightMm());
  }

  private static int[] views(TomlSection table) {
    return table.integers("views", 2, 1, MAX_VIEWS_A_SIDE);
  }

  private static int[] size(TomlSection table) {
    int[] size = table.integers("size_px", 2, 1, PanelReader.MAX_SIDE_PX);
    if ((long) size[0] * size[1] > PanelReader.MAX_PIXELS) {
      throw table.error("size_px", "passes the limit of " + PanelReader.MAX_PIXELS + " pixels");
    }
    return size;
  }

  private static Model model(String source, LookingGlassCalibration device) {
    String serial = device.serial().toUpperCase(Locale.ROOT);
    return withSerial(serial)
        .or(() -> withSerial(usualSerial(device)))
        .orElseThrow(
            () ->
                new BadInputException(
                    source
                        + ": no quilt is known for this device; give views and size_px in the"
                        + " [quilt] table of a display file"));
  }

  private static Optional<Model> withSerial(String serial) {
    return MODELS.stream().filter(model -> serial.startsWith(model.serial)).findFirst();
  }

  /** Screens that only one model has. */
  private static String usualSerial(LookingGlassCalibration device) {
    return switch (device.widthPx() + "x" + device.heightPx()) {
      case "1536x2048" -> "LKG-P";
      case "1440x2560" -> "LKG-E";
      case "2560x1600" -> "LKG-2K";
      default -> "";
    };
  }

  /** A table, the JSON itself as text, or a file's name. */
  private static LookingGlassCalibration calibration(String source, TomlSection file) {
    if (!file.isText("calibration")) {
      return CalibrationTable.read(file.section("calibration"));
    }
    String text = file.text("calibration");
    if (VisualJson.isJson(text)) {
      return VisualJson.parse(source + ": calibration", text);
    }
    Path named;
    try {
      named = Path.of(source).resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw file.error("calibration", "is not a file's name: " + e.getReason());
    }
    if (!Files.isRegularFile(named)) {
      throw file.error("calibration", "names " + named + ", which is not a file");
    }
    return VisualJson.read(named);
  }

  private static Display display(
      String source, TomlSection file, Multiview multiview, Panel panel, double heightMm) {
    Eyebox eyebox =
        file.has("eyebox")
            ? PanelReader.eyebox(file.section("eyebox"), multiview)
            : new Eyebox(0, 0, heightMm / 2 / Math.tan(Math.toRadians(USUAL_FIELD_DEG / 2)));
    return new Display(
        file.text("name", source), multiview, CoverGlass.NONE, eyebox, List.of(panel));
  }
}

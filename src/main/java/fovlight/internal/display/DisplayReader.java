package fovlight.internal.display;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import fovlight.internal.io.TomlSection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads display files, and refuses displays that could not work. See docs/reference/display.md. */
public final class DisplayReader {
  public static final List<String> BUILT_IN =
      List.of(
          "prototype",
          "prototype-300",
          "monitor",
          "monitor-4k",
          "lenslet-square",
          "lenslet-hex",
          "quilt-portrait",
          "quilt-go",
          "quilt-16");
  static final int VERSION = 1;
  static final int MAX_BYTES = 1 << 20;

  private static final String QUILT_FOR = "quilt:";

  private DisplayReader() {}

  /** A display file, a visual.json, "quilt:" and a visual.json, or a built-in display's name. */
  public static Display load(String nameOrFile) {
    String name = nameOrFile.toLowerCase(Locale.ROOT);
    if (name.startsWith(QUILT_FOR)) {
      Path file = Path.of(nameOrFile.substring(QUILT_FOR.length()));
      return LookingGlassReader.quilt(nameOrFile, VisualJson.read(file));
    }
    Path file = Path.of(nameOrFile);
    if (BUILT_IN.contains(name) && !Files.isRegularFile(file)) {
      return parse(name, TextFiles.packaged("calibration/" + name + ".toml").orElseThrow());
    }
    if (!Files.exists(file)) {
      throw new BadInputException(
          file + ": no such display file; the built-in ones are " + String.join(", ", BUILT_IN));
    }
    return parse(nameOrFile, TextFiles.read(file, MAX_BYTES));
  }

  /** {@code source} names the text in messages, and files that the text names lie beside it. */
  public static Display parse(String source, String text) {
    if (VisualJson.isJson(text) || source.toLowerCase(Locale.ROOT).endsWith(".json")) {
      return LookingGlassReader.device(source, VisualJson.parse(source, text));
    }
    if (text.isBlank()) {
      throw new BadInputException(source + ": empty; 'fovlight display --toml' prints a start");
    }
    TomlSection file = TomlSection.parse(source, text);
    if (file.has("version")) {
      file.version(VERSION);
    }
    return switch (type(file)) {
      case "flat" -> flat(source, file);
      case "lenslets" -> ArrayReader.lenslets(source, file);
      case "looking-glass" -> LookingGlassReader.device(source, file);
      case "quilt" -> LookingGlassReader.quilt(source, file);
      default -> ArrayReader.pinholes(source, file);
    };
  }

  /** The display's type, which may be left out if the file has a table that only one type uses. */
  private static String type(TomlSection file) {
    if (file.has("type")) {
      return file.word("type", "pinhole", "lenslets", "looking-glass", "quilt", "flat");
    }
    if (file.has("lenslets")) {
      return "lenslets";
    }
    return file.has("quilt") ? "quilt" : file.has("calibration") ? "looking-glass" : "pinhole";
  }

  private static Display flat(String source, TomlSection file) {
    file.allowOnly("version", "name", "type", "eyebox", "panel").version(VERSION);
    Flat flat = new Flat();
    Display display =
        new Display(
            file.text("name", source),
            flat,
            CoverGlass.NONE,
            PanelReader.eyebox(file.section("eyebox"), flat),
            List.of(PanelReader.lone(file)));
    PanelReader.requireCanvasFits(display, file);
    return display;
  }
}

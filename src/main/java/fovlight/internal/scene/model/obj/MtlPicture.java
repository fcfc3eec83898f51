package fovlight.internal.scene.model.obj;

import fovlight.internal.scene.Texture;
import fovlight.internal.scene.model.ImportedMaterial;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Vector2d;

/**
 * What an MTL file says after a picture's keyword.
 *
 * @param rest all that follows the options: the name, and perhaps a comment
 * @param gain -bm, times the second number of -mm
 */
record MtlPicture(String rest, Texture.Wrap wrap, Vector2d offset, Vector2d scale, double gain) {
  /** One option before a picture's name, with its values. */
  private static final Pattern OPTION =
      Pattern.compile(
          "-(?:(clamp|blend[uv]|cc|imfchan|type|colorspace)\\s+(\\S+)"
              + "|([ost]|mm|bm|boost|texres)((?:\\s+[-+]?\\d*[.,]?\\d++(?:e[-+]?\\d+)?(?=\\s)){1,3}))\\s+",
          Pattern.CASE_INSENSITIVE);

  static MtlPicture parse(String text) {
    Texture.Wrap wrap = Texture.Wrap.REPEAT;
    Vector2d offset = new Vector2d();
    Vector2d scale = new Vector2d(1);
    double gain = 1;
    Matcher option = OPTION.matcher(text.toLowerCase(Locale.ROOT));
    int nameAt = 0;
    while (option.region(nameAt, option.regionEnd()).lookingAt()) {
      String name = option.group(3);
      if ("clamp".equals(option.group(1)) && "on".equals(option.group(2))) {
        wrap = Texture.Wrap.CLAMP;
      } else if ("o".equals(name) || "s".equals(name)) {
        Vector2d target = name.equals("o") ? offset : scale;
        target.set(value(option, 0, target.x), value(option, 1, target.y));
      } else if ("bm".equals(name) || "mm".equals(name)) {
        gain *= value(option, name.equals("bm") ? 0 : 1, 1);
      }
      nameAt = option.end();
    }
    return new MtlPicture(text.substring(nameAt), wrap, offset, scale, ImportedMaterial.sane(gain));
  }

  private static double value(Matcher option, int place, double fallback) {
    String[] values = option.group(4).strip().replace(',', '.').split("\\s+", -1);
    return place < values.length ? Double.parseDouble(values[place]) : fallback;
  }
}

package fovlight.internal.scene.procedural;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.mesh.MeshBuilder;
import java.util.Map;
import org.joml.Vector3d;

/** Flat strokes that spell depths and sizes. */
final class StrokeFont {
  private static final int MAX_LETTERS = 256;
  private static final double HEIGHT = 8;
  private static final double ADVANCE = 6.5;
  private static final double HALF_STROKE = 0.55;

  /** Each glyph is a line through points "xy" of a grid 4 wide and 8 high. */
  private static final Map<Character, String> GLYPHS =
      Map.ofEntries(
          Map.entry('0', "10 30 41 47 38 18 07 01 10"),
          Map.entry('1', "17 28 20"),
          Map.entry('2', "07 18 38 47 45 01 00 40"),
          Map.entry('3', "07 18 38 47 45 34 24 34 43 41 30 10 01"),
          Map.entry('4', "30 38 03 02 42"),
          Map.entry('5', "48 08 05 35 44 41 30 10 01"),
          Map.entry('6', "38 18 07 01 10 30 41 44 35 05"),
          Map.entry('7', "08 48 10"),
          Map.entry('8', "14 05 07 18 38 47 45 34 14 03 01 10 30 41 43 34"),
          Map.entry('9', "10 30 41 47 38 18 07 04 13 43"),
          Map.entry('.', "20 21"),
          Map.entry('-', "14 34"),
          Map.entry('D', "00 08 28 46 42 20 00"),
          Map.entry('m', "00 05 25 20 25 35 44 40"),
          Map.entry(' ', ""));

  private StrokeFont() {}

  /** Adds the key's text, centred on x = 0 and facing +z. */
  static void add(TomlSection section, String key, double height, MeshBuilder builder) {
    String text = section.text(key).strip();
    if (text.isEmpty() || text.length() > MAX_LETTERS) {
      throw section.error(key, "must hold 1 to " + MAX_LETTERS + " characters");
    }
    double unit = height / HEIGHT;
    for (int i = 0; i < text.length(); i++) {
      String glyph = GLYPHS.get(text.charAt(i));
      if (glyph == null) {
        throw section.error(key, "can hold only digits, blanks, '.', '-', 'D' and 'm'");
      }
      double left = ADVANCE * (i - (text.length() - 1) / 2.0) - 2;
      for (int at = 0; at + 3 < glyph.length(); at += 3) {
        Vector3d start = point(glyph, at).add(left, 0, 0);
        Vector3d stroke = point(glyph, at + 3).sub(point(glyph, at));
        Vector3d cap = new Vector3d(stroke).normalize(HALF_STROKE);
        Vector3d side = new Vector3d(-cap.y, cap.x, 0);
        builder.addQuad(
            start.fma(-0.5, cap).sub(side).mul(unit),
            stroke.add(cap).mul(unit),
            side.mul(2 * unit));
      }
    }
  }

  private static Vector3d point(String glyph, int at) {
    return new Vector3d(glyph.charAt(at) - '0', glyph.charAt(at + 1) - '0', 0);
  }
}

package fovlight.internal.scene.build;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.asset.NearbyFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Parses the values that several tables of a scene file use, such as colours, rotations and paths.
 */
public final class SceneValues {
  public static final double FAR = 1e15;
  public static final double BRIGHTEST = 1e6;
  private static final Pattern HEX = Pattern.compile("#?[0-9a-fA-F]{6}");

  private SceneValues() {}

  public static Vector3d vector(TomlSection section, String key) {
    return new Vector3d(section.numbers(key, 3, -FAR, FAR));
  }

  public static Vector3d vectorOrZero(TomlSection section, String key) {
    return section.has(key) ? vector(section, key) : new Vector3d();
  }

  public static Vector3d direction(TomlSection section, String key) {
    Vector3d direction = vector(section, key).normalize();
    if (!direction.isFinite()) {
      throw section.error(key, "must not be all zeros");
    }
    return direction;
  }

  /** {@code count} numbers, or one for all; 1 if the key is absent. */
  public static double[] factors(TomlSection section, String key, int count, double min) {
    if (section.isList(key)) {
      return section.numbers(key, count, min, FAR);
    }
    double[] factors = new double[count];
    Arrays.fill(factors, section.number(key, min, FAR, 1));
    return factors;
  }

  /** Appends a rotation about z, then x, then y. */
  public static Matrix4d turn(Matrix4d matrix, Vector3dc degrees) {
    return matrix.rotateYXZ(
        Math.toRadians(degrees.y()), Math.toRadians(degrees.x()), Math.toRadians(degrees.z()));
  }

  /** Linear [r, g, b], a linear grey, or sRGB "rrggbb" with or without a "#". */
  public static Rgb colour(TomlSection section, String key, Rgb fallback) {
    if (section.isText(key)) {
      return hex(section, key, section.text(key).strip());
    }
    if (section.isList(key)) {
      double[] values = section.numbers(key, 3, 0, BRIGHTEST);
      return new Rgb(values[0], values[1], values[2]);
    }
    return section.has(key) ? Rgb.grey(section.number(key, 0, BRIGHTEST)) : fallback;
  }

  public static Rgb hex(TomlSection section, String key, String text) {
    if (!HEX.matcher(text).matches()) {
      throw section.error(key, "takes colours such as \"#ff8800\", not '" + text + "'");
    }
    return Rgb.ofPixel(Integer.reverseBytes(Integer.parseInt(text.replace("#", ""), 16) << 8));
  }

  /** The words of a text, in lower case. */
  public static List<String> words(TomlSection section, String key) {
    return List.of(section.text(key).strip().toLowerCase(Locale.ROOT).split("[\\s,]+", -1));
  }

  /** The table's name: one word, which nothing in {@code taken} has. */
  public static String newName(TomlSection section, Map<String, ?> taken) {
    List<String> words = words(section, "name");
    if (words.size() != 1 || words.get(0).isEmpty()) {
      throw section.error("name", "must be one word");
    }
    if (taken.containsKey(words.get(0))) {
      throw section.error("name", "repeats '" + words.get(0) + "'");
    }
    return words.get(0);
  }

  /** A file that the key names, from the scene file's folder. */
  public static Path file(TomlSection section, String key, NearbyFiles nearby) {
    String name = section.text(key);
    return nearby
        .find(name)
        .orElseThrow(
            () ->
                section.error(key, "names '" + name + "', which is not there" + nearby.hint(name)));
  }
}

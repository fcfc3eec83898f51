package fovlight.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.io.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.joml.Vector3d;

/** Seeded damage to text, and what must hold afterwards. */
public final class Fuzz {
  private static final Pattern TOKEN = Pattern.compile("[-\\w.]+|\\S");
  private static final List<String> ODD =
      List.of(
          "",
          "0",
          "-1",
          "1e15",
          "1e-15",
          "1e999",
          "nan",
          "99999999999",
          "[]",
          "{}",
          "\"\"",
          "true",
          "\n",
          "\\",
          "\u0000");

  private Fuzz() {}

  /** Replaces a token or two by an odd one, or by another of the text. */
  public static String damage(String clean, Random random) {
    String text = clean;
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      var tokens = TOKEN.matcher(text).results().toList();
      var target = tokens.get(random.nextInt(tokens.size()));
      String other =
          random.nextBoolean()
              ? ODD.get(random.nextInt(ODD.size()))
              : tokens.get(random.nextInt(tokens.size())).group();
      text = text.substring(0, target.start()) + other + text.substring(target.end());
    }
    return text;
  }

  /** Returns whether there was a scene. */
  public static boolean assertSceneOrMessage(Supplier<Scene> load, String input) {
    Scene scene;
    try {
      scene = load.get();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).as(input).containsPattern("\\.\\w+(:\\d+)?: ");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
    assertThat(Scenes.cornersMm(scene).stream().allMatch(Vector3d::isFinite)).as(input).isTrue();
    assertThat(scene.materials() + " " + scene.lighting()).as(input).doesNotContain("NaN", "Inf");
    return true;
  }
}

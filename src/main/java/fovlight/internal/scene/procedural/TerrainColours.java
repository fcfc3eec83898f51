package fovlight.internal.scene.procedural;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.build.SceneValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A terrain's colour by height and slope. */
public final class TerrainColours {
  private static final int HEIGHT_STEPS = 1024;
  private static final int CLIFF_STEPS = 32;

  private final int[] pixels = new int[(HEIGHT_STEPS + 1) * (CLIFF_STEPS + 1)];
  private final double mottle;
  private final double cliffStartCos;
  private final double cliffEndCos;

  /** Null if the table asks for no colours. */
  public static @Nullable TerrainColours read(TomlSection section) {
    if (section.has("mottle") && !section.has("palette")) {
      throw section.error("mottle", "needs a 'palette'");
    }
    if (section.has("cliff_deg") && !section.has("cliff")) {
      throw section.error("cliff_deg", "needs a 'cliff' colour");
    }
    return section.has("palette") || section.has("cliff") ? new TerrainColours(section) : null;
  }

  private TerrainColours(TomlSection section) {
    mottle = section.number("mottle", 0, 1, 0);
    double[] cliffDeg = section.numbers("cliff_deg", 0, 90, new double[] {30, 45});
    if (cliffDeg[0] >= cliffDeg[1]) {
      throw section.error("cliff_deg", "must rise from its first angle to its second");
    }
    cliffStartCos = StrictMath.cos(Math.toRadians(cliffDeg[0]));
    cliffEndCos = StrictMath.cos(Math.toRadians(cliffDeg[1]));
    List<Rgb> palette =
        section.has("palette")
            ? SceneValues.words(section, "palette").stream()
                .map(word -> SceneValues.hex(section, "palette", word))
                .toList()
            : List.of(Rgb.WHITE);
    for (int height = 0; height <= HEIGHT_STEPS; height++) {
      double place = (palette.size() - 1.0) * height / HEIGHT_STEPS;
      Rgb above = palette.get(Math.min((int) place + 1, palette.size() - 1));
      Rgb ground = palette.get((int) place).mix(above, place % 1);
      Rgb cliff = SceneValues.colour(section, "cliff", ground);
      for (int steep = 0; steep <= CLIFF_STEPS; steep++) {
        pixels[height * (CLIFF_STEPS + 1) + steep] =
            ground.mix(cliff, (double) steep / CLIFF_STEPS).toPixel();
      }
    }
  }

  /** {@code height} runs from 0 at the terrain's lowest point to 1 at its highest. */
  public int at(int column, int row, double height, double slopeCos) {
    double patches =
        Noise.at(1, column / 41.0, row / 41.0)
            + Noise.at(2, column / 9.7, row / 9.7)
            + Noise.at(3, column / 2.3, row / 2.3);
    double steepness = (cliffStartCos - slopeCos) / (cliffStartCos - cliffEndCos);
    int band = step(height + mottle * patches / 2, HEIGHT_STEPS);
    return pixels[band * (CLIFF_STEPS + 1) + step(steepness, CLIFF_STEPS)];
  }

  private static int step(double share, int steps) {
    return Math.max(0, Math.min(steps, (int) (share * steps + 0.5)));
  }
}

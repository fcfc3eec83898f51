package fovlight.internal.output;

import static fovlight.internal.io.NumberText.plain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.display.Display;
import fovlight.internal.image.PngFile;
import fovlight.internal.perception.RetinalDifference.Case;
import fovlight.internal.perception.RetinalDifference.Cases;
import fovlight.internal.perception.ViewingConditions;
import fovlight.internal.perception.Visibility;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/**
 * What {@code fovlight compare} found.
 *
 * @param cases each retinal image's verdict, of which {@code seen} is the worst; none if flat
 */
public record ComparisonReport(
    Display display,
    ViewingConditions viewing,
    Vector2d gaze,
    Visibility seen,
    @Nullable Cases cases) {
  private static final int VERSION = 1;

  public String text() {
    String verdict =
        String.format(
            Locale.ROOT,
            "Probability that the difference is seen: %.3f%n"
                + "%.2f times the threshold; seen over %.1f%% of the picture%n",
            seen.probability(),
            seen.thresholds(),
            100 * seen.seenShare());
    return verdict + (cases == null ? "" : worst(cases)) + conditions() + System.lineSeparator();
  }

  private static String worst(Cases cases) {
    Case worst = cases.worstCase();
    return String.format(
        Locale.ROOT,
        "The worst of %d retinal images: focus at %s, pupil at %.1f,%.1f mm%n",
        cases.all().size(),
        Double.isFinite(worst.focusMm()) ? Math.round(worst.focusMm()) + " mm" : "infinity",
        worst.eye().xMm(),
        worst.eye().yMm());
  }

  private String conditions() {
    return String.format(
        Locale.ROOT,
        "On %s, %.1f pixels a degree, %s to %s cd/m2; %s%s",
        display.name(),
        seen.pixelsPerDeg(),
        plain(viewing.blackNits()),
        plain(viewing.peakNits()),
        viewing.foveated()
            ? "gaze " + plain(gaze.x) + "," + plain(gaze.y) + ", alpha " + plain(viewing.alpha())
            : "no foveation",
        viewing.sensitivity() == 1 ? "" : "; sensitivity " + plain(viewing.sensitivity()));
  }

  public String json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    putVerdict(json, seen);
    json.put("display", display.name()).put("pixels_per_degree", seen.pixelsPerDeg());
    json.put("peak_luminance", viewing.peakNits()).put("black_luminance", viewing.blackNits());
    json.putArray("gaze").add(gaze.x).add(gaze.y);
    json.put("foveated", viewing.foveated()).put("alpha", viewing.alpha());
    json.put("sensitivity", viewing.sensitivity());
    if (cases != null) {
      putCase(json.putObject("worst"), cases.worstCase());
      ArrayNode list = json.putArray("retinal_images");
      cases.all().forEach(one -> putCase(list.addObject(), one));
    }
    return json.toPrettyString() + System.lineSeparator();
  }

  private static void putCase(ObjectNode json, Case one) {
    json.put("focus_mm", Double.isFinite(one.focusMm()) ? Double.valueOf(one.focusMm()) : null);
    json.putArray("pupil_mm").add(one.eye().xMm()).add(one.eye().yMm());
    putVerdict(json, one.visibility());
  }

  private static void putVerdict(ObjectNode json, Visibility seen) {
    json.put("probability", seen.probability()).put("thresholds", seen.thresholds());
    json.put("seen_share", seen.seenShare());
  }

  public void writeMap(Path file) {
    PngFile.write(
        file,
        seen.heatMap(),
        Map.of("Software", Provenance.software(), "Comparison", conditions()));
  }
}

package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that lower detail or add blur in the periphery. */
@HelpGroup("Savings in the periphery")
public final class FoveationOptions {
  private static final double MAX_PX = 32_768;

  @Option(
      names = "--saving",
      paramLabel = "NAME[=LEVEL]",
      description =
          "Lower resolution, occlusion, terrain or relief outside the foveal window, to low,"
              + " medium (default), high or a number. Repeat it for several, or give none.")
  private List<String> savings = new ArrayList<>();

  @Option(
      names = "--window-deg",
      paramLabel = "DEG",
      description = "The foveal window's width (default: 9).")
  private double windowDeg = FovealWindow.DEFAULT.angleDeg();

  @Option(
      names = "--window-margin-px",
      paramLabel = "PX",
      description = "Added to its radius for tracker error (default: 0).")
  private double marginPx = FovealWindow.DEFAULT.marginPx();

  @Option(
      names = "--window-border-px",
      paramLabel = "PX",
      description = "The blend around it (default: 100).")
  private double borderPx = FovealWindow.DEFAULT.borderPx();

  @Option(
      names = "--chromatic",
      description = "Give the hybrid method's bokeh the eye's colour fringes.")
  private boolean chromatic;

  @Option(names = "--wide-bokeh", description = "Use the hybrid method's wider blur circle.")
  private boolean wideBokeh;

  @Option(names = "--blur", description = "Add foveated depth-of-field blur, on a flat monitor.")
  private boolean blur;

  @Mixin private BlurOptions blurOptions;

  PeripherySettings foveation(Display display, Method method) {
    FovealWindow window =
        new FovealWindow(
            within("--window-deg", windowDeg, 0, 170),
            within("--window-margin-px", marginPx, 0, MAX_PX),
            within("--window-border-px", borderPx, 0, MAX_PX));
    Map<PeripheralLod, Double> levels = levels();
    require(
        method == Method.HYBRID || !(chromatic || wideBokeh),
        "--chromatic and --wide-bokeh need --method hybrid");
    require(blur || !blurOptions.given(), "--blur-defocus and --blur-periphery need --blur");
    require(
        method != Method.HYBRID || !(blur || levels.containsKey(PeripheralLod.RESOLUTION)),
        "--method hybrid has its own samples and blur, so it takes neither --blur nor --saving resolution");
    require(
        DisplayKinds.of(display).hasScreenSpaceStages()
            || !(blur || levels.containsKey(PeripheralLod.RESOLUTION)),
        display.name()
            + ": --blur and --saving resolution need a flat monitor, such as --display monitor");
    return new PeripherySettings(
        window,
        savings.isEmpty() ? DisplayKinds.of(display).usual().foveation().periphery() : levels,
        chromatic,
        wideBokeh,
        blur ? blurOptions.blur() : null);
  }

  private Map<PeripheralLod, Double> levels() {
    Map<PeripheralLod, Double> levels = new EnumMap<>(PeripheralLod.class);
    for (String text : savings) {
      String[] parts = text.toLowerCase(Locale.ROOT).split("=", 2);
      if (!text.equalsIgnoreCase("none")) {
        PeripheralLod saving = named(parts[0].strip());
        levels.put(saving, level(saving, parts.length == 1 ? "medium" : parts[1].strip()));
      }
    }
    return levels;
  }

  private static PeripheralLod named(String name) {
    return Arrays.stream(PeripheralLod.values())
        .filter(saving -> saving.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--saving must be resolution, occlusion, terrain, relief or none, not '"
                        + name
                        + "'"));
  }

  private static double level(PeripheralLod saving, String level) {
    try {
      return switch (level) {
        case "low" -> saving.low;
        case "medium" -> saving.medium;
        case "high" -> saving.high;
        default ->
            within("--saving " + saving, Double.parseDouble(level), saving.least, saving.foveal);
      };
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--saving " + saving + " must be low, medium, high or a number, not '" + level + "'", e);
    }
  }
}

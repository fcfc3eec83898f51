package fovlight.internal.cli.perception;

import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.io.BadInputException;
import fovlight.internal.perception.ViewingConditions;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The conditions under which a difference is judged. */
@HelpGroup("Viewing conditions")
final class ViewingOptions {
  @Option(
      names = "--peak-luminance",
      paramLabel = "CD_M2",
      description = "White, as it reaches the eye (default: 200).")
  private double peakNits = ViewingConditions.USUAL.peakNits();

  @Option(
      names = "--black-luminance",
      paramLabel = "CD_M2",
      description = "Black, with any reflected light (default: 0.2).")
  private double blackNits = ViewingConditions.USUAL.blackNits();

  @Option(
      names = "--alpha",
      paramLabel = "NAME|NUMBER",
      converter = Alpha.class,
      description =
          "How much of coarse detail the periphery sees: resolution (2.45, the default),"
              + " occlusion (4.45) or tessellation (0.43).")
  private double alpha = ViewingConditions.USUAL.alpha();

  @Option(names = "--no-foveation", description = "Judge every place as if it were looked at.")
  private boolean everywhere;

  @Option(
      names = "--sensitivity",
      paramLabel = "FACTOR",
      description = "Scale all contrast (default: 1, an observer in a threshold experiment).")
  private double sensitivity = ViewingConditions.USUAL.sensitivity();

  ViewingConditions viewing() {
    Checks.within("--peak-luminance", peakNits, 0.001, 100_000);
    Checks.within("--black-luminance", blackNits, 0, 100_000);
    if (blackNits >= peakNits) {
      throw new BadInputException("--black-luminance must be less than --peak-luminance");
    }
    Checks.within("--alpha", alpha, 0, 100);
    Checks.within("--sensitivity", sensitivity, 0.001, 10);
    return new ViewingConditions(peakNits, blackNits, alpha, !everywhere, sensitivity);
  }

  static final class Alpha implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Double named = ViewingConditions.ALPHAS.get(text.toLowerCase(Locale.ROOT));
      try {
        return named != null ? named : Double.valueOf(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            "'" + text + "' is not resolution, occlusion, tessellation or a number such as 2.45");
      }
    }
  }
}

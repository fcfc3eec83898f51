package fovlight.internal.cli.perception;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.display.Display;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.FocusSweep;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The simulated eye that makes retinal images. */
@HelpGroup("Simulated eye")
final class EyeOptions {
  static final int USUAL_SAMPLES = 64;
  static final int MAX_SAMPLES = 1024;

  @Option(
      names = "--sweep",
      paramLabel = "NEAR:FAR:N",
      converter = Sweep.class,
      description = "N pictures, focused from NEAR to FAR millimetres.")
  @Nullable FocusSweep sweep;

  @Option(names = "--pupil-size", paramLabel = "MM", description = "Diameter (default: 6).")
  private double pupilMm = Eye.USUAL_PUPIL_MM;

  @Option(
      names = "--pupil-position",
      paramLabel = "X,Y",
      converter = Coordinates.Xy.class,
      description = "Millimetres right of and above the eyebox's centre (default: 0,0).")
  private Vector2d positionMm = new Vector2d();

  @Option(
      names = "--eye-distance",
      paramLabel = "MM",
      converter = Distance.class,
      description = "From the barrier (default: the eyebox's).")
  private @Nullable Double distanceMm;

  Eye eye(Display display) {
    require(pupilMm >= 0 && pupilMm <= 100, "--pupil-size must be from 0 to 100 mm");
    require(distanceMm == null || distanceMm <= 1e6, "--eye-distance must be at most 1000000 mm");
    Eye centre = Eye.centred(display);
    double eyeMm = distanceMm == null ? centre.distanceMm() : distanceMm;
    return new Eye(centre.xMm() + positionMm.x, centre.yMm() + positionMm.y, eyeMm, pupilMm);
  }

  static final class Distance implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (text.matches("(?i)inf(inity)?")) {
        return Double.POSITIVE_INFINITY;
      }
      if (!text.matches("\\d+(\\.\\d*)?([eE]\\d)?") || Double.parseDouble(text) < 10) {
        throw new TypeConversionException("'" + text + "' is not 10 or more millimetres");
      }
      return Double.valueOf(text);
    }
  }

  static final class Sweep implements ITypeConverter<FocusSweep> {
    @Override
    public FocusSweep convert(String text) {
      String[] parts = text.split(":", -1);
      if (parts.length != 3 || !parts[2].matches("[2-9]|[1-9]\\d{1,2}")) {
        throw new TypeConversionException("'" + text + "' is not NEAR:FAR:N, with N from 2 to 999");
      }
      Distance distance = new Distance();
      return new FocusSweep(
          distance.convert(parts[0]), distance.convert(parts[1]), Integer.parseInt(parts[2]));
    }
  }
}

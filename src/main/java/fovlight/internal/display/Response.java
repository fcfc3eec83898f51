package fovlight.internal.display;

import fovlight.internal.image.Srgb;
import java.util.List;

/**
 * How a panel turns codes into light. Both run from 0 to 1.
 *
 * @param gains red, green and blue factors on linear light, which match one panel to the others
 */
public record Response(Curve curve, List<Double> gains) {
  public static final Response SRGB = new Response(new SrgbCurve(), List.of(1.0, 1.0, 1.0));

  /** The code that shows {@code light} in channel 0, 1 or 2, gain included. */
  public double code(int channel, double light) {
    return curve.code(Math.min(1, light * gains.get(channel)));
  }

  /** The inverse of {@link #code}: what a matched panel shows for a code. */
  public double light(int channel, double code) {
    return curve.light(code) / gains.get(channel);
  }

  /** A rising transfer function. */
  public sealed interface Curve {
    double light(double code);

    double code(double light);
  }

  /** The standard curve. */
  public record SrgbCurve() implements Curve {
    @Override
    public double light(double code) {
      return Srgb.toLinear(code);
    }

    @Override
    public double code(double light) {
      return Srgb.fromLinear(light);
    }
  }

  /** A power law. */
  public record GammaCurve(double gamma) implements Curve {
    @Override
    public double light(double code) {
      return Math.pow(code, gamma);
    }

    @Override
    public double code(double light) {
      return Math.pow(light, 1 / gamma);
    }
  }

  /** Light at evenly spaced codes, strictly rising from 0 to 1, joined by straight lines. */
  public record MeasuredCurve(List<Double> levels) implements Curve {
    @Override
    public double light(double code) {
      double position = code * (levels.size() - 1);
      int below = Math.min((int) position, levels.size() - 2);
      return levels.get(below) + (position - below) * (levels.get(below + 1) - levels.get(below));
    }

    @Override
    public double code(double light) {
      int below = 0;
      while (below < levels.size() - 2 && levels.get(below + 1) < light) {
        below++;
      }
      double fraction = (light - levels.get(below)) / (levels.get(below + 1) - levels.get(below));
      return (below + fraction) / (levels.size() - 1);
    }
  }
}

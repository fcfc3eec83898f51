package fovlight.internal.calibration.rig;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.calibration.fit.Calibrator;
import fovlight.internal.calibration.fit.KnownLengths;
import fovlight.internal.display.Display;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One fit of the calibration benchmark, from a rig's JPEG files.
 *
 * @param score empty if the fit was refused
 * @param expectedPx the ray error that the fit itself expected
 */
public record RigTrial(
    long seed, boolean gapKnown, Optional<Score> score, double expectedPx, double fitSeconds) {
  public static final String HEADER =
      "seed\tknown\tray_px\texpected_px\tpinhole_px\tsideways_mm\tdepth_mm\torigin_mm\tfit_s\twithin_bounds";

  private static final double CENTRE_BOUND_MM = 0.5;

  /** Photographs one rig, and fits it told its true gap or no length at all. */
  public static RigTrial run(Display nominal, long seed, Rig.Setup setup, boolean gapKnown) {
    Rig rig = new Rig(nominal, seed, setup);
    Display truth = rig.truth();
    double gapMm = truth.panels().stream().mapToDouble(truth::gapMm).average().orElseThrow();
    try {
      Path folder = Files.createTempDirectory("fovlight-rig");
      try {
        rig.photographPatterns(folder);
        KnownLengths gap = new KnownLengths(OptionalDouble.of(gapMm), OptionalDouble.empty());
        return fit(folder, nominal, truth, seed, gapKnown ? gap : KnownLengths.NONE);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RigTrial fit(
      Path folder, Display nominal, Display truth, long seed, KnownLengths known) {
    long start = System.nanoTime();
    Calibration calibration = Calibrator.fit(folder, nominal, known);
    double seconds = (System.nanoTime() - start) / 1e9;
    var accepted = calibration.measurement().filter(measurement -> !calibration.refused());
    return new RigTrial(
        seed,
        known.gapMm().isPresent(),
        accepted.map(measurement -> Score.of(measurement.display(), truth)),
        accepted.map(Calibration.Measurement::mapDeviationPx).orElse(Double.NaN),
        seconds);
  }

  public boolean withinBounds() {
    return score
        .filter(s -> s.rayPx() <= Calibration.BOUND_PX && s.centreMm() <= CENTRE_BOUND_MM)
        .isPresent();
  }

  public String row() {
    Score s = score.orElse(new Score(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
    return String.format(
        Locale.ROOT,
        "%d\t%s\t%.3f\t%.3f\t%.3f\t%.3f\t%.2f\t%.2f\t%.1f\t%s",
        seed,
        gapKnown ? "gap" : "none",
        s.rayPx(),
        expectedPx,
        s.pinholePx(),
        s.sidewaysMm(),
        s.depthMm(),
        s.originMm(),
        fitSeconds,
        score.isEmpty() ? "refused" : withinBounds() ? "yes" : "no");
  }
}

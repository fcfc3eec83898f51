package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.decode.Decoder;
import fovlight.internal.calibration.decode.Position;
import fovlight.internal.calibration.fit.Calibration.Measurement;
import fovlight.internal.calibration.fit.Calibration.View;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.photos.PhotoFolder;
import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/** Calibrates a display from a folder of photos. See docs/reference/calibration.md. */
public final class Calibrator {
  private static final int MIN_POSITIONS = 2;
  private static final double MIN_CELL_PX = 3;
  private static final double MAX_SLANT_DEG = 2.5;
  private static final double CONTRADICTING_DEVIATIONS = 5;

  private final Display nominal;
  private final KnownLengths known;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  private Calibrator(Display nominal, KnownLengths known) {
    this.nominal = nominal;
    this.known = known;
  }

  public static Calibration fit(Path photos, Display nominal, KnownLengths known) {
    if (nominal.cellPx() < MIN_CELL_PX
        || nominal.panels().stream()
            .anyMatch(
                p ->
                    Math.abs(p.pose().rotationDeg() - nominal.barrier().rotationDeg())
                        > MAX_SLANT_DEG)) {
      throw new BadInputException(
          nominal.name()
              + ": a camera can calibrate only cells of 3 pixels or more, within 2.5 degrees of the panels' rows");
    }
    Calibrator calibrator = new Calibrator(nominal, known);
    Optional<Measurement> measurement = calibrator.measure(PhotoFolder.under(photos));
    return new Calibration(nominal, calibrator.warnings, calibrator.refusals, measurement);
  }

  private Optional<Measurement> measure(List<PhotoFolder> folders) {
    List<Position> positions = decode(folders);
    if (positions.size() < MIN_POSITIONS) {
      refusals.add(
          "usable camera positions: "
              + positions.size()
              + " of "
              + folders.size()
              + ", and a fit needs "
              + MIN_POSITIONS);
    } else {
      IntStream.range(0, nominal.panels().size())
          .filter(panel -> positions.stream().allMatch(p -> p.patches().get(panel).isEmpty()))
          .forEach(
              panel -> refusals.add("panel " + (panel + 1) + " shows in no position's photos"));
    }
    try {
      return refusals.isEmpty()
          ? Optional.of(fitAgreeing(positions, folders.get(0).name()))
          : Optional.empty();
    } catch (MathIllegalArgumentException | MathIllegalStateException diverged) {
      refusals.add("no display and camera explain these photos");
      return Optional.empty();
    }
  }

  private List<Position> decode(List<PhotoFolder> folders) {
    Decoder decoder = new Decoder(nominal);
    List<List<String>> notes =
        folders.stream().<List<String>>map(folder -> new ArrayList<>()).toList();
    List<Position> positions =
        IntStream.range(0, folders.size())
            .parallel()
            .mapToObj(i -> decoder.decode(folders.get(i), notes.get(i)::add))
            .flatMap(Optional::stream)
            .toList();
    notes.forEach(warnings::addAll);
    return positions;
  }

  /** Leaves out a position that misfits, as long as most of them fit. */
  private Measurement fitAgreeing(List<Position> positions, String firstFolder) {
    BundleAdjustment adjustment = new BundleAdjustment(new Unknowns(nominal, positions));
    FitResult outcome = new FitResult(adjustment);
    List<View> views = outcome.views();
    long misfits = views.stream().filter(view -> Plausibility.misfit(view) > 1).count();
    if (misfits > 0 && 2 * misfits < views.size()) {
      View worst =
          views.stream().max(Comparator.comparingDouble(Plausibility::misfit)).orElseThrow();
      warnings.add(Plausibility.describeMisfit(worst) + "; this position is left out");
      return fitAgreeing(
          positions.stream().filter(p -> !p.name().equals(worst.name())).toList(), firstFolder);
    }
    if (known.any() && misfits == 0) {
      if (known.cameraDistanceMm().isPresent() && !positions.get(0).name().equals(firstFolder)) {
        refusals.add("the camera's distance was given for " + firstFolder + ", which is left out");
      }
      Unknowns unknowns = adjustment.unknowns;
      requireAgreement(
          outcome, "gap", known.gapMm(), KnownLengths.GAP_DEVIATION_MM, unknowns::gapMm);
      requireAgreement(
          outcome,
          "camera's distance",
          known.cameraDistanceMm(),
          KnownLengths.DISTANCE_DEVIATION_MM,
          values -> unknowns.cameraMm(values, 0).z);
      if (refusals.isEmpty()) {
        adjustment.include(known);
        outcome = new FitResult(adjustment);
      }
    }
    Patterns patterns = new Patterns(nominal);
    Measurement measurement =
        outcome.measurement(Photometry.measure(positions, patterns, nominal.panels().size()));
    refusals.addAll(Plausibility.refusals(nominal, measurement, patterns.fine(0).periodPx()));
    if (measurement.light().stream()
        .anyMatch(l -> l.greys().isEmpty() || l.brightness().isEmpty())) {
      warnings.add(
          "response or colour could not be measured on every panel; there the nominal values are kept");
    }
    return measurement;
  }

  private void requireAgreement(
      FitResult outcome,
      String what,
      OptionalDouble givenMm,
      double deviationMm,
      ToDoubleFunction<double[]> quantity) {
    double fittedMm = outcome.value(quantity);
    double allowedMm =
        CONTRADICTING_DEVIATIONS * Math.hypot(deviationMm, outcome.deviation(quantity));
    if (givenMm.isPresent() && Math.abs(givenMm.getAsDouble() - fittedMm) > allowedMm) {
      refusals.add(
          String.format(
              Locale.ROOT,
              "the %s was given as %.2f mm, but the photos make it %.2f",
              what,
              givenMm.getAsDouble(),
              fittedMm));
    }
  }
}

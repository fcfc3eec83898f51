package fovlight.internal.calibration.fit;

import static fovlight.internal.calibration.fit.Reprojection.MISSES;
import static fovlight.internal.calibration.fit.Reprojection.MOIRE;

import fovlight.internal.calibration.decode.Numbers;
import fovlight.internal.calibration.fit.Solver.Solution;
import fovlight.internal.calibration.fit.Solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/**
 * Fits display, lens and camera positions together. The moire counts pinholes only up to a whole
 * number, so a first fit uses its slopes alone, and then fixes those numbers for the rest.
 */
final class BundleAdjustment {
  /** Neighbouring patches share their errors, so a view counts as no more than this many. */
  private static final double INDEPENDENT_PATCHES = 60;

  private static final double FIRST_NOISE_PX = 10;
  private static final double MIN_NOISE_PX = 0.003;
  private static final double DEVIATIONS_PER_MEDIAN = 1.4826;

  /** The scale of the Cauchy loss: residuals lose weight beyond this many standard deviations. */
  private static final double INLIER_DEVIATIONS = 4;

  private static final double[] DRIFTS = {1e-6, 1e-4, 5e-4, 3e-3, 2e-2};
  private static final double LOOSEST = DRIFTS[DRIFTS.length - 1];

  final Unknowns unknowns;
  private final double[][] noisePx;
  private final double[][][] wholeHoles;
  private boolean holesCounted;
  private Priors priors;
  private Solution solution;

  BundleAdjustment(Unknowns unknowns) {
    this.unknowns = unknowns;
    noisePx = new double[unknowns.views()][2];
    Arrays.stream(noisePx).forEach(view -> Arrays.fill(view, FIRST_NOISE_PX));
    wholeHoles = new double[unknowns.views()][unknowns.panels()][2];
    priors = new Priors(unknowns, KnownLengths.NONE, LOOSEST, DRIFTS[2]);
    solution = solve(priors, Priors.start(unknowns));
    reweigh(solution.values());
    reweigh(solution.values());
    double[] counted = countHoles();
    priors = new Priors(unknowns, KnownLengths.NONE, LOOSEST, LOOSEST);
    solution = solve(priors, counted);
    reweigh(solution.values());
    for (double drift : DRIFTS) {
      adoptIfLikelier(new Priors(unknowns, KnownLengths.NONE, priors.focalDrift(), drift));
    }
    for (double drift : DRIFTS) {
      adoptIfLikelier(new Priors(unknowns, KnownLengths.NONE, drift, priors.centreDrift()));
    }
  }

  Solution solution() {
    return solution;
  }

  void include(KnownLengths known) {
    priors = new Priors(unknowns, known, priors.focalDrift(), priors.centreDrift());
    solution = solve(priors, solution.values());
  }

  private void adoptIfLikelier(Priors other) {
    Solution candidate = solve(other, solution.values());
    if (candidate.evidenceCost() + other.evidenceCost()
        < solution.evidenceCost() + priors.evidenceCost()) {
      solution = candidate;
      priors = other;
    }
  }

  private void reweigh(double[] values) {
    for (int view = 0; view < unknowns.views(); view++) {
      for (int kind = 0; kind < 2; kind++) {
        double median = Numbers.median(missesPx(values, view, kind * MOIRE).map(Math::abs));
        noisePx[view][kind] = Math.max(MIN_NOISE_PX, DEVIATIONS_PER_MEDIAN * median);
      }
    }
    solution = solve(priors, values);
  }

  private Solution solve(Priors beliefs, double[] start) {
    List<Term> terms = new ArrayList<>(beliefs.terms());
    for (int view = 0; view < unknowns.views(); view++) {
      for (int panel : seenPanels(view).toArray()) {
        terms.add(term(view, panel));
      }
    }
    return Solver.solve(terms, start);
  }

  private Term term(int view, int panel) {
    int patches = unknowns.positions.get(view).patches().stream().mapToInt(List::size).sum();
    return new Term(
        unknowns.of(view, panel),
        INLIER_DEVIATIONS,
        Math.min(1, INDEPENDENT_PATCHES / patches),
        values -> {
          double[] misses = missesPxOfPanel(values, view, panel);
          for (int i = 0; i < misses.length; i++) {
            misses[i] /= noisePx[view][i % MISSES / MOIRE];
          }
          return misses;
        });
  }

  private IntStream seenPanels(int view) {
    return IntStream.range(0, unknowns.panels())
        .filter(panel -> !unknowns.positions.get(view).patches().get(panel).isEmpty());
  }

  double[] missesPxOfPanel(double[] values, int view, int panel) {
    double[] misses = new Reprojection(unknowns, values, view, panel).missesPx();
    for (int axis = 0; axis < 2; axis++) {
      double offsetPx =
          holesCounted
              ? wholeHoles[view][panel][axis] * unknowns.nominal.cellPx()
              : meanMoire(misses, axis);
      for (int i = MOIRE + axis; i < misses.length; i += MISSES) {
        misses[i] -= offsetPx;
      }
    }
    return misses;
  }

  /** A view's misses along both axes; {@code kind} is 0 or {@link Reprojection#MOIRE}. */
  DoubleStream missesPx(double[] values, int view, int kind) {
    return seenPanels(view)
        .mapToObj(panel -> missesPxOfPanel(values, view, panel))
        .flatMapToDouble(
            misses ->
                IntStream.range(0, misses.length)
                    .filter(i -> i % MISSES / MOIRE == kind / MOIRE)
                    .mapToDouble(i -> misses[i]));
  }

  private static double meanMoire(double[] misses, int axis) {
    double sum = 0;
    for (int i = MOIRE + axis; i < misses.length; i += MISSES) {
      sum += misses[i];
    }
    return sum * MISSES / misses.length;
  }

  /** Moves panels and cameras together by the fraction of a pinhole that all counts share. */
  private double[] countHoles() {
    double[] values = solution.values().clone();
    double[] fraction = new double[2];
    for (int axis : new int[] {0, 1}) {
      List<Double> all = new ArrayList<>();
      for (int view = 0; view < unknowns.views(); view++) {
        for (int panel : seenPanels(view).toArray()) {
          double[] misses = new Reprojection(unknowns, values, view, panel).missesPx();
          wholeHoles[view][panel][axis] = meanMoire(misses, axis) / unknowns.nominal.cellPx();
          all.add(wholeHoles[view][panel][axis]);
        }
      }
      fraction[axis] = Numbers.meanTurns(all.stream().mapToDouble(holes -> holes));
      Arrays.stream(wholeHoles)
          .flatMap(Arrays::stream)
          .forEach(holes -> holes[axis] = Math.rint(holes[axis] - fraction[axis]));
    }
    Vector2d shift =
        unknowns
            .barrier(values)
            .holeMm(0, 0)
            .sub(unknowns.barrier(values).holeMm(fraction[0], fraction[1]));
    for (int axis : new int[] {0, 1}) {
      List.of(
              unknowns.ofEveryPanel(Unknowns.PANEL_X + axis),
              unknowns.ofEveryView(Unknowns.AIM_X + axis),
              unknowns.ofEveryView(Unknowns.CAMERA_X + axis))
          .forEach(moved -> IntStream.of(moved).forEach(i -> values[i] += shift.get(axis)));
    }
    holesCounted = true;
    return values;
  }
}

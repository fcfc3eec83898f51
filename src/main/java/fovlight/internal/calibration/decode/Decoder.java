package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.photos.Photo;
import fovlight.internal.calibration.photos.PhotoFolder;
import fovlight.internal.calibration.photos.PhotoReader;
import fovlight.internal.display.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Decodes the photos of one camera position into observations, and names every faulty photo. */
public final class Decoder {
  private static final double STEADY_MISFIT = 0.03;
  private static final double MAX_MISFIT = 0.35;
  private static final double MAX_DISORDER = 1.5;
  private static final double NOTABLE_GAIN = 1.3;
  private static final double MIN_MOIRE_CONTRAST = 0.04;

  private final Display display;
  private final Patterns patterns;

  public Decoder(Display display) {
    this.display = display;
    patterns = new Patterns(display);
  }

  /** Empty, with a warning that says why, if the position cannot be used. */
  public Optional<Position> decode(PhotoFolder folder, Consumer<String> warnings) {
    PhotoAssignment assignment = new PhotoAssignment(patterns, folder, warnings);
    PhotoReader reader = PhotoReader.suitedTo(display, folder.files());
    try {
      Matching matching = new Matching(assignment, reader);
      matching.match(folder.files());
      Screening.rejectOverexposed(assignment);
      assignment.requireEnough();
      Probes probes = new Probes(patterns, assignment.photos());
      matching.undoSwaps(probes, Gamma.ofFringes(probes.stack(assignment.slots)));
      Screening.rejectBlurred(assignment);
      assignment.requireEnough();
      PhotoStack stack = steadied(assignment, Gamma.ofFringes(probes.stack(assignment.slots)));
      if (Probes.disorder(probes.of(stack)) > MAX_DISORDER) {
        throw new UnusablePosition(
            "its photos do not show this display's patterns in order, or the camera moved between them");
      }
      return Optional.of(position(folder, assignment, stack, reader));
    } catch (UnusablePosition e) {
      assignment.warn("this position is left out: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static PhotoStack steadied(PhotoAssignment assignment, double exponent) {
    PhotoStack stack = assignment.stack().raisedTo(exponent);
    double[] gains = Stabilizer.gains(stack);
    PhotoStack even = Stabilizer.scaled(stack, gains);
    if (Screening.rejectDisplaced(assignment, even)) {
      assignment.requireEnough();
      return steadied(assignment, exponent);
    }
    for (int pattern = 0; pattern < gains.length; pattern++) {
      if (Math.max(gains[pattern], 1 / gains[pattern]) > NOTABLE_GAIN) {
        assignment.warn(
            pattern,
            String.format(
                Locale.ROOT,
                "%s, at %.1f times the others' light; corrected",
                gains[pattern] < 1 ? "overexposed" : "underexposed",
                1 / gains[pattern]));
      }
    }
    double misfit = Numbers.median(Arrays.stream(Screening.misfits(even)));
    if (misfit < STEADY_MISFIT) {
      return even;
    }
    PhotoStack aligned = Stabilizer.aligned(stack, assignment.photos().get(0).light().width);
    aligned = Stabilizer.scaled(aligned, Stabilizer.gains(aligned));
    double left = Numbers.median(Arrays.stream(Screening.misfits(aligned)));
    if (Math.min(left, misfit) > MAX_MISFIT) {
      throw new UnusablePosition(
          "the camera was shaken or moved between its photos, or they are out of order");
    }
    if (left > 0.7 * misfit) {
      return even;
    }
    assignment.warn("the camera trembled between photos; they were aligned");
    return aligned;
  }

  private Position position(
      PhotoFolder folder, PhotoAssignment assignment, PhotoStack stack, PhotoReader reader) {
    Photo any = assignment.photos().get(0);
    List<Observation> observations =
        new Observations(stack, any.light().width).list(display, any.frame());
    List<List<Observation>> patches = new ArrayList<>();
    double[] contrast = new double[display.panels().size()];
    for (int panel : IntStream.range(0, contrast.length).toArray()) {
      List<Observation> own =
          observations.stream().filter(observation -> observation.panel() == panel).toList();
      contrast[panel] = (moireContrast(stack, own, 0) + moireContrast(stack, own, 1)) / 2;
      patches.add(
          contrast[panel] > MIN_MOIRE_CONTRAST
              ? Patches.of(own, display.panels().get(panel).area(), patterns, any.light().width)
              : List.of());
    }
    if (patches.stream().allMatch(List::isEmpty)) {
      throw new UnusablePosition(
          "its photos show no moire; check that the barrier is on, and close the lens's aperture");
    }
    return new Position(
        folder.name(), any.frame(), patches, contrast, tones(assignment, observations, reader));
  }

  /**
   * The moire's contrast, corrected for the camera's blur, which the fine fringe's loss of contrast
   * measures.
   */
  private double moireContrast(PhotoStack stack, List<Observation> observations, int axis) {
    Fringe moire = patterns.moire(axis);
    Fringe fine = patterns.fine(axis);
    double beatPx = 1 / Math.abs(1 / display.cellPx() - 1 / moire.periodPx());
    return contrast(stack, observations, moire)
        / Math.pow(contrast(stack, observations, fine), Numbers.square(fine.periodPx() / beatPx));
  }

  private double contrast(PhotoStack stack, List<Observation> observations, Fringe fringe) {
    Fringe coarse = patterns.coarse(fringe.axis());
    return Numbers.median(
        observations.stream()
            .mapToDouble(s -> stack.amplitude(fringe, s.bin()) / stack.amplitude(coarse, s.bin())));
  }

  private Optional<Position.Tones> tones(
      PhotoAssignment assignment, List<Observation> observations, PhotoReader reader) {
    if (!assignment.has(Patterns.WHITE)
        || !assignment.has(Patterns.BLACK)
        || !assignment.has(Patterns.TONES)) {
      return Optional.empty();
    }
    Photo white = assignment.photo(Patterns.WHITE);
    if (white.clippedShare() > Screening.CLIPPED_FOR_TONE) {
      assignment.warn(
          Patterns.WHITE, "somewhat overexposed; tone and colour are not measured from here");
      return Optional.empty();
    }
    return Optional.of(
        new Position.Tones(
            observations,
            reader.readColour(white.file()).stream().map(channel -> channel.data).toList(),
            white.light().data,
            assignment.photo(Patterns.BLACK).light().data,
            assignment.photo(Patterns.TONES).light().data));
  }
}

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

/** Takes one position's photos from files to sights, naming every photo that is at fault. */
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
    Lineup lineup = new Lineup(patterns, folder, warnings);
    PhotoReader reader = PhotoReader.suitedTo(display, folder.files());
    try {
      Matching matching = new Matching(lineup, reader);
      matching.match(folder.files());
      Screening.rejectOverexposed(lineup);
      lineup.requireEnough();
      Probes probes = new Probes(patterns, lineup.photos());
      matching.undoSwaps(probes, Gamma.ofFringes(probes.stack(lineup.slots)));
      Screening.rejectBlurred(lineup);
      lineup.requireEnough();
      Stack stack = steadied(lineup, Gamma.ofFringes(probes.stack(lineup.slots)));
      if (Probes.disorder(probes.of(stack)) > MAX_DISORDER) {
        throw new UnusablePosition(
            "its photos do not show this display's patterns in order, or the camera moved between them");
      }
      return Optional.of(position(folder, lineup, stack, reader));
    } catch (UnusablePosition e) {
      lineup.warn("this position is left out: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static Stack steadied(Lineup lineup, double exponent) {
    Stack stack = lineup.stack().raisedTo(exponent);
    double[] gains = Steadying.gains(stack);
    Stack even = Steadying.scaled(stack, gains);
    if (Screening.rejectDisplaced(lineup, even)) {
      lineup.requireEnough();
      return steadied(lineup, exponent);
    }
    for (int pattern = 0; pattern < gains.length; pattern++) {
      if (Math.max(gains[pattern], 1 / gains[pattern]) > NOTABLE_GAIN) {
        lineup.warn(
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
    Stack aligned = Steadying.aligned(stack, lineup.photos().get(0).light().width);
    aligned = Steadying.scaled(aligned, Steadying.gains(aligned));
    double left = Numbers.median(Arrays.stream(Screening.misfits(aligned)));
    if (Math.min(left, misfit) > MAX_MISFIT) {
      throw new UnusablePosition(
          "the camera was shaken or moved between its photos, or they are out of order");
    }
    if (left > 0.7 * misfit) {
      return even;
    }
    lineup.warn("the camera trembled between photos; they were aligned");
    return aligned;
  }

  private Position position(PhotoFolder folder, Lineup lineup, Stack stack, PhotoReader reader) {
    Photo any = lineup.photos().get(0);
    List<Observation> sights =
        new Observations(stack, any.light().width).list(display, any.frame());
    List<List<Observation>> patches = new ArrayList<>();
    double[] contrast = new double[display.panels().size()];
    for (int panel : IntStream.range(0, contrast.length).toArray()) {
      List<Observation> own = sights.stream().filter(sight -> sight.panel() == panel).toList();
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
        folder.name(), any.frame(), patches, contrast, tones(lineup, sights, reader));
  }

  /** The fine wave's loss measures the blur within the photo, which is then taken out. */
  private double moireContrast(Stack stack, List<Observation> sights, int axis) {
    Fringe moire = patterns.moire(axis);
    Fringe fine = patterns.fine(axis);
    double beatPx = 1 / Math.abs(1 / display.cellPx() - 1 / moire.periodPx());
    return contrast(stack, sights, moire)
        / Math.pow(contrast(stack, sights, fine), Numbers.square(fine.periodPx() / beatPx));
  }

  private double contrast(Stack stack, List<Observation> sights, Fringe fringe) {
    Fringe coarse = patterns.coarse(fringe.axis());
    return Numbers.median(
        sights.stream()
            .mapToDouble(s -> stack.amplitude(fringe, s.bin()) / stack.amplitude(coarse, s.bin())));
  }

  private Optional<Position.Tones> tones(
      Lineup lineup, List<Observation> sights, PhotoReader reader) {
    if (!lineup.has(Patterns.WHITE) || !lineup.has(Patterns.BLACK) || !lineup.has(Patterns.TONES)) {
      return Optional.empty();
    }
    Photo white = lineup.photo(Patterns.WHITE);
    if (white.clippedShare() > Screening.CLIPPED_FOR_TONE) {
      lineup.warn(
          Patterns.WHITE, "somewhat overexposed; tone and colour are not measured from here");
      return Optional.empty();
    }
    return Optional.of(
        new Position.Tones(
            sights,
            reader.readColour(white.file()).stream().map(channel -> channel.data).toList(),
            white.light().data,
            lineup.photo(Patterns.BLACK).light().data,
            lineup.photo(Patterns.TONES).light().data));
  }
}

package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.photos.Photo;
import fovlight.internal.calibration.photos.PhotoFolder;
import fovlight.internal.calibration.photos.PhotoReader;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches photos to patterns: by name or else by order, and then by what they show. */
final class Matching {
  private static final double CLEAR_GAIN = 0.25;
  private static final int MAX_SWAPS = 4;

  private final PhotoAssignment assignment;
  private final PhotoReader reader;
  private final List<String> names;

  Matching(PhotoAssignment assignment, PhotoReader reader) {
    this.assignment = assignment;
    this.reader = reader;
    names = assignment.patterns.names();
  }

  void match(List<Path> files) {
    Map<Integer, List<Path>> named =
        files.stream().collect(Collectors.groupingBy(f -> PhotoFolder.patternOf(f, names)));
    if (2 * named.getOrDefault(-1, List.of()).size() < files.size()) {
      byName(named);
    } else {
      byOrder(files);
    }
    assignment.requireEnough();
  }

  private void byName(Map<Integer, List<Path>> named) {
    List<Optional<Path>> files = new ArrayList<>();
    for (int pattern = 0; pattern < names.size(); pattern++) {
      List<Path> candidates = named.getOrDefault(pattern, List.of());
      files.add(candidates.stream().findFirst());
      if (candidates.isEmpty()) {
        assignment.warn("the photo of " + names.get(pattern) + " is missing");
      } else if (candidates.size() > 1) {
        assignment.warn(
            "several photos of "
                + names.get(pattern)
                + "; using "
                + candidates.get(0).getFileName());
      }
    }
    Collections.copy(assignment.slots, read(files));
  }

  /** With one photo too few or too many, tries every place for the gap or the spare. */
  private void byOrder(List<Path> files) {
    int spare = files.size() - names.size();
    if (Math.abs(spare) > 1) {
      throw new UnusablePosition(
          files.size()
              + " photos for "
              + names.size()
              + " patterns: "
              + (spare < 0 ? -spare + " are missing" : spare + " too many")
              + ", and their names do not tell which");
    }
    List<Optional<Photo>> photos = read(files.stream().map(Optional::of).toList());
    if (spare == 0) {
      Collections.copy(assignment.slots, photos);
      return;
    }
    Probes probes =
        new Probes(assignment.patterns, photos.stream().flatMap(Optional::stream).toList());
    double[] disorders =
        IntStream.range(0, Math.max(files.size(), names.size()))
            .mapToDouble(at -> Probes.disorder(probes.stack(mended(photos, at))))
            .toArray();
    int at =
        IntStream.range(0, disorders.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> disorders[i]))
            .orElseThrow();
    Collections.copy(assignment.slots, mended(photos, at));
    if (spare > 0) {
      assignment.warn(files.get(at).getFileName() + " is one photo too many; it is not used");
    } else {
      String place =
          at == 0
              ? "before " + files.get(0).getFileName()
              : "after " + files.get(at - 1).getFileName();
      assignment.warn("the photo of " + names.get(at) + " is missing, " + place);
    }
  }

  private List<Optional<Photo>> mended(List<Optional<Photo>> photos, int at) {
    List<Optional<Photo>> mended = new ArrayList<>(photos);
    if (photos.size() > names.size()) {
      mended.remove(at);
    } else {
      mended.add(at, Optional.empty());
    }
    return mended;
  }

  private List<Optional<Photo>> read(List<Optional<Path>> files) {
    List<Optional<Photo>> photos = files.stream().map(file -> file.flatMap(this::read)).toList();
    Photo.Frame usual =
        photos.stream()
            .flatMap(Optional::stream)
            .collect(Collectors.groupingBy(Photo::frame, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(() -> new UnusablePosition("none of its photos can be read"))
            .getKey();
    return photos.stream().map(photo -> photo.filter(p -> hasFrame(p, usual))).toList();
  }

  private boolean hasFrame(Photo photo, Photo.Frame usual) {
    if (!photo.frame().equals(usual)) {
      assignment.warn(
          photo.name() + " differs from the others in size or orientation; it is not used");
    }
    return photo.frame().equals(usual);
  }

  private Optional<Photo> read(Path file) {
    try {
      return Optional.of(reader.read(file));
    } catch (BadInputException e) {
      assignment.warnAsIs(e.getMessage() + "; it is not used");
      return Optional.empty();
    }
  }

  /**
   * Greedily swaps the two photos that most lower {@link Probes#disorder}, while that clearly
   * helps.
   */
  void undoSwaps(Probes probes, double exponent) {
    for (int round = 0; round < MAX_SWAPS; round++) {
      PhotoStack stack = probes.stack(assignment.slots).raisedTo(exponent);
      double bar = Probes.disorder(stack) - CLEAR_GAIN;
      int[] best = {};
      for (int a = 0; bar > 0 && a < names.size(); a++) {
        for (int b = a + 1; assignment.has(a) && b < names.size(); b++) {
          float[][] light = stack.light.clone();
          light[a] = stack.light[b];
          light[b] = stack.light[a];
          double disorder =
              assignment.has(b) ? Probes.disorder(new PhotoStack(assignment.patterns, light)) : bar;
          if (disorder < bar) {
            bar = disorder;
            best = new int[] {a, b};
          }
        }
      }
      if (best.length == 0) {
        return;
      }
      assignment.warn(
          assignment.photo(best[0]).name()
              + " and "
              + assignment.photo(best[1]).name()
              + " are swapped; each is used in the other's place");
      Collections.swap(assignment.slots, best[0], best[1]);
    }
  }
}

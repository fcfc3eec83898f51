package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.photos.Photo;
import fovlight.internal.calibration.photos.PhotoFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Which photo of a position shows which pattern, and what was wrong with them. */
final class PhotoAssignment {
  final Patterns patterns;
  final List<Optional<Photo>> slots;
  private final PhotoFolder folder;
  private final Consumer<String> warnings;

  PhotoAssignment(Patterns patterns, PhotoFolder folder, Consumer<String> warnings) {
    this.patterns = patterns;
    this.folder = folder;
    this.warnings = warnings;
    slots = new ArrayList<>();
    patterns.names().forEach(name -> slots.add(Optional.empty()));
  }

  Photo photo(int pattern) {
    return slots.get(pattern).orElseThrow();
  }

  boolean has(int pattern) {
    return slots.get(pattern).isPresent();
  }

  List<Photo> photos() {
    return slots.stream().flatMap(Optional::stream).toList();
  }

  void warn(String problem) {
    warnings.accept(folder.path() + ": " + problem);
  }

  void warn(int pattern, String problem) {
    warnings.accept(photo(pattern).file() + ": " + problem);
  }

  void warnAsIs(String message) {
    warnings.accept(message);
  }

  void reject(int pattern, String problem) {
    warn(pattern, problem + "; it is not used (pattern " + patterns.names().get(pattern) + ")");
    slots.set(pattern, Optional.empty());
  }

  /** Requires three of each fringe's four phase steps, since the fourth follows from them. */
  void requireEnough() {
    for (Fringe fringe : patterns.fringes()) {
      List<String> lost =
          IntStream.range(fringe.first(), fringe.first() + Fringe.STEPS)
              .filter(pattern -> !has(pattern))
              .mapToObj(patterns.names()::get)
              .toList();
      if (lost.size() > 1) {
        throw new UnusablePosition("it has no usable photo of " + String.join(", ", lost));
      }
    }
  }

  PhotoStack stack() {
    return new PhotoStack(
        patterns,
        slots.stream()
            .map(slot -> slot.map(photo -> photo.light().data).orElse(PhotoStack.LOST))
            .toArray(float[][]::new));
  }
}

package fovlight.internal.sequence;

import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.output.PanelImages;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A sequence's files: which frames are finished, and the writing of the rest. */
public final class FrameFolder {
  final SequenceSpec sequence;
  final FramePattern pattern;
  final PanelImages images;
  private final FrameSignature stamps;

  /**
   * Creates the folder, and fails now if it cannot be written.
   *
   * @param source metadata that names the scene, and is not compared
   */
  public FrameFolder(
      SequenceSpec sequence, FramePattern pattern, boolean perPanel, Map<String, String> source) {
    this.sequence = sequence;
    this.pattern = pattern;
    images = new PanelImages(sequence.display(), perPanel);
    stamps = new FrameSignature(sequence, source);
    create(pattern.folder());
  }

  static void create(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(e.getFile() + ": a file, where a folder is needed", e);
    } catch (IOException e) {
      throw BadInputException.cannot("create", folder, e);
    }
  }

  /** The frames that are missing, cut short or made from something else, which it warns of. */
  int[] unfinished(FrameRange range, Consumer<String> warnings) {
    IntStream.Builder unfinished = IntStream.builder();
    Set<String> changes = new TreeSet<>();
    int outdated = 0;
    IntSummaryStatistics older = new IntSummaryStatistics();
    IntPredicate mayExist = pattern.mayExist(range, images.perPanel());
    for (int frame : range.numbers().toArray()) {
      if (!mayExist.test(frame)) {
        unfinished.add(frame);
        continue;
      }
      List<Map<String, String>> found =
          files(frame).stream().map(CanvasFile::metadata).flatMap(Optional::stream).toList();
      if (found.size() < files(frame).size()) {
        unfinished.add(frame);
        continue;
      }
      Map<String, String> wanted = stamps.of(frame);
      List<String> changed =
          found.stream()
              .flatMap(stamp -> FrameSignature.differences(stamp, wanted).stream())
              .toList();
      if (!changed.isEmpty()) {
        unfinished.add(frame);
        changes.addAll(changed);
        outdated++;
      } else if (FrameSignature.isOtherGeneration(found.get(0), wanted)) {
        older.accept(frame);
      }
    }
    if (outdated > 0) {
      warnings.accept(
          pattern.folder()
              + ": replacing "
              + Progress.frames(outdated)
              + " with a different "
              + String.join(", ", changes));
    }
    int[] frames = unfinished.build().toArray();
    if (older.getCount() > 0) {
      String span = older.getCount() == 1 ? "" : " to " + older.getMax();
      warnOfOlder(
          Progress.frames((int) older.getCount()) + " (" + older.getMin() + span + ")", warnings);
    } else if (frames.length > 0 && adjoinsOlder(range, stamps.of(frames[0]))) {
      warnOfOlder("the frames next to this range", warnings);
    }
    if (frames.length > 0) {
      files(frames[0]).forEach(AtomicFile::requireWritable);
    }
    return frames;
  }

  private boolean adjoinsOlder(FrameRange range, Map<String, String> wanted) {
    return IntStream.of(range.first() - 1, range.last() + 1)
        .filter(frame -> frame >= 0)
        .mapToObj(frame -> CanvasFile.metadata(files(frame).get(0)))
        .flatMap(Optional::stream)
        .anyMatch(found -> FrameSignature.isOtherGeneration(found, wanted));
  }

  private void warnOfOlder(String frames, Consumer<String> warnings) {
    warnings.accept(
        pattern.folder()
            + ": keeping "
            + frames
            + " from an earlier release, though new pictures are made differently; to redo the"
            + " old frames, delete them and render them again");
  }

  void write(int frame, Canvas canvas) {
    Map<String, String> stamp = stamps.of(frame);
    List<Path> files = files(frame);
    for (int i = 0; i < files.size(); i++) {
      FrameFile.write(files.get(i), images.picture(canvas, i), stamp);
    }
  }

  /** Removes what killed runs left of these frames, and nothing of another shard's. */
  void tidy(FrameRange range) {
    FrameFile.leftovers(pattern.folder())
        .forEach(
            (target, scratch) -> {
              if (range.contains(
                  pattern.numberOf(String.valueOf(target.getFileName()), images.perPanel()))) {
                scratch.forEach(FrameFile::discard);
              }
            });
  }

  private List<Path> files(int frame) {
    return images.files(pattern.file(frame));
  }
}

package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.FramePicture;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.output.PanelCodes;
import fovlight.internal.output.PanelImages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rendered frames on disk, checked against a display, with the time of each. */
public final class FrameList {
  static final String DISPLAY_DIGEST_KEY = "Display digest";

  private static final double USUAL_FRAMES_PER_S = 30;
  private static final double LONGEST_GAP_S = 3600;

  private final Display display;
  private final int firstNumber;
  private final List<Path> canvases;
  private final boolean perPanel;
  private final double[] timesS;

  /**
   * Looks at every file's size and end now, so that few faults are left to stop the show.
   *
   * @param range null for all frames
   * @param framesPerS if empty, the times in the files' metadata hold
   */
  public FrameList(
      Path source,
      Display display,
      @Nullable FrameRange range,
      OptionalDouble framesPerS,
      Consumer<String> warnings) {
    this.display = display;
    NavigableMap<Integer, Path> found = FrameNames.find(source);
    firstNumber = range == null ? found.firstKey() : range.first();
    canvases =
        FrameNames.gapless(
            source, found, firstNumber, range == null ? found.lastKey() : range.last());
    Path first = canvases.get(0);
    perPanel =
        FrameNames.namesAPanel(source)
            || (!Files.exists(first) && Files.exists(panelFile(first, 1)));
    if (perPanel && Files.exists(panelFile(first, display.panels().size() + 1))) {
      throw new BadInputException(
          panelFile(first, display.panels().size() + 1)
              + ": "
              + display.name()
              + " has no such panel"
              + hint(panelFile(first, 1)));
    }
    timesS = new double[canvases.size()];
    String digest = Fingerprints.stamped(display);
    boolean warned = false;
    SameScene sameScene = new SameScene(warnings);
    for (int index = 0; index < timesS.length; index++) {
      Map<String, String> metadata = inspect(index, sameScene);
      timesS[index] = timeS(metadata);
      if (!warned && !metadata.getOrDefault(DISPLAY_DIGEST_KEY, digest).equals(digest)) {
        warned = true;
        Path file = files(index).get(0);
        warnings.accept(file + ": made for another display, or another calibration" + hint(file));
      }
    }
    if (framesPerS.isPresent() || !timesRise()) {
      Arrays.setAll(timesS, index -> index / framesPerS.orElse(USUAL_FRAMES_PER_S));
    }
  }

  private Map<String, String> inspect(int index, SameScene sameScene) {
    List<Path> files = files(index);
    Map<String, String> metadata = Map.of();
    for (int part = 0; part < files.size(); part++) {
      Path file = files.get(part);
      FramePicture.Size size = FramePicture.size(file);
      if (!size.equals(size(part))) {
        String whose = perPanel ? "panel " + (part + 1) : "the canvas";
        throw new BadInputException(
            file
                + ": "
                + size
                + " pixels, but "
                + whose
                + " of "
                + display.name()
                + " is "
                + size(part)
                + hint(file));
      }
      Optional<Map<String, String>> read = CanvasFile.metadata(file);
      if (read.isEmpty()) {
        // It lacks its end: this names the fault, unless bytes were only appended.
        FramePicture.read(file, size);
      }
      metadata = read.orElse(Map.of());
      sameScene.check(file, metadata);
    }
    return metadata;
  }

  private String hint(Path file) {
    return CanvasFile.metadata(file)
        .map(metadata -> metadata.get("Display"))
        .filter(name -> !name.equals(display.name()))
        .map(
            name ->
                "; it was rendered for '"
                    + name.replaceAll("\\p{Cntrl}", " ")
                    + "', so give that as --display")
        .orElse("");
  }

  /** NaN if the file does not say. */
  private static double timeS(Map<String, String> metadata) {
    try {
      return Double.parseDouble(
          metadata.getOrDefault(SequenceSpec.SHOWN_KEY, metadata.getOrDefault("Time", "NaN")));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private boolean timesRise() {
    return IntStream.range(1, timesS.length)
        .mapToDouble(index -> timesS[index] - timesS[index - 1])
        .allMatch(gapS -> gapS > 0 && gapS <= LONGEST_GAP_S);
  }

  private static Path panelFile(Path canvas, int number) {
    return String.valueOf(canvas.getFileName()).contains(".")
        ? PanelImages.files(canvas, number).get(number - 1)
        : canvas;
  }

  /** Whether this names several frames, and not one picture. */
  public static boolean isSequence(Path source) {
    return Files.isDirectory(source) || (!Files.exists(source) && FramePattern.hasNumber(source));
  }

  public List<Path> files() {
    return IntStream.range(0, count()).mapToObj(this::files).flatMap(List::stream).toList();
  }

  private List<Path> files(int index) {
    return PanelImages.files(canvases.get(index), perPanel ? display.panels().size() : 0);
  }

  private FramePicture.Size size(int part) {
    return perPanel
        ? PanelImages.size(display.panels().get(part))
        : new FramePicture.Size(display.widthPx(), display.heightPx());
  }

  public int count() {
    return canvases.size();
  }

  public int firstNumber() {
    return firstNumber;
  }

  public double timeS(int index) {
    return timesS[index];
  }

  /** The mean. */
  public double framesPerS() {
    int last = count() - 1;
    return last == 0 ? USUAL_FRAMES_PER_S : last / (timesS[last] - timesS[0]);
  }

  /** Such as "90 frames at 30.0 a second". */
  public String description() {
    return count() == 1
        ? "1 frame"
        : String.format(Locale.ROOT, "%d frames at %.1f a second", count(), framesPerS());
  }

  /** The whole canvas. Any thread may call it. */
  public Raster read(int index) {
    List<Path> files = files(index);
    if (!perPanel) {
      return PanelCodes.of(FramePicture.read(files.get(0), size(0)), display);
    }
    Raster canvas = Raster.blank(display.widthPx(), display.heightPx());
    Arrays.fill(canvas.pixels().array(), Raster.opaque(0, 0, 0));
    for (int part = 0; part < files.size(); part++) {
      Panel panel = display.panels().get(part);
      Canvas picture = FramePicture.read(files.get(part), size(part));
      PanelImages.paste(
          Canvas.of(PanelCodes.of(picture, panel.response())), panel, Canvas.of(canvas));
    }
    return canvas;
  }

  /** Warns once of files from different scenes, as a short render over a longer one leaves. */
  private static final class SameScene {
    private final Consumer<String> warnings;
    private @Nullable Path firstFile;
    private Map<String, String> first = Map.of();
    private boolean warned;

    SameScene(Consumer<String> warnings) {
      this.warnings = warnings;
    }

    void check(Path file, Map<String, String> metadata) {
      // A scene may be renamed between runs, so its name counts only where a digest is missing.
      String digest = FrameSignature.SCENE_DIGEST_KEY;
      String key =
          first.containsKey(digest) && metadata.containsKey(digest)
              ? digest
              : SceneMetadata.NAME_KEY;
      if (warned || !metadata.containsKey(key)) {
        return;
      }
      if (firstFile != null && !Objects.equals(first.get(key), metadata.get(key))) {
        warned = true;
        warnings.accept(
            file
                + ": shows another scene than "
                + firstFile.getFileName()
                + ", or another version of it; render again, or choose a part with --frames");
      } else if (!first.containsKey(digest)) {
        firstFile = file;
        first = metadata;
      }
    }
  }
}

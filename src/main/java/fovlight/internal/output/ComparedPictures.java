package fovlight.internal.output;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.PictureFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.FlatDifference;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.perception.Luminance;
import fovlight.internal.perception.RetinalDifference;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.perception.ViewingConditions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** Two picture files of one size, and what they tell of how they were meant to be seen. */
public final class ComparedPictures {
  /** A little more than 7680 x 4320. */
  private static final long MAX_FLAT_PIXELS = 36_000_000;

  /**
   * Displays to assume when the files name none: the one of the picture's size, else the first if
   * the picture fits on it, else the second.
   */
  private static final List<String> GUESSES = List.of("monitor", "monitor-4k", "prototype");

  private static final int FULL_16_BITS = 0xFFFF;
  private static final int ALPHA = 3;

  private final Path referenceFile;
  private final Path testFile;
  private final Canvas reference;
  private final Canvas test;

  public ComparedPictures(Path referenceFile, Path testFile) {
    this.referenceFile = referenceFile;
    this.testFile = testFile;
    reference = overBlack(PictureFile.readCanvas(referenceFile));
    test = overBlack(PictureFile.readCanvas(testFile));
    if (!size(reference).equals(size(test))) {
      throw new BadInputException(
          testFile + ": is " + size(test) + ", but " + referenceFile + " is " + size(reference));
    }
  }

  /** The display that the files name, or else the usual one for their size. */
  public Display likelyDisplay() {
    Optional<String> named = note(testFile, "Display").or(() -> note(referenceFile, "Display"));
    if (named.isPresent()) {
      String name = named.get();
      if (!note(referenceFile, "Display").orElse(name).equals(name)) {
        throw new BadInputException(
            referenceFile
                + " and "
                + testFile
                + " are for different displays; choose with --display");
      }
      if (!DisplayReader.BUILT_IN.contains(name)) {
        throw new BadInputException(
            testFile + ": made for a display that is not built in; give its file with --display");
      }
      Display own = DisplayReader.load(name);
      // Retinal images and views name their display too, but are ordinary pictures.
      if (own.overlay().showsCanvasDirectly()
          || fills(own)
          || own.panels().stream().anyMatch(this::fills)) {
        return own;
      }
    }
    List<Display> guesses = GUESSES.stream().map(DisplayReader::load).toList();
    Display monitor = guesses.get(0);
    boolean small = test.widthPx() <= monitor.widthPx() && test.heightPx() <= monitor.heightPx();
    return guesses.stream().filter(this::fills).findFirst().orElse(guesses.get(small ? 0 : 1));
  }

  /** The gaze in the test picture's metadata, or else the centre. */
  public Vector2d likelyGaze() {
    String[] parts = note(testFile, "Gaze").orElse("").split(",", -1);
    try {
      Vector2d gaze =
          new Vector2d(Double.parseDouble(parts[0]), Double.parseDouble(parts[parts.length - 1]));
      return parts.length == 2 && gaze.isFinite() ? gaze : new Vector2d(0.5);
    } catch (NumberFormatException noneOrLost) {
      return new Vector2d(0.5);
    }
  }

  /** Refuses a display on which these pictures cannot be judged. */
  public void requireSuited(Display display) {
    if (display.overlay().showsCanvasDirectly()) {
      if ((long) test.widthPx() * test.heightPx() > MAX_FLAT_PIXELS) {
        throw new BadInputException(
            testFile + ": " + size(test) + " is past the limit of 36 million pixels to compare");
      }
    } else if (!display.overlay().givesFocusCues()) {
      throw new BadInputException(
          display.name()
              + ": "
              + display.overlay().description()
              + ", but compare needs a flat monitor, or a display that gives focus cues."
              + " Compare single views with --display monitor");
    } else if (!fills(display)) {
      throw new BadInputException(
          testFile
              + ": is "
              + size(test)
              + ", but display '"
              + display.name()
              + "' is "
              + (display.widthPx() + " x " + display.heightPx())
              + "; name the image's own with --display, or a flat one such as monitor");
    }
  }

  /** {@code sweep} replaces the usual focus distances of a display with focus cues. */
  public ComparisonReport compare(
      Context context,
      Display display,
      ViewingConditions viewing,
      Vector2d gaze,
      @Nullable FocusSweep sweep) {
    if (display.overlay().showsCanvasDirectly()) {
      Response response = display.panels().get(0).response();
      try (FlatDifference metric = new FlatDifference(context, display, viewing)) {
        var seen =
            metric.compare(light(reference, response), light(test, response), gaze.x, gaze.y);
        return new ComparisonReport(display, viewing, gaze, seen, null);
      }
    }
    try (RetinalQuality retina = new RetinalQuality(context, display);
        RetinalDifference metric = new RetinalDifference(context, display, viewing)) {
      List<RetinalQuality.Seen> seen =
          List.of(reference, test).stream()
              .map(canvas -> PanelCodes.of(canvas, display))
              .map(codes -> sweep == null ? retina.see(codes) : retina.see(codes, sweep))
              .toList();
      RetinalDifference.Cases cases = metric.compare(seen.get(0), seen.get(1), gaze.x, gaze.y);
      return new ComparisonReport(display, viewing, gaze, cases.worst(), cases);
    }
  }

  private static Luminance light(Canvas canvas, Response response) {
    int widthPx = canvas.widthPx();
    if (canvas.format() == CanvasFormat.CODES_8) {
      return Luminance.of(canvas.raster(), response);
    }
    Luminance.Levels levels =
        canvas.format() == CanvasFormat.LIGHT
            ? (channel, bits) -> Half.light(bits)
            : (channel, code) -> response.light(channel, code / (double) FULL_16_BITS);
    Luminance.Codes codes =
        (pixel, channel) -> canvas.get(pixel % widthPx, pixel / widthPx, channel);
    return Luminance.of(widthPx, canvas.heightPx(), codes, FULL_16_BITS, levels);
  }

  /** What is transparent shows black, whatever colour the file keeps under it. */
  private static Canvas overBlack(Canvas canvas) {
    if (canvas.format() == CanvasFormat.LIGHT) {
      return canvas;
    }
    int opaque = canvas.format() == CanvasFormat.CODES_8 ? 255 : FULL_16_BITS;
    for (int row = 0; row < canvas.heightPx(); row++) {
      for (int column = 0; column < canvas.widthPx(); column++) {
        int alpha = canvas.get(column, row, ALPHA);
        if (alpha < opaque) {
          float cover = (float) alpha / opaque;
          canvas.set(
              column,
              row,
              Math.round(cover * canvas.get(column, row, 0)),
              Math.round(cover * canvas.get(column, row, 1)),
              Math.round(cover * canvas.get(column, row, 2)));
        }
      }
    }
    return canvas;
  }

  private boolean fills(Display display) {
    return test.widthPx() == display.widthPx() && test.heightPx() == display.heightPx();
  }

  private boolean fills(Panel panel) {
    return test.widthPx() == panel.area().width() && test.heightPx() == panel.area().height();
  }

  private static Optional<String> note(Path file, String key) {
    return Optional.ofNullable(CanvasFile.metadata(file).orElse(Map.of()).get(key));
  }

  private static String size(Canvas canvas) {
    return canvas.widthPx() + " x " + canvas.heightPx();
  }
}

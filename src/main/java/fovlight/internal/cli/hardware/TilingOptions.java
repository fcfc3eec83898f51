package fovlight.internal.cli.hardware;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.display.Panel;
import fovlight.internal.hardware.Tiling;
import fovlight.internal.io.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a grid of panels. */
@HelpGroup("Panels")
final class TilingOptions {
  private static final Pattern GRID = Pattern.compile("(\\d{1,6})(?:\\s*[xX×,]\\s*(\\d{1,6}))?");

  @Option(
      names = "--panels",
      paramLabel = "COLUMNS[xROWS]",
      description = "How the panels are tiled (default: 1 with --panel-size).")
  private @Nullable String grid;

  @Option(
      names = "--panel-size",
      paramLabel = "WxH",
      description = "One panel's pixels, as mounted.")
  private @Nullable String size;

  @Option(names = "--pixel-pitch", paramLabel = "MM", description = "From pixel to pixel.")
  private @Nullable Double pixelPitchMm;

  @Option(names = "--diagonal", paramLabel = "INCHES", description = "Instead of --pixel-pitch.")
  private @Nullable Double diagonalInches;

  @Option(names = "--seam", paramLabel = "MM", description = "The dark strip between panels.")
  private @Nullable Double seamMm;

  /** The panels asked for. What was not given is taken from {@code known}. */
  List<Panel> panels(List<Panel> known) {
    if (pixelPitchMm != null && diagonalInches != null) {
      throw new BadInputException("give --pixel-pitch or --diagonal, not both");
    }
    boolean pitchGiven = pixelPitchMm != null || diagonalInches != null;
    if (grid == null && size == null && seamMm == null && !pitchGiven) {
      return known;
    }
    if (size != null && !pitchGiven) {
      throw new BadInputException("--panel-size needs --pixel-pitch or --diagonal");
    }
    Panel first = known.get(0);
    int columns = (int) known.stream().mapToInt(p -> p.area().left()).distinct().count();
    int[] count = size == null ? new int[] {columns, known.size() / columns} : new int[] {1, 1};
    int[] pixels = {first.area().width(), first.area().height()};
    if (grid != null) {
      count = pair("--panels", grid, true, 64);
    }
    if (size != null) {
      pixels = pair("--panel-size", size, false, 32_768);
    }
    within("the number of --panels", count[0] * count[1], 1, 64);
    double pitchMm = pixelPitchMm == null ? first.pixelPitchMm() : pixelPitchMm;
    if (diagonalInches != null) {
      double inches = within("--diagonal", diagonalInches, 0.1, 200);
      pitchMm = Tiling.pixelPitchMm(pixels[0], pixels[1], inches);
    }
    return new Tiling(
            count[0],
            count[1],
            pixels[0],
            pixels[1],
            within("--pixel-pitch", pitchMm, 0.0005, 10),
            seamMm == null ? 0 : within("--seam", seamMm, 0, 1000))
        .panels();
  }

  private static int[] pair(String option, String text, boolean secondOptional, int most) {
    Matcher match = GRID.matcher(text.strip());
    if (!match.matches() || (match.group(2) == null && !secondOptional)) {
      throw new BadInputException(option + " '" + text + "' is not two whole numbers, as in 3x2");
    }
    int across = Integer.parseInt(match.group(1));
    int down = match.group(2) == null ? 1 : Integer.parseInt(match.group(2));
    return new int[] {(int) within(option, across, 1, most), (int) within(option, down, 1, most)};
  }
}

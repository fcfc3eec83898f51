package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.BitDepthOption;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.opencl.Context;
import fovlight.internal.sequence.Progress;
import fovlight.internal.sequence.SequenceSpec;
import fovlight.internal.sequence.ViewFiles;
import fovlight.internal.sequence.ViewGrid;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight views}. */
@Command(name = "views", description = "Render a grid of ordinary pictures from across the eyebox.")
public final class ViewsCommand implements Runnable {
  private static final Pattern GRID =
      Pattern.compile("(100|[1-9]\\d?)\\s*[xX×]\\s*(100|[1-9]\\d?)");

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png",
      description =
          "One sheet, as PNG or EXR. A name such as DIR/view-%%02d.png makes a file each.")
  @Writes(Writes.Kind.DERIVED)
  private Path output;

  @Option(names = "--separate", description = "Write a file each, as OUT-ROW-COLUMN.png.")
  private boolean separate;

  @Mixin private BitDepthOption bitDepth;

  @Option(names = "--grid", paramLabel = "CxR", description = "Columns and rows (default: 3x3).")
  private String size = "3x3";

  @Option(names = "--width", paramLabel = "PX", description = "Of each view (default: 1024).")
  private int widthPx = 1024;

  @Option(
      names = "--spacing",
      paramLabel = "MM",
      description = "Between neighbouring views (default: so that they fill the viewing zone).")
  private @Nullable Double spacingMm;

  @Mixin private DisplayOption displayOption;
  @Mixin private FullRenderOptions sceneOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    CanvasFormat format = bitDepth.requireFormat(output);
    Display display = displayOption.load();
    ViewGrid grid = grid(display);
    ViewFiles files = new ViewFiles(grid, output, separate, format);
    PrintWriter err = spec.commandLine().getErr();
    try (Context context = deviceOption.open()) {
      SequenceSpec still = sceneOptions.load(display, format);
      files.write(context, still, sceneOptions.source(display), Progress.on(err));
    }
    spec.commandLine().getOut().println(grid.summary());
  }

  private ViewGrid grid(Display display) {
    Matcher sides = GRID.matcher(size.strip());
    require(sides.matches(), "--grid '" + size + "' is not CxR, each from 1 to 100, as in 5x3");
    return ViewGrid.of(
        display,
        Integer.parseInt(sides.group(1)),
        Integer.parseInt(sides.group(2)),
        (int) within("--width", widthPx, 1, ViewGrid.MAX_SIDE_PX),
        spacingMm == null ? null : within("--spacing", spacingMm, 0.001, 1000));
  }
}

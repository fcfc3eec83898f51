package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.BitDepthOption;
import fovlight.internal.cli.options.BlurOptions;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.PictureFile;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.DepthPicture;
import fovlight.internal.render.flat.PictureBlur;
import fovlight.internal.render.request.Blur;
import java.nio.file.Path;
import java.util.Map;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight blur}. */
@Command(
    name = "blur",
    description = "Give your own colour and depth pictures foveated depth-of-field blur.")
public final class BlurCommand implements Runnable {
  private static final double MAX_MM = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "COLOUR", description = "An sRGB picture, or a linear EXR.")
  private Path colourFile;

  @Parameters(
      index = "1",
      paramLabel = "DEPTH",
      description =
          "A 16-bit PNG in millimetres, an EXR in metres, or any picture with --depth-range.")
  private Path depthFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png",
      description = "Or OUT.exr.")
  @Writes
  private Path output;

  @Mixin private BitDepthOption bitDepth;

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.GazePoint.class,
      description = "In the picture's widths and heights from the bottom left (default: 0.5,0.5).")
  private Vector2d gaze = new Vector2d(0.5);

  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description = "The flat monitor that will show it (default: monitor).")
  private String displayName = "monitor";

  @Option(
      names = "--depth-unit-mm",
      paramLabel = "MM",
      description = "The length of one unit of DEPTH.")
  private @Nullable Double unitMm;

  @Option(
      names = "--depth-range",
      paramLabel = "BLACK,WHITE",
      converter = Coordinates.Xy.class,
      description = "The depths of DEPTH's black and white, in millimetres.")
  private @Nullable Vector2d rangeMm;

  @Option(
      names = "--inverse-depth",
      description = "That range is even in 1 / depth, as disparity and z-buffers are.")
  private boolean inverse;

  @Mixin private BlurOptions blurOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    CanvasFormat format = bitDepth.requireFormat(output);
    Blur blur = blurOptions.blur();
    DepthPicture.Scale scale = scale();

    Display monitor = DisplayReader.load(displayName).requireFlat();
    AtomicFile.requireWritable(output);
    Canvas colour = PictureFile.readCanvas(colourFile);
    format.requireRoom(colourFile.toString(), colour.widthPx(), colour.heightPx());
    DepthPicture depth = DepthPicture.read(depthFile, scale, colour.widthPx(), colour.heightPx());
    double focusMm = depth.depthAtMm(gaze);
    try (Context context = deviceOption.open()) {
      Canvas blurred =
          new PictureBlur(context, monitor, blur, format)
              .apply(colour, depth.depthsMm(), gaze, focusMm);
      CanvasFile.write(
          output,
          blurred,
          Map.of(
              "Display", monitor.name(), "Gaze", gaze.x + "," + gaze.y, "Foveation", blur.words()));
    }
    spec.commandLine()
        .getOut()
        .println(
            "focused at " + (Double.isFinite(focusMm) ? Math.round(focusMm) + " mm" : "infinity"));
  }

  private DepthPicture.Scale scale() {
    require(unitMm == null || rangeMm == null, "give --depth-unit-mm or --depth-range, not both");
    require(!inverse || rangeMm != null, "--inverse-depth needs --depth-range");
    if (unitMm != null) {
      Checks.within("--depth-unit-mm", unitMm, 1e-6, MAX_MM);
    }
    if (rangeMm != null) {
      Checks.within("--depth-range", rangeMm.x, 1, MAX_MM);
      Checks.within("--depth-range", rangeMm.y, 1, MAX_MM);
    }
    return new DepthPicture.Scale(unitMm, rangeMm, inverse);
  }
}

package fovlight.internal.hardware;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The OpenSCAD model in hardware/frame.scad, with a display's sizes in place of its include. */
public final class FrameModel {
  private static final String INCLUDE = "include <sizes.scad>\n";

  private FrameModel() {}

  public static void write(Display display, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".scad")) {
      throw new BadInputException(file + ": the name must end in .scad; OpenSCAD makes the meshes");
    }
    String model = TextFiles.packaged("hardware/frame.scad").orElseThrow();
    AtomicFile.writeText(file, model.replace(INCLUDE, sizes(display)));
  }

  /** Numbers only: no text of the display file reaches the script. */
  static String sizes(Display display) {
    Barrier barrier = display.barrier();
    Mask mask = Mask.of(display);
    return """
    // From the display file, by `fovlight frame`. Boxes are [left, bottom, right, top] on the mask.
    gap = %s;
    glass = %s;
    mask_pose = %s; // x, y, degrees
    mask_sheet = %s;
    mask_field = %s;
    mask_crosses = %s;
    panels = [ // x, y, degrees, width, height, gap offset
    %s];
    """
        .formatted(
            Decimals.plain(barrier.gapMm()),
            Decimals.plain(display.glass().thicknessMm()),
            list(barrier.offsetXMm(), barrier.offsetYMm(), barrier.rotationDeg()),
            box(mask.sheet()),
            box(mask.field()),
            box(mask.crosses()),
            display.panels().stream().map(FrameModel::panel).collect(Collectors.joining()));
  }

  private static String panel(Panel panel) {
    Panel.Pose pose = panel.pose();
    double widthMm = panel.area().width() * panel.pixelPitchMm();
    double heightMm = panel.area().height() * panel.pixelPitchMm();
    return "  "
        + list(pose.xMm(), pose.yMm(), pose.rotationDeg(), widthMm, heightMm, pose.gapOffsetMm())
        + ",\n";
  }

  private static String box(Box box) {
    return list(box.left(), box.bottom(), box.right(), box.top());
  }

  private static String list(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(Decimals::plain)
        .collect(Collectors.joining(", ", "[", "]"));
  }
}

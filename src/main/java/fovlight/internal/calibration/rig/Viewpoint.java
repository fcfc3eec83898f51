package fovlight.internal.calibration.rig;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The light that reaches a camera's sensor from one pose, pinhole by pinhole. */
final class Viewpoint {
  private static final double PANEL_BLACK = 0.002;

  /** A pinhole gathers a patch of the canvas, and makes a spot on the sensor. */
  private record Pinhole(
      int panel,
      int canvasAt,
      float[] gatherX,
      float[] gatherY,
      int sensorAt,
      float[] spotX,
      float[] spotY,
      float strength) {}

  private final Display display;
  private final Camera camera;
  private final BlurKernel gather;
  private final BlurKernel spot;
  private final List<Pinhole> pinholes = new ArrayList<>();

  Viewpoint(Display display, Camera camera, Camera.Pose pose) {
    this.display = display;
    this.camera = camera;
    RigOptics optics = new RigOptics(display);
    double lever = optics.travelPerTangent(display.panels().get(0), 0) / pose.positionMm()[2];
    double pixelMm = display.pixelPitchMm();
    gather =
        BlurKernel.pinhole(
            display.barrier().apertureMm() * (1 + lever) / pixelMm,
            camera.pupilMm() * lever / pixelMm);
    spot = BlurKernel.gaussian(camera.blurPx());
    Display.Extent extent = display.extent();
    int[] middle =
        optics.nearestHole(
            extent.leftMm() + extent.widthMm() / 2, extent.bottomMm() + extent.heightMm() / 2);
    int columns = (int) (0.55 * extent.widthMm() / display.barrier().pitchMm());
    int rows = (int) (0.55 * extent.heightMm() / display.barrier().pitchMm());
    for (int row = middle[1] + rows; row >= middle[1] - rows; row--) {
      for (int column = middle[0] - columns; column <= middle[0] + columns; column++) {
        add(optics, pose, optics.hole(column, row));
      }
    }
  }

  /** Where misplaced panels overlap, the earlier one hides the later. */
  private void add(RigOptics optics, Camera.Pose pose, double[] hole) {
    double[] image = camera.project(pose, hole);
    int left = spot.first(image[0]);
    int top = spot.first(image[1]);
    if (left < 0
        || top < 0
        || left + spot.taps > camera.widthPx()
        || top + spot.taps > camera.heightPx()) {
      return;
    }
    for (int i = 0; i < display.panels().size(); i++) {
      Panel panel = display.panels().get(i);
      double[] seen = optics.seenThrough(panel, hole, pose.positionMm());
      int column = gather.first(seen[0]);
      int row = gather.first(seen[1]);
      if (panel.area().contains(column, row)
          && panel.area().contains(column + gather.taps - 1, row + gather.taps - 1)) {
        pinholes.add(
            new Pinhole(
                i,
                row * display.widthPx() + column,
                gather.weights(seen[0]),
                gather.weights(seen[1]),
                top * camera.widthPx() + left,
                spot.weights(image[0]),
                spot.weights(image[1]),
                (float) image[2]));
        return;
      }
    }
  }

  /** The sensor's light in one channel while the panels show {@code canvas}. */
  float[] light(Raster canvas, int channel) {
    float[][] emitted =
        display.panels().stream().map(panel -> emitted(panel, channel)).toArray(float[][]::new);
    int[] codes = canvas.pixels().array();
    int canvasWidth = canvas.widthPx();
    int sensorWidth = camera.widthPx();
    float[] sensor = new float[sensorWidth * camera.heightPx()];
    for (Pinhole pinhole : pinholes) {
      float[] levels = emitted[pinhole.panel];
      float sum = 0;
      for (int y = 0; y < gather.taps; y++) {
        float rowSum = 0;
        for (int x = 0, at = pinhole.canvasAt + y * canvasWidth; x < gather.taps; x++) {
          rowSum += pinhole.gatherX[x] * levels[Raster.channel(codes[at + x], channel)];
        }
        sum += pinhole.gatherY[y] * rowSum;
      }
      for (int y = 0; y < spot.taps; y++) {
        float rowLight = sum * pinhole.strength * pinhole.spotY[y];
        for (int x = 0, at = pinhole.sensorAt + y * sensorWidth; x < spot.taps; x++) {
          sensor[at + x] += rowLight * pinhole.spotX[x];
        }
      }
    }
    return sensor;
  }

  private static float[] emitted(Panel panel, int channel) {
    float[] levels = new float[256];
    IntStream.range(0, levels.length)
        .forEach(
            code ->
                levels[code] =
                    (float) (PANEL_BLACK + panel.response().light(channel, code / 255.0)));
    return levels;
  }
}

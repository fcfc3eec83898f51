package fovlight.internal.render.flat;

import fovlight.internal.display.Display;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.Srgb;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.KernelMacros;
import fovlight.internal.render.flat.FlatRecords.HybridRecord;
import fovlight.internal.render.flat.FlatRecords.LayerRecord;
import fovlight.internal.render.flat.FlatRecords.LensRecord;
import fovlight.internal.render.flat.FlatRecords.ScreenRecord;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import java.nio.IntBuffer;
import java.util.Map;
import org.joml.Vector2dc;
import org.joml.Vector3d;

/**
 * Foveated depth-of-field blur for a picture from elsewhere, shown pixel for pixel straight ahead
 * of the eye on a flat monitor. Codes are sRGB, in and out.
 */
public record PictureBlur(Context context, Display monitor, Blur blur, CanvasFormat format) {
  private static final int PLAIN_SRGB = -1;
  private static final int DEPTH_PLANE = 3;

  /** Deeper than this many eye distances is as good as infinite. */
  private static final double FARTHEST = 1e6;

  private interface ByPixel {
    double at(int column, int row);
  }

  /** {@code depthsMm} has a positive or infinite depth for each pixel, along rows from the top. */
  public Canvas apply(Canvas colour, float[] depthsMm, Vector2dc gaze, double focusMm) {
    int width = colour.widthPx();
    int height = colour.heightPx();
    double distanceMm = monitor.eyebox().distanceMm();
    FlatViewGeometry geometry =
        new FlatViewGeometry(
            width,
            height,
            width / 2.0,
            height / 2.0,
            distanceMm / monitor.pixelPitchMm(),
            gaze.x() * width,
            (1 - gaze.y()) * height);
    FlatLayout layout = FlatLayout.everyPixel(geometry);
    LensRecord lens = BlurLens.of(blur, geometry, distanceMm, focusMm / distanceMm, 0);
    ScreenRecord screen =
        layout.record(
            FlatLayout.planeWordsTo(layout.endWord()),
            PLAIN_SRGB,
            new Vector3d(),
            false,
            lens,
            HybridRecord.NONE);
    Map<String, Object> macros =
        KernelMacros.macros(
            context.device().preferredLanes(), new RenderOptions(Shading.PLAIN, format, false));
    macros.putAll(FlatRecords.macros());
    int words = width * height * format.wordsPerPixel();
    try (Program program = context.build("flat/compose.cl", macros);
        Buffer canvas = context.allocate("the picture", 4L * words);
        Buffer noTables = context.allocate("the picture", 0);
        FlatFilters filters = new FlatFilters(context, program, noTables)) {
      filters.begin(screen);
      float[] lights = lightByCode(colour.format());
      for (int channel = 0; channel < 3; channel++) {
        int own = channel;
        upload(filters.planes(), screen.fovea(), channel, (x, y) -> lights[colour.get(x, y, own)]);
      }
      upload(
          filters.planes(),
          screen.fovea(),
          DEPTH_PLANE,
          (x, y) -> Math.min(FARTHEST, depthsMm[y * width + x] / distanceMm));
      filters.composeLayers(lens.maxBlurPx() > 0, canvas);
      return new Canvas(format, width, height, IntBuffer.wrap(canvas.readInts(words)));
    }
  }

  private static float[] lightByCode(CanvasFormat from) {
    float[] lights = new float[from.maxCode() + 1];
    for (int code = 0; code < lights.length; code++) {
      lights[code] =
          from == CanvasFormat.LIGHT
              ? Half.light(code)
              : (float) Srgb.toLinear((double) code / from.maxCode());
    }
    return lights;
  }

  private static void upload(Buffer planes, LayerRecord layer, int plane, ByPixel value) {
    float[] values = new float[layer.stride() * layer.height()];
    for (int y = 0; y < layer.height(); y++) {
      for (int x = 0; x < layer.width(); x++) {
        values[y * layer.stride() + x] = (float) value.at(x, y);
      }
    }
    planes.write(layer.first() + (long) plane * layer.planeWords(), values);
  }
}

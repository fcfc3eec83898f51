package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings a canvas to the host: mapped where the two share memory, or else copied in parts. */
final class CanvasReader {
  private final Context context;
  private final Display display;
  private final @Nullable IntBuffer copy;

  CanvasReader(Context context, Display display) {
    this(context, display, context.device().sharesHostMemory());
  }

  CanvasReader(Context context, Display display, boolean maps) {
    this.context = context;
    this.display = display;
    int bytes = Integer.BYTES * display.widthPx() * display.heightPx();
    copy =
        maps ? null : ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  /** Outside the areas it may be as it was last read. The canvas may be left mapped. */
  Raster read(Buffer canvas, List<Area> areas) {
    int width = display.widthPx();
    if (copy == null) {
      return new Raster(width, display.heightPx(), canvas.mapForReading("read back"));
    }
    for (Area area : areas) {
      canvas.queueRead(copy, width, area.left(), area.top(), area.width(), area.height());
    }
    context.finish();
    return new Raster(width, display.heightPx(), copy);
  }
}

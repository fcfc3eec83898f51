package fovlight.internal.live.present;

import static fovlight.internal.render.pipeline.PlanPictures.DENSITY_SHRINK;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.Renderer;
import fovlight.internal.window.RasterDrawing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where rays have gone: the last fresh frame's density, and what has been refined since. */
final class RayMap {
  private static final int LATEST = Raster.opaque(255, 255, 255);
  private static final int REFINED = FalseColour.of(1);

  private final Renderer renderer;
  private final BitSet refined = new BitSet();
  private final int columns;
  private List<Area> latest = List.of();
  private @Nullable Raster plan;
  private @Nullable Raster picture;

  RayMap(Display display, Renderer renderer) {
    this.renderer = renderer;
    columns = (display.widthPx() - 1) / DENSITY_SHRINK + 1;
  }

  /** Hears of every frame, whether or not the map is shown. */
  void add(FrameChange change) {
    if (change.fresh()) {
      refined.clear();
      plan = null;
    }
    if (change.fresh() || !change.areas().isEmpty() || !latest.isEmpty()) {
      picture = null;
    }
    latest = change.fresh() ? List.of() : change.areas().stream().map(RayMap::shrunk).toList();
    for (Area area : latest) {
      for (int row = area.top(); row < area.bottom(); row++) {
        refined.set(row * columns + area.left(), row * columns + area.right());
      }
    }
  }

  private static Area shrunk(Area area) {
    int left = area.left() / DENSITY_SHRINK;
    int top = area.top() / DENSITY_SHRINK;
    return new Area(
        left,
        top,
        (area.right() - 1) / DENSITY_SHRINK + 1 - left,
        (area.bottom() - 1) / DENSITY_SHRINK + 1 - top);
  }

  /** The same object for as long as it does not change. */
  Raster picture() {
    if (plan == null) {
      plan = renderer.plan().density();
    }
    if (picture == null) {
      Raster marked = plan.copy();
      int[] pixels = marked.pixels().array();
      for (int at = refined.nextSetBit(0); at >= 0; ) {
        int end = refined.nextClearBit(at);
        Arrays.fill(pixels, at, end, REFINED);
        at = refined.nextSetBit(end);
      }
      latest.forEach(area -> RasterDrawing.fill(marked, area, LATEST));
      picture = marked;
    }
    return picture;
  }
}

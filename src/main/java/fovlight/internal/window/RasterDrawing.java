package fovlight.internal.window;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.stb.STBIR_RESIZE;
import org.lwjgl.stb.STBImageResize;
import org.lwjgl.system.MemoryUtil;

/** Scaling, tinting and marking pictures on the host, for previews and status displays. */
public final class RasterDrawing {
  private static final int LOW_BITS_CLEARED = 0x00FEFEFE;
  private static final int FILTER_RADIUS_PX = 2;
  private static final int CELL_PX = 96;

  private RasterDrawing() {}

  /** Scales by nearest neighbour. */
  public static Raster resized(Raster source, int widthPx, int heightPx) {
    Raster result = Raster.blank(widthPx, heightPx);
    for (int row = 0; row < heightPx; row++) {
      int from = row * source.heightPx() / heightPx;
      for (int column = 0; column < widthPx; column++) {
        result.set(column, row, source.get(column * source.widthPx() / widthPx, from));
      }
    }
    return result;
  }

  /** Scales with a low-pass filter, in linear light. */
  public static Raster filtered(Raster source, int widthPx, int heightPx) {
    Area whole = new Area(0, 0, source.widthPx(), source.heightPx());
    return refiltered(source, List.of(whole), Raster.blank(widthPx, heightPx));
  }

  /** Like {@link #filtered}, for a source that has changed only in places since {@code before}. */
  public static Raster refiltered(Raster source, List<Area> changed, Raster before) {
    IntBuffer pixels = source.pixels().slice(0, source.widthPx() * source.heightPx());
    IntBuffer from = pixels.isDirect() ? pixels : MemoryUtil.memAllocInt(pixels.limit());
    IntBuffer to = MemoryUtil.memAllocInt(before.widthPx() * before.heightPx());
    try (STBIR_RESIZE resize = STBIR_RESIZE.calloc()) {
      if (!pixels.isDirect()) {
        from.put(0, pixels, 0, pixels.limit());
      }
      to.put(0, before.pixels(), 0, to.limit());
      for (Area part : reached(source, changed, before)) {
        STBImageResize.nstbir_resize_init(
            resize.address(),
            MemoryUtil.memAddress(from),
            source.widthPx(),
            source.heightPx(),
            0,
            MemoryUtil.memAddress(to),
            before.widthPx(),
            before.heightPx(),
            before.widthPx() * Integer.BYTES,
            STBImageResize.STBIR_4CHANNEL,
            STBImageResize.STBIR_TYPE_UINT8_SRGB);
        STBImageResize.stbir_set_pixel_subrect(
            resize, part.left(), part.top(), part.width(), part.height());
        STBImageResize.stbir_resize_extended(resize);
      }
      return new Raster(before.widthPx(), before.heightPx(), to).copy();
    } finally {
      MemoryUtil.memFree(to);
      if (!pixels.isDirect()) {
        MemoryUtil.memFree(from);
      }
    }
  }

  /** The parts of a scaled picture that changes reach; few, as each costs the filter's set-up. */
  private static Collection<Area> reached(Raster source, List<Area> changed, Raster scaled) {
    double zoomX = (double) scaled.widthPx() / source.widthPx();
    double zoomY = (double) scaled.heightPx() / source.heightPx();
    int reach = (int) Math.ceil(FILTER_RADIUS_PX * Math.max(1, Math.max(zoomX, zoomY))) + 1;
    Area whole = new Area(0, 0, scaled.widthPx(), scaled.heightPx());
    Map<List<Integer>, Area> byCell = new HashMap<>();
    for (Area area : changed) {
      int left = (int) (area.left() * zoomX) - reach;
      int top = (int) (area.top() * zoomY) - reach;
      int right = (int) (area.right() * zoomX) + reach;
      int bottom = (int) (area.bottom() * zoomY) + reach;
      new Area(left, top, right - left, bottom - top)
          .intersection(whole)
          .ifPresent(
              part -> byCell.merge(List.of(left / CELL_PX, top / CELL_PX), part, Area::union));
    }
    return byCell.values();
  }

  /** Bands of rows that hold every difference between two pictures of one size. */
  public static List<Area> differences(Raster one, Raster other) {
    if (one.equals(other)) {
      return List.of();
    }
    List<Area> bands = new ArrayList<>();
    int width = one.widthPx();
    for (int row = 0; row < one.heightPx(); row++) {
      if (!one.pixels()
          .slice(row * width, width)
          .equals(other.pixels().slice(row * width, width))) {
        Area line = new Area(0, row, width, 1);
        boolean joins = !bands.isEmpty() && bands.get(bands.size() - 1).bottom() == row;
        bands.add(joins ? bands.remove(bands.size() - 1).union(line) : line);
      }
    }
    return bands;
  }

  /** The area must lie within the picture, which must be on the Java heap. */
  public static void fill(Raster picture, Area area, int colour) {
    for (int row = area.top(); row < area.bottom(); row++) {
      int start = row * picture.widthPx();
      Arrays.fill(picture.pixels().array(), start + area.left(), start + area.right(), colour);
    }
  }

  /** One of a row of dots that are white and black in turn, so that they show on any picture. */
  public static void dot(Raster picture, double x, double y, int number, int sidePx) {
    for (int i = 0; i < sidePx * sidePx; i++) {
      int down = i / sidePx;
      double column = x + i % sidePx - (sidePx - 1) / 2.0;
      double row = y + down - (sidePx - 1) / 2.0;
      if (column >= 0 && column < picture.widthPx() && row >= 0 && row < picture.heightPx()) {
        picture.set((int) column, (int) row, number % 2 == 0 ? -1 : Raster.opaque(0, 0, 0));
      }
    }
  }

  static int mean(int pixel, int other) {
    return 0xFF000000 | ((pixel & LOW_BITS_CLEARED) + (other & LOW_BITS_CLEARED)) >> 1;
  }

  /** Mixes {@code tint}, stretched to fit, into the picture. */
  public static void tint(Raster picture, Raster tint) {
    Raster fitted = resized(tint, picture.widthPx(), picture.heightPx());
    for (int i = 0; i < picture.widthPx() * picture.heightPx(); i++) {
      picture.pixels().put(i, mean(picture.pixels().get(i), fitted.pixels().get(i)));
    }
  }
}

package fovlight.internal.window;

import static org.lwjgl.opengl.GL21.*;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import java.nio.IntBuffer;
import java.util.List;
import org.lwjgl.system.MemoryUtil;

/** Pixels that GL can read, laid out as in a {@link Raster}. */
public sealed interface GlPicture {
  int widthPx();

  int heightPx();

  /** Copies a rectangle, which the unpack state places, into the bound texture. */
  void upload(int leftPx, int topPx, int widthPx, int heightPx);

  /** Pixels in host memory. */
  record OnHost(Raster raster) implements GlPicture {
    @Override
    public int widthPx() {
      return raster.widthPx();
    }

    @Override
    public int heightPx() {
      return raster.heightPx();
    }

    @Override
    public void upload(int left, int top, int width, int height) {
      IntBuffer pixels = raster.pixels();
      if (pixels.isDirect()) {
        long address = MemoryUtil.memAddress0(pixels);
        glTexSubImage2D(
            GL_TEXTURE_2D, 0, left, top, width, height, GL_RGBA, GL_UNSIGNED_BYTE, address);
      } else {
        boolean plain = pixels.hasArray() && pixels.arrayOffset() == 0;
        int[] array = plain ? pixels.array() : raster.copy().pixels().array();
        glTexSubImage2D(
            GL_TEXTURE_2D, 0, left, top, width, height, GL_RGBA, GL_UNSIGNED_BYTE, array);
      }
    }
  }

  /** Pixels in a GL buffer, which never leave the graphics card. */
  record InGlBuffer(int widthPx, int heightPx, int glBuffer) implements GlPicture {
    @Override
    public void upload(int left, int top, int width, int height) {
      glBindBuffer(GL_PIXEL_UNPACK_BUFFER, glBuffer);
      glTexSubImage2D(GL_TEXTURE_2D, 0, left, top, width, height, GL_RGBA, GL_UNSIGNED_BYTE, 0L);
      glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    }
  }

  /**
   * A picture at a place on the canvas. Later layers cover earlier ones, and what no layer covers
   * stays as it was.
   *
   * @param parts the areas of the canvas to which the upload is limited
   */
  record Layer(GlPicture picture, int leftPx, int topPx, List<Area> parts) {
    public Layer(GlPicture picture, int leftPx, int topPx) {
      this(
          picture,
          leftPx,
          topPx,
          List.of(new Area(leftPx, topPx, picture.widthPx(), picture.heightPx())));
    }

    public Area area() {
      return new Area(leftPx, topPx, picture.widthPx(), picture.heightPx());
    }

    public Layer within(List<Area> areas) {
      return new Layer(
          picture,
          leftPx,
          topPx,
          areas.stream().flatMap(a -> a.intersection(area()).stream()).toList());
    }

    public static Layer of(Raster raster) {
      return of(raster, 0, 0);
    }

    public static Layer of(Raster raster, int leftPx, int topPx) {
      return new Layer(new OnHost(raster), leftPx, topPx);
    }
  }
}

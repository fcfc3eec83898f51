package fovlight.internal.render.device;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import java.util.stream.IntStream;

/** The records of {@link TrianglePacker} in device memory. */
public final class TriangleBuffers {
  /** Triangles are packed this many at a time, so the host never holds a second copy of all. */
  private static final int BATCH_TRIANGLES = 1 << 14;

  public final Buffer corners;
  public final Buffer surfaces;

  public TriangleBuffers(Context context, long count) {
    corners = context.allocate("the triangles", count * TrianglePacker.TRIANGLE_WORDS * 4);
    surfaces = context.allocate("the triangles", count * TrianglePacker.SURFACE_WORDS * 4);
  }

  /** Writes a tree's triangles from one place on; its place 0 is {@code offset} in the buffers. */
  public void upload(TrianglePacker packer, int[] order, int firstPlace, long offset) {
    IntStream.range(0, (order.length - firstPlace + BATCH_TRIANGLES - 1) / BATCH_TRIANGLES)
        .parallel()
        .forEach(
            batch -> {
              int first = firstPlace + batch * BATCH_TRIANGLES;
              int count = Math.min(BATCH_TRIANGLES, order.length - first);
              float[] points = new float[count * TrianglePacker.TRIANGLE_WORDS];
              int[] shading = new int[count * TrianglePacker.SURFACE_WORDS];
              for (int slot = 0; slot < count; slot++) {
                packer.pack(order[first + slot], slot, points, shading);
              }
              corners.write((offset + first) * TrianglePacker.TRIANGLE_WORDS, points);
              surfaces.write((offset + first) * TrianglePacker.SURFACE_WORDS, shading);
            });
  }
}

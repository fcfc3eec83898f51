package fovlight.internal.perception;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * The device memory of one comparison, as kernels/perception/planes.cl takes it. Closing frees it
 * all.
 */
final class Planes implements AutoCloseable {
  private static final String PURPOSE = "the comparison";

  /** {@code count} pictures of one size, a word a pixel. */
  record Plane(Buffer words, int widthPx, int heightPx, int count) {
    int[] size() {
      return new int[] {widthPx, heightPx};
    }

    List<Object> withSize() {
      return List.of(words, size());
    }
  }

  private final Context context;
  private final Program program;
  private final int lanes;
  private final List<Buffer> buffers = new ArrayList<>();

  Planes(Context context, Program program, int lanes) {
    this.context = context;
    this.program = program;
    this.lanes = lanes;
  }

  Buffer upload(float[] values) {
    return keep(context.upload(PURPOSE, values));
  }

  Plane like(Plane model, int count) {
    return allocate(model.widthPx, model.heightPx, count);
  }

  /** Levels of half the size each, down to one pixel. */
  List<Plane> pyramid(int widthPx, int heightPx) {
    List<Plane> levels = new ArrayList<>(List.of(allocate(widthPx, heightPx, 1)));
    for (Plane top = levels.get(0); top.widthPx * top.heightPx > 1; levels.add(top)) {
      top = allocate((top.widthPx + 1) / 2, (top.heightPx + 1) / 2, 1);
    }
    return levels;
  }

  /** Fills a pyramid from its first level. */
  void halve(List<Plane> levels) {
    for (int level = 1; level < levels.size(); level++) {
      Plane coarse = levels.get(level);
      run("halve", coarse, levels.get(level - 1).withSize(), coarse.withSize());
    }
  }

  /** Queues a kernel for each pixel of {@code over}. */
  void run(String kernel, Plane over, Object... arguments) {
    long items = (long) over.heightPx * (lanes == 1 ? over.widthPx : 1);
    program.kernel(kernel).launch("compare", items, arguments);
  }

  private Plane allocate(int widthPx, int heightPx, int count) {
    long bytes = (long) widthPx * heightPx * count * Float.BYTES;
    return new Plane(keep(context.allocate(PURPOSE, bytes)), widthPx, heightPx, count);
  }

  private Buffer keep(Buffer buffer) {
    buffers.add(buffer);
    return buffer;
  }

  @Override
  public void close() {
    buffers.forEach(Buffer::close);
    context.finish();
  }
}

package fovlight.internal.render.device;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import java.util.List;

/** The panels' responses in device memory, for kernels/film/canvas.cl. */
public final class ResponseTables implements AutoCloseable {
  static final int STEPS = 8192;

  public final Buffer codes;

  /** The responses that need a table. */
  private final List<Response> tabulated;

  public ResponseTables(Context context, Display display, CanvasFormat format) {
    tabulated =
        display.panels().stream()
            .map(Panel::response)
            .filter(response -> !response.equals(Response.SRGB))
            .distinct()
            .toList();
    codes = context.upload("the panels' responses", tables(format.maxCode()));
  }

  private int[] tables(int maxCode) {
    int[] words = new int[tabulated.size() * 3 * STEPS];
    for (int i = 0; i < words.length; i++) {
      double root = (i % STEPS) / (STEPS - 1.0);
      int table = i / STEPS;
      words[i] = (int) Math.round(maxCode * tabulated.get(table / 3).code(table % 3, root * root));
    }
    return words;
  }

  /** Where a panel's tables start, or -1 for plain sRGB. */
  public int startOf(Panel panel) {
    int table = tabulated.indexOf(panel.response());
    return table < 0 ? -1 : table * 3 * STEPS;
  }

  @Override
  public void close() {
    codes.close();
  }
}

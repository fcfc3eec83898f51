package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.OutputNames;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Traces a grid of views, into one sheet or a file each. */
public final class ViewFiles {
  private final ViewGrid grid;
  private final boolean sheet;
  private final List<Path> files;

  /** Fails now if the files cannot be written. A name with a place for a number is each view's. */
  public ViewFiles(ViewGrid grid, Path output, boolean separate, CanvasFormat format) {
    this.grid = grid;
    Display window = grid.window();
    IntStream views = IntStream.range(0, grid.count());
    sheet = !separate && !FramePattern.hasNumber(output);
    if (sheet) {
      format.requireRoom(
          output + " (try --separate, or a smaller --width)",
          (long) grid.columns() * window.widthPx(),
          (long) grid.rows() * window.heightPx());
      files = List.of(output);
    } else if (FramePattern.hasNumber(output)) {
      FramePattern pattern = FramePattern.parse(output);
      FrameFolder.create(pattern.folder());
      files = views.mapToObj(pattern::file).toList();
    } else {
      files = views.mapToObj(view -> OutputNames.withSuffix(output, rowAndColumn(view))).toList();
    }
    OutputNames.requireWritable(files);
  }

  private String rowAndColumn(int view) {
    return String.format(Locale.ROOT, "-%02d-%02d", view / grid.columns(), view % grid.columns());
  }

  /** {@code source} names the scene. */
  public void write(
      Context context, SequenceSpec still, Map<String, String> source, Progress progress) {
    Map<String, String> metadata = still.metadataWithoutEye(source);
    if (!sheet) {
      trace(
          context,
          still,
          progress,
          (picture, view) -> {
            metadata.putAll(grid.metadata(view));
            metadata.put("View", String.valueOf(view));
            CanvasFile.write(files.get(view), picture, metadata);
          });
      return;
    }
    int width = grid.window().widthPx();
    int height = grid.window().heightPx();
    Canvas all =
        Canvas.blank(still.options().format(), grid.columns() * width, grid.rows() * height);
    trace(
        context,
        still,
        progress,
        (picture, view) ->
            picture.copyTo(all, view % grid.columns() * width, view / grid.columns() * height));
    metadata.putAll(grid.metadata(0));
    CanvasFile.write(files.get(0), all, metadata);
  }

  private void trace(
      Context context, SequenceSpec still, Progress progress, ObjIntConsumer<Canvas> use) {
    FrameRequest at = still.request(0);
    progress.begin(grid.count(), 0);
    try (Renderer renderer = new Renderer(context, grid.window(), still.scene(), still.options())) {
      for (int view = 0; view < grid.count(); view++) {
        use.accept(renderer.render(at.withEyebox(grid.eye(view))).canvas(), view);
        progress.frameDone();
      }
    } finally {
      progress.end();
    }
  }
}

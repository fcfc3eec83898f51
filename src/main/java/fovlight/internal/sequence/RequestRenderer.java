package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.Provenance;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Renders a given list of frames to files. Each is written while the next one renders. */
public final class RequestRenderer {
  /** The metadata for when a frame was on the screen, in seconds. */
  static final String SHOWN_KEY = "Shown";

  /** A frame, and when it was on the screen. */
  public record Cue(int number, double shownS, FrameRequest request) {}

  private final FramePattern pattern;

  /** Creates the folder, and fails now if it cannot be written. */
  public RequestRenderer(FramePattern pattern) {
    this.pattern = pattern;
    FrameFolder.create(pattern.folder());
    AtomicFile.requireWritable(pattern.file(0));
  }

  /** Returns a line on what was written. */
  public String render(
      Context context,
      Display display,
      Scene scene,
      RenderOptions options,
      List<Cue> cues,
      Progress progress) {
    String displayDigest = Fingerprints.stamped(display);
    CompletableFuture<?> writing = CompletableFuture.completedFuture(true);
    progress.begin(cues.size(), 0);
    try (Renderer renderer = new Renderer(context, display, scene, options)) {
      for (Cue cue : cues) {
        Canvas copy = Canvas.blank(options.format(), display.widthPx(), display.heightPx());
        renderer.render(cue.request()).canvas().copyTo(copy, 0, 0);
        Map<String, String> metadata =
            new TreeMap<>(Provenance.of(display, cue.request(), options));
        metadata.put(SHOWN_KEY, String.valueOf(cue.shownS()));
        metadata.put(FrameList.DISPLAY_DIGEST_KEY, displayDigest);
        writing.join();
        writing =
            CompletableFuture.runAsync(
                () -> {
                  CanvasFile.write(pattern.file(cue.number()), copy, metadata);
                  progress.frameDone();
                });
      }
      writing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      progress.end();
    }
    return Progress.frames(cues.size()) + " written to " + pattern.folder();
  }
}

package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Scene;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import fovlight.internal.window.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the eye would see, over a bar with help and a map of where the rays went. */
public final class Preview implements LiveOutput {
  private final Display display;
  private final Windows windows;
  private final PreviewMode mode;
  private final Buffer canvas;
  private Scene scene;
  private Supplier<Renderer> renderers;
  private RayMap rays;
  private @Nullable PreviewMode fullMode;
  private @Nullable FullPicture full;
  private boolean showsFull;
  private String help = "";
  private String notice = "";
  private String modeCaption = "";
  private Optional<Raster> seen = Optional.empty();

  /** What the window holds; null if it holds nothing of use. */
  private @Nullable Content shown;

  private @Nullable Marks marks;

  private record Marks(
      Raster plain, @Nullable Raster tint, @Nullable EyeState ring, @Nullable Eyebox eyebox) {}

  private record Content(Raster picture, @Nullable Raster full, Raster map, Caption caption) {}

  /** {@code renderers} makes a second renderer of the scene, if the full method is asked for. */
  public Preview(
      Display display,
      Windows windows,
      Context context,
      Scene scene,
      Renderer renderer,
      Supplier<Renderer> renderers) {
    this.display = display;
    this.windows = windows;
    this.scene = scene;
    this.renderers = renderers;
    mode = PreviewMode.of(display, windows, context);
    canvas = renderer.newCanvas();
    rays = new RayMap(display, renderer);
  }

  /** Goes on with another scene, at the same focus. */
  public void changeScene(Scene newScene, Renderer renderer, Supplier<Renderer> newRenderers) {
    scene = newScene;
    renderers = newRenderers;
    rays = new RayMap(display, renderer);
    if (full != null) {
      full.close();
      full = null;
    }
  }

  @Override
  public Buffer nextCanvas() {
    return canvas;
  }

  @Override
  public void explain(String keys) {
    help = keys;
  }

  @Override
  public void notice(String line) {
    notice = line;
  }

  @Override
  public List<GlPicture.Layer> compose(FrameRequest request, FrameChange change, Extras extras) {
    if (extras.full() != showsFull) {
      showsFull = extras.full();
      windows.awaitShown();
      windows.first().retile(PreviewWindow.tiles(display, showsFull));
      shown = null;
    }
    seen = Optional.of(mode.see(canvas, change.areas(), request));
    canvas.unmap();
    rays.add(change);
    Raster picture = marked(seen.get(), request, extras);
    Raster beside = showsFull ? full().see(request) : null;
    return changesTo(new Content(picture, beside, rays.picture(), caption(extras.status())));
  }

  /** The picture with its tint and ring; the one on the screen, if nothing of it has changed. */
  private Raster marked(Raster plain, FrameRequest request, Extras extras) {
    Raster tint = extras.density() ? rays.picture() : null;
    boolean ringed = request.gaze().tracked() && !extras.status().isEmpty();
    Marks now = new Marks(plain, tint, ringed ? request.gaze() : null, request.eyebox());
    if (shown != null && now.equals(marks)) {
      return shown.picture;
    }
    marks = now;
    Raster picture = plain.copy();
    if (tint != null) {
      RasterDrawing.tint(picture, tint);
    }
    if (ringed) {
      mode.ring(picture, request);
    }
    return picture;
  }

  private FullPicture full() {
    if (fullMode == null) {
      fullMode = mode.twin();
    }
    if (full == null) {
      full = new FullPicture(scene, renderers.get(), fullMode);
    }
    return full;
  }

  private Caption caption(String status) {
    modeCaption = mode.caption();
    String more =
        showsFull ? full().caption() : "Map: bright where rays are dense, white where they go now";
    return new Caption(notice.isEmpty() ? modeCaption + ". " + more : notice, help, status);
  }

  private List<GlPicture.Layer> changesTo(Content now) {
    List<GlPicture.Layer> layers = new ArrayList<>();
    GlPicture.Layer picture = GlPicture.Layer.of(now.picture);
    layers.add(
        shown == null
            ? picture
            : picture.within(RasterDrawing.differences(shown.picture, now.picture)));
    if (now.full != null && (shown == null || !now.full.equals(shown.full))) {
      layers.add(GlPicture.Layer.of(now.full, now.picture.widthPx(), 0));
    }
    if (shown == null || !now.caption.equals(shown.caption)) {
      layers.add(PreviewWindow.caption(now.picture, now.caption));
    }
    if (shown == null || !now.map.equals(shown.map)) {
      layers.add(PreviewWindow.map(now.picture, now.map));
    }
    shown = now;
    layers.removeIf(layer -> layer.parts().isEmpty());
    return layers;
  }

  @Override
  public void invalidate() {
    shown = null;
  }

  @Override
  public boolean outdated() {
    return !mode.caption().equals(modeCaption);
  }

  @Override
  public Optional<Raster> retinalImage() {
    return seen.filter(picture -> mode instanceof RetinalPreview);
  }
}

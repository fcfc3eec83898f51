package fovlight.internal.live;

import fovlight.internal.display.Display;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.live.present.CanvasTransfer;
import fovlight.internal.live.present.LiveOutput;
import fovlight.internal.live.present.PanelOutput;
import fovlight.internal.live.present.Preview;
import fovlight.internal.live.present.PreviewWindow;
import fovlight.internal.live.present.SharedCanvasTransfer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Scene;
import fovlight.internal.window.Gestures;
import fovlight.internal.window.PanelLayout;
import fovlight.internal.window.Windows;
import java.util.Optional;

/** Windows and a renderer, joined and warmed up. Device memory goes when the context closes. */
public final class LiveSession implements AutoCloseable {
  public final Display display;
  final Windows windows;
  public final Context context;
  public final LiveOutput output;
  private final LiveSettings settings;
  private final Optional<SharedCanvasTransfer> shared;
  private final Optional<Gestures> gestures;
  private Scene scene;
  private Renderer renderer;

  /** Renders in {@code plain}, unless its device can share memory with the windows. */
  public LiveSession(
      Context plain, Display display, Scene scene, Windows windows, LiveSettings settings) {
    this.display = display;
    this.scene = scene;
    this.windows = windows;
    this.settings = settings;
    shared =
        settings.share() && !settings.preview()
            ? SharedCanvasTransfer.open(plain.device(), windows, display)
            : Optional.empty();
    context = shared.map(SharedCanvasTransfer::context).orElse(plain);
    renderer = new Renderer(context, display, scene, settings.options());
    gestures = settings.preview() ? Optional.of(new Gestures(windows.first())) : Optional.empty();
    if (settings.preview()) {
      output = new Preview(display, windows, context, scene, renderer, () -> newRenderer(scene));
    } else {
      CanvasTransfer transfer =
          shared.isPresent()
              ? shared.get()
              : new CanvasTransfer.ThroughHost(context, display, renderer);
      output = new PanelOutput(display, renderer, transfer);
    }
    warmUp();
  }

  /** Some drivers compile a kernel only at its first launch. */
  private void warmUp() {
    FrameRequest request =
        FrameRequest.still(scene.view(), settings.method(), EyeState.at(0.5, 0.5))
            .withReuse(settings.reuse() ? new Reuse(true, 0) : null);
    Method usual = DisplayKinds.methods(display).get(0);
    if (request.method() != usual) {
      renderer.renderInto(request.withMethod(usual), output.nextCanvas());
    }
    renderer.renderInto(request, output.nextCanvas());
    output.compose(request, renderer.change(), LiveOutput.Extras.NONE);
    output.invalidate();
    if (settings.reuse()) {
      renderer.renderInto(request.withReuse(new Reuse(false, 1)), output.nextCanvas());
    }
  }

  private Renderer newRenderer(Scene of) {
    return new Renderer(context, display, of, settings.options());
  }

  public Renderer renderer() {
    return renderer;
  }

  Scene scene() {
    return scene;
  }

  /** Only the preview has them. */
  Optional<Gestures> gestures() {
    return gestures;
  }

  /** For the preview. If the device has no room for the new scene, the old one stays. */
  void changeScene(Scene newScene) {
    Renderer next = newRenderer(newScene);
    ((Preview) output).changeScene(newScene, next, () -> newRenderer(newScene));
    renderer.close();
    renderer = next;
    scene = newScene;
  }

  public static Windows openWindows(Display display, boolean preview) {
    return preview
        ? PreviewWindow.open(display)
        : Windows.fullscreen(monitors -> PanelLayout.of(display, monitors));
  }

  boolean sharesWithGl() {
    return shared.isPresent();
  }

  @Override
  public void close() {
    // GL may still be reading a mapped canvas.
    windows.awaitIdle();
    shared.ifPresent(SharedCanvasTransfer::close);
  }
}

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
import fovlight.internal.scene.Scene;
import fovlight.internal.window.PanelLayout;
import fovlight.internal.window.Windows;
import java.util.Optional;

/** Windows and a renderer, joined and warmed up. Device memory goes when the context closes. */
public final class LiveSession implements AutoCloseable {
  public final Display display;
  final Scene scene;
  final Windows windows;
  public final Context context;
  public final Renderer renderer;
  public final LiveOutput output;
  private final Optional<SharedCanvasTransfer> shared;

  /** Renders in {@code plain}, unless its device can share memory with the windows. */
  public LiveSession(
      Context plain, Display display, Scene scene, Windows windows, LiveSettings settings) {
    this.display = display;
    this.scene = scene;
    this.windows = windows;
    shared =
        settings.share() && !settings.preview()
            ? SharedCanvasTransfer.open(plain.device(), windows, display)
            : Optional.empty();
    context = shared.map(SharedCanvasTransfer::context).orElse(plain);
    renderer = new Renderer(context, display, scene, settings.options());
    if (settings.preview()) {
      output = new Preview(display, windows, context, renderer);
    } else {
      CanvasTransfer transfer =
          shared.isPresent() ? shared.get() : new CanvasTransfer.Mapped(display, renderer);
      output = new PanelOutput(display, renderer, transfer);
    }
    // Some drivers compile a kernel only at its first launch.
    FrameRequest request =
        FrameRequest.still(scene.view(), settings.method(), EyeState.at(0.5, 0.5));
    Method usual = DisplayKinds.methods(display).get(0);
    if (request.method() != usual) {
      renderer.renderInto(request.withMethod(usual), output.nextCanvas());
    }
    renderer.renderInto(request, output.nextCanvas());
    output.compose(request, false, "");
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

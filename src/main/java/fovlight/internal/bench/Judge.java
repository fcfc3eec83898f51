package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.RetinalDifference;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.perception.RetinalQuality.Seen;
import fovlight.internal.perception.ViewingConditions;
import fovlight.internal.perception.Visibility;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Scene;
import java.util.function.Consumer;

/** Compares one view's pictures as the eye sees them. */
final class Judge implements AutoCloseable {
  /**
   * One sample a pixel is itself aliased; this many filter the light field to the display's bound.
   */
  static final int TRUTH_SAMPLES = 16;

  final RetinalQuality retina;
  private final RetinalDifference metric;
  private final EyeState gaze;

  Judge(Context context, Display display, EyeState gaze, Consumer<String> warnings) {
    this.gaze = gaze;
    retina = new RetinalQuality(context, display);
    metric = new RetinalDifference(context, display, ViewingConditions.USUAL);
    retina.emptyRegionWarning(gaze.x(), gaze.y()).ifPresent(warnings);
  }

  /**
   * Renders the truth. It takes a renderer of its own, so call this while no other holds the scene.
   */
  static Seen truth(Context context, Display display, Scene scene, EyeState gaze) {
    return truth(context, display, scene, FrameRequest.still(scene.view(), Method.FULL, gaze));
  }

  /** The same, with the view and the time of any request. */
  static Seen truth(Context context, Display display, Scene scene, FrameRequest request) {
    RenderOptions plain = RenderOptions.PLAIN;
    Shading shading = plain.shading().withSamples(TRUTH_SAMPLES);
    RenderOptions options = new RenderOptions(shading, plain.format(), plain.meshDetail());
    try (RetinalQuality retina = new RetinalQuality(context, display);
        Renderer renderer = new Renderer(context, display, scene, options)) {
      return retina.see(renderer.render(request.withMethod(Method.FULL).withReuse(null)).pixels());
    }
  }

  Judgement compare(Seen reference, Seen test) {
    RetinalQuality.Score score = retina.compare(reference, test, gaze.x(), gaze.y());
    Visibility worst = metric.compare(reference, test, gaze.x(), gaze.y()).worst();
    return new Judgement(
        score.foveaDb(),
        score.peripheryDb(),
        worst.probability(),
        worst.thresholds(),
        worst.seenShare());
  }

  @Override
  public void close() {
    metric.close();
    retina.close();
  }
}

package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.output.Provenance;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Scene;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What each frame shows. A request depends on the frame's number alone, so any frame may be
 * rendered anywhere. One with reuse also needs the requests before it, back to the last restart.
 *
 * @param shownS by frame number, when a recorded frame was on the screen; null if none ever was
 */
public record SequenceSpec(
    Display display,
    Scene scene,
    RenderOptions options,
    IntFunction<FrameRequest> requests,
    @Nullable IntToDoubleFunction shownS) {
  static final String SHOWN_KEY = "Shown";

  /** Frames at a steady rate, with frame 0 at {@code startS}. The gaze is by the scene's time. */
  public static SequenceSpec timed(
      Display display,
      Scene scene,
      RenderOptions options,
      MethodSettings settings,
      DoubleFunction<EyeState> gaze,
      double startS,
      double framesPerS) {
    IntFunction<FrameRequest> requests =
        frame -> {
          double timeS = startS + frame / framesPerS;
          return FrameRequest.at(scene, timeS, settings, gaze.apply(timeS));
        };
    return new SequenceSpec(display, scene, options, requests, null);
  }

  /** One moment, with a ray for every pixel. */
  public static SequenceSpec fullStill(
      Display display, Scene scene, RenderOptions options, double timeS) {
    return timed(
        display, scene, options, MethodSettings.of(Method.FULL), any -> EyeState.LOST, timeS, 1);
  }

  /**
   * These frames, each built on those before it with a fixed amount of work. A scene that stands
   * still never restarts, as that would throw its refinement away.
   */
  public SequenceSpec withReuse() {
    double rays = Reuse.OFFLINE_RAYS_PER_PIXEL * display.widthPx() * display.heightPx();
    IntFunction<FrameRequest> reusing =
        frame -> {
          FrameRequest request = request(frame);
          boolean restart =
              frame % Reuse.RESTART_FRAMES == 0
                  && (frame == 0 || request.hasMovedSince(request(frame - 1), scene));
          return request.withReuse(new Reuse(restart, (int) rays));
        };
    return new SequenceSpec(display, scene, options, reusing, shownS);
  }

  /** Whether a frame owes nothing to those before it. */
  boolean restartsAt(int frame) {
    Reuse reuse = request(frame).reuse();
    return frame == 0 || reuse == null || reuse.restart();
  }

  public FrameRequest request(int frame) {
    return requests.apply(frame);
  }

  /** A frame's settings, and {@code source}, which names the scene. */
  public Map<String, String> metadata(int frame, Map<String, String> source) {
    Map<String, String> metadata = new TreeMap<>(source);
    metadata.putAll(Provenance.of(display, request(frame), options));
    if (shownS != null) {
      metadata.put(SHOWN_KEY, String.valueOf(shownS.applyAsDouble(frame)));
    }
    return metadata;
  }

  /** The metadata of a {@link #fullStill}, without the gaze and quality that it ignores. */
  Map<String, String> metadataWithoutEye(Map<String, String> source) {
    Map<String, String> metadata = metadata(0, source);
    metadata.keySet().removeAll(Provenance.OF_THE_EYE);
    return metadata;
  }
}

package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.output.Provenance;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * What each frame shows. A frame depends on its number alone, so any may be rendered anywhere.
 *
 * @param gaze by the scene's time
 * @param startS the time of frame 0
 */
public record SequenceSpec(
    Display display,
    Scene scene,
    Method method,
    double quality,
    PeripherySettings foveation,
    RenderOptions options,
    DoubleFunction<EyeState> gaze,
    double startS,
    double framesPerS) {

  /** One moment, with a ray for every pixel. */
  public static SequenceSpec fullStill(
      Display display, Scene scene, RenderOptions options, double timeS) {
    return new SequenceSpec(
        display,
        scene,
        Method.FULL,
        FrameRequest.DEFAULT_QUALITY,
        PeripherySettings.NONE,
        options,
        any -> EyeState.LOST,
        timeS,
        1);
  }

  public FrameRequest request(int frame) {
    double timeS = startS + frame / framesPerS;
    View view = scene.motion().viewAt(timeS).orElse(scene.view());
    return new FrameRequest(view, timeS, method, quality, gaze.apply(timeS), null, null, foveation);
  }

  /** A frame's settings, and {@code source}, which names the scene. */
  public Map<String, String> metadata(int frame, Map<String, String> source) {
    Map<String, String> metadata = new TreeMap<>(source);
    metadata.putAll(Provenance.of(display, request(frame), options));
    return metadata;
  }

  /** Those of a {@link #fullStill}, which no eye has a part in. */
  Map<String, String> metadataWithoutEye(Map<String, String> source) {
    Map<String, String> metadata = metadata(0, source);
    metadata.keySet().removeAll(Provenance.OF_THE_EYE);
    return metadata;
  }
}

package fovlight;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Scene;

/**
 * What may change from frame to frame. It is immutable; a value out of range throws {@link
 * IllegalArgumentException}.
 */
public final class Shot {

  private final EyeState gaze;
  private final double timeS;
  private final MethodSettings settings;

  private Shot(EyeState gaze, double timeS, MethodSettings settings) {
    this.gaze = gaze;
    this.timeS = timeS;
    this.settings = settings;
  }

  /** A foveated frame, for a gaze in canvas widths and heights from the bottom left. */
  public static Shot foveated(double gazeX, double gazeY) {
    require(
        Gaze.isInRange(gazeX, gazeY), "the gaze is in canvas widths and heights, such as 0.5, 0.5");
    return new Shot(EyeState.at(gazeX, gazeY), 0, MethodSettings.of(Method.FOVEATED));
  }

  /** The reference: one ray for every pixel. */
  public static Shot full() {
    return new Shot(EyeState.at(0.5, 0.5), 0, MethodSettings.of(Method.FULL));
  }

  /** The moment of the scene's animation and camera path, 0 or more. The default is 0. */
  public Shot withTime(double seconds) {
    require(seconds >= 0 && Double.isFinite(seconds), "the time must be 0 or more");
    return new Shot(gaze, seconds, settings);
  }

  /** From 0.125 (fastest) to 8 (closest to {@link #full}). The default is 1. */
  public Shot withQuality(double newQuality) {
    require(
        newQuality >= MethodSettings.MIN_QUALITY && newQuality <= MethodSettings.MAX_QUALITY,
        "the quality must be from 0.125 to 8");
    return new Shot(gaze, timeS, settings.withQuality(newQuality));
  }

  FrameRequest request(Scene scene, Display display) {
    return FrameRequest.at(
        scene, timeS, settings.withFoveation(DisplayKinds.of(display).usual().foveation()), gaze);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}

package fovlight.internal.render.request;

import fovlight.internal.display.Eyebox;
import fovlight.internal.scene.View;
import org.jspecify.annotations.Nullable;

/**
 * Everything that may change from one frame to the next.
 *
 * @param timeS poses the scene's moving meshes
 * @param quality from {@link #MIN_QUALITY} to {@link #MAX_QUALITY}; doubling it halves the error
 *     that {@link Method#FOVEATED} leaves untraced
 * @param eyebox where the cells are aimed in this frame; null for the display's own. The scene
 *     stays where it is
 * @param pupil a trusted pupil position; rays that cannot reach it are not traced
 */
public record FrameRequest(
    View view,
    double timeS,
    Method method,
    double quality,
    EyeState gaze,
    @Nullable Eyebox eyebox,
    @Nullable PupilPosition pupil,
    PeripherySettings foveation) {
  public static final double MIN_QUALITY = 0.125;
  public static final double DEFAULT_QUALITY = 1;
  public static final double MAX_QUALITY = 8;

  /** The pupil's centre in the eyebox's plane, in display space, and how far off it may be. */
  public record PupilPosition(double xMm, double yMm, double errorMm) {}

  public FrameRequest(
      View view,
      double timeS,
      Method method,
      double quality,
      EyeState gaze,
      @Nullable Eyebox eyebox,
      @Nullable PupilPosition pupil) {
    this(view, timeS, method, quality, gaze, eyebox, pupil, PeripherySettings.NONE);
  }

  public static FrameRequest still(View view, Method method, EyeState gaze) {
    return new FrameRequest(view, 0, method, DEFAULT_QUALITY, gaze, null, null);
  }

  public FrameRequest withMethod(Method newMethod) {
    return new FrameRequest(view, timeS, newMethod, quality, gaze, eyebox, pupil, foveation);
  }

  public FrameRequest withQuality(double newQuality) {
    return new FrameRequest(view, timeS, method, newQuality, gaze, eyebox, pupil, foveation);
  }

  public FrameRequest withGaze(EyeState newGaze) {
    return new FrameRequest(view, timeS, method, quality, newGaze, eyebox, pupil, foveation);
  }

  public FrameRequest withFoveation(PeripherySettings newFoveation) {
    return new FrameRequest(view, timeS, method, quality, gaze, eyebox, pupil, newFoveation);
  }

  /** A saving's level outside the window. With the gaze lost, any place may be looked at. */
  public double peripheral(PeripheralLod saving) {
    return method == Method.FULL || !gaze.tracked()
        ? saving.foveal
        : foveation.periphery().getOrDefault(saving, saving.foveal);
  }
}

package fovlight.internal.render.request;

import fovlight.internal.display.Eyebox;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that may change from one frame to the next.
 *
 * @param timeS poses the scene's moving meshes
 * @param eyebox where the cells are aimed in this frame; null for the display's own. The scene
 *     stays where it is
 * @param pupil a trusted pupil position; rays that cannot reach it are not traced
 * @param reuse null for a frame that is made from nothing, and that later frames cannot build on
 */
public record FrameRequest(
    View view,
    double timeS,
    MethodSettings settings,
    EyeState gaze,
    @Nullable Eyebox eyebox,
    @Nullable PupilPosition pupil,
    @Nullable Reuse reuse) {

  /** The pupil's centre in the eyebox's plane, in display space, and how far off it may be. */
  public record PupilPosition(double xMm, double yMm, double errorMm) {}

  public FrameRequest(
      View view,
      double timeS,
      MethodSettings settings,
      EyeState gaze,
      @Nullable Eyebox eyebox,
      @Nullable PupilPosition pupil) {
    this(view, timeS, settings, gaze, eyebox, pupil, null);
  }

  public static FrameRequest still(View view, Method method, EyeState gaze) {
    return still(view, MethodSettings.of(method), gaze);
  }

  public static FrameRequest still(View view, MethodSettings settings, EyeState gaze) {
    return new FrameRequest(view, 0, settings, gaze, null, null);
  }

  /** A moment of the scene, seen from its own camera. */
  public static FrameRequest at(Scene scene, double timeS, MethodSettings settings, EyeState gaze) {
    View view = scene.motion().viewAt(timeS).orElse(scene.view());
    return new FrameRequest(view, timeS, settings, gaze, null, null);
  }

  public Method method() {
    return settings.method();
  }

  public double quality() {
    return settings.quality();
  }

  public PeripherySettings foveation() {
    return settings.foveation();
  }

  public FrameRequest withSettings(MethodSettings newSettings) {
    return new FrameRequest(view, timeS, newSettings, gaze, eyebox, pupil, reuse);
  }

  public FrameRequest withMethod(Method method) {
    return withSettings(settings.withMethod(method));
  }

  public FrameRequest withQuality(double quality) {
    return withSettings(settings.withQuality(quality));
  }

  public FrameRequest withFoveation(PeripherySettings foveation) {
    return withSettings(settings.withFoveation(foveation));
  }

  public FrameRequest withGaze(EyeState newGaze) {
    return new FrameRequest(view, timeS, settings, newGaze, eyebox, pupil, reuse);
  }

  public FrameRequest withEyebox(Eyebox newEyebox) {
    return new FrameRequest(view, timeS, settings, gaze, newEyebox, pupil, reuse);
  }

  public FrameRequest withPupil(PupilPosition newPupil) {
    return new FrameRequest(view, timeS, settings, gaze, eyebox, newPupil, reuse);
  }

  public FrameRequest withReuse(@Nullable Reuse newReuse) {
    return new FrameRequest(view, timeS, settings, gaze, eyebox, pupil, newReuse);
  }

  /** Whether the camera, the eyebox or a mesh has moved since another request. */
  public boolean hasMovedSince(FrameRequest before, Scene scene) {
    return !view.equals(before.view)
        || !Objects.equals(eyebox, before.eyebox)
        || posesAnotherWayThan(before, scene);
  }

  public boolean posesAnotherWayThan(FrameRequest other, Scene scene) {
    return timeS != other.timeS
        && IntStream.range(0, scene.meshes().size()).anyMatch(scene.motion()::moves);
  }

  /** A saving's level outside the window. With the gaze lost, any place may be looked at. */
  public double peripheral(PeripheralLod saving) {
    return method() == Method.FULL || !gaze.tracked()
        ? saving.foveal
        : foveation().periphery().getOrDefault(saving, saving.foveal);
  }
}

package fovlight.internal.live;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.live.input.Controls;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.FrameRequest.PupilPosition;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Turns what is known of the eye into a frame's fovea, eyebox and pupil. */
final class FrameRequestBuilder {
  private final LiveSettings settings;
  private final Vector3dc restMm;
  private final double usualPupilMm;

  /** Takes out the constant error of a headset that was never measured. */
  private final Vector3d correctionMm = new Vector3d();

  FrameRequestBuilder(Display display, LiveSettings settings) {
    this.settings = settings;
    usualPupilMm = DisplayKinds.of(display).usualPupilMm();
    Eyebox box = display.eyebox();
    restMm =
        settings.viewer().eyeboxMm().orElse(new Vector3d(box.xMm(), box.yMm(), box.distanceMm()));
  }

  /** Takes the eye to be at its resting place now; false if the tracker cannot place it. */
  boolean centre(Gaze gaze) {
    Optional<Gaze.Head> head = gaze.head().filter(Gaze.Head::steady);
    head.ifPresent(steady -> restMm.sub(steady.pupilMm(), correctionMm));
    return head.isPresent();
  }

  FrameRequest request(Controls controls, Gaze gaze) {
    Optional<Gaze.Head> head = gaze.head().filter(any -> settings.followHead());
    Vector3dc eyeMm =
        head.<Vector3dc>map(h -> h.pupilMm().add(correctionMm, new Vector3d())).orElse(restMm);
    boolean placed = !settings.followHead() || head.filter(Gaze.Head::steady).isPresent();
    boolean trusted = placed && gaze.tracked() && settings.trustedEyeMm().isPresent();
    return new FrameRequest(
        controls.view(),
        controls.sceneTimeS,
        controls.settings(),
        EyeState.of(gaze, usualPupilMm, settings.viewer().eye() == Viewer.Eye.RIGHT),
        new Eyebox(eyeMm.x(), eyeMm.y(), eyeMm.z()),
        trusted
            ? new PupilPosition(eyeMm.x(), eyeMm.y(), settings.trustedEyeMm().getAsDouble())
            : null);
  }
}

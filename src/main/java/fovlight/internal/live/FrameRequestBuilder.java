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
import org.jspecify.annotations.Nullable;

/** Turns what is known of the eye into a frame's fovea, eyebox and pupil. */
final class FrameRequestBuilder {
  /** The head may waver by this share of a view spacing, and by this much at most, and be still. */
  private static final double DEAD_BAND_VIEWS = 0.25;

  private static final double MAX_DEAD_BAND_MM = 0.5;

  private final LiveSettings settings;
  private final double deadBandMm;

  /** How far a step in depth moves the view at the display's edge, for a step sideways of 1. */
  private final double depthWeight;

  private @Nullable Vector3dc heldMm;

  private final Vector3dc restMm;
  private final double usualPupilMm;

  /** Takes out the constant error of a headset that was never measured. */
  private final Vector3d correctionMm = new Vector3d();

  FrameRequestBuilder(Display display, LiveSettings settings) {
    this.settings = settings;
    usualPupilMm = DisplayKinds.of(display).usualPupilMm();
    Eyebox box = display.eyebox();
    double bandMm =
        display.overlay().givesFocusCues()
            ? Math.min(MAX_DEAD_BAND_MM, DEAD_BAND_VIEWS * display.viewSpacingMm())
            : MAX_DEAD_BAND_MM;
    deadBandMm = settings.reuse() && settings.followHead() ? bandMm : 0;
    depthWeight = display.extent().widthMm() / 2 / box.distanceMm();
    restMm =
        settings.viewer().eyeboxMm().orElse(new Vector3d(box.xMm(), box.yMm(), box.distanceMm()));
  }

  /** Takes the eye to be at its resting place now; false if the tracker cannot place it. */
  boolean centre(Gaze gaze) {
    Optional<Gaze.Head> head = gaze.head().filter(Gaze.Head::steady);
    head.ifPresent(steady -> restMm.sub(steady.pupilMm(), correctionMm));
    return head.isPresent();
  }

  /** The eyebox stays put while the eye only wavers, as each move of it makes a fresh frame. */
  private Vector3dc held(Vector3dc eyeMm) {
    if (heldMm == null
        || eyeMm.sub(heldMm, new Vector3d()).mul(1, 1, depthWeight).length() > deadBandMm) {
      heldMm = eyeMm;
    }
    return heldMm;
  }

  FrameRequest request(Controls controls, Gaze gaze) {
    Optional<Gaze.Head> head = gaze.head().filter(any -> settings.followHead());
    Vector3dc eyeMm =
        head.<Vector3dc>map(h -> h.pupilMm().add(correctionMm, new Vector3d())).orElse(restMm);
    Vector3dc boxMm = held(eyeMm);
    boolean placed = !settings.followHead() || head.filter(Gaze.Head::steady).isPresent();
    boolean trusted = placed && gaze.tracked() && settings.trustedEyeMm().isPresent();
    return new FrameRequest(
        controls.view(),
        controls.sceneTimeS,
        controls.settings(),
        EyeState.of(gaze, usualPupilMm, settings.viewer().eye() == Viewer.Eye.RIGHT),
        new Eyebox(boxMm.x(), boxMm.y(), boxMm.z()),
        trusted
            ? new PupilPosition(eyeMm.x(), eyeMm.y(), settings.trustedEyeMm().getAsDouble())
            : null);
  }
}

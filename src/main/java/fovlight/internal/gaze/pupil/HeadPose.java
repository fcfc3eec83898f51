package fovlight.internal.gaze.pupil;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeFilter;
import fovlight.internal.gaze.Headset;
import fovlight.internal.gaze.ScreenGeometry;
import java.util.Optional;
import org.joml.Matrix3dc;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Where the eye is, from how the world camera sees the surface. */
public final class HeadPose {
  /** The pupil swings on this radius as the eye turns: 3.4 mm for 20 degrees. */
  private static final double EYE_RADIUS_MM = 10;

  private static final double SMOOTHING_S = 0.1;
  private static final double JUMP_MM = 5;
  private static final double FRESH_S = 0.15;

  /** How far the surface's sides may be from square and true to scale. */
  private static final double MAX_DISTORTION = 0.1;

  private final ScreenGeometry surface;
  private final Headset headset;
  private @Nullable Vector3d eyeMm;
  private double seenS = Double.NEGATIVE_INFINITY;
  private double movedS = Double.NEGATIVE_INFINITY;

  public HeadPose(ScreenGeometry surface, Headset headset) {
    this.surface = surface;
    this.headset = headset;
  }

  /** False if the homography is not a view of a rectangle of the canvas's shape. */
  public boolean add(double timeS, Matrix3dc surfaceToImage) {
    Optional<Vector3d> solved = solve(surfaceToImage);
    if (solved.isPresent() && timeS > seenS) {
      Vector3d before = eyeMm == null ? solved.get() : eyeMm;
      double jump = before.distance(solved.get()) / JUMP_MM;
      movedS = jump > 0.5 ? timeS : movedS;
      eyeMm = before.lerp(solved.get(), GazeFilter.weight(timeS - seenS, SMOOTHING_S, jump));
      seenS = timeS;
    }
    return solved.isPresent();
  }

  /** The last known place stands while the markers are out of sight. */
  public Optional<Gaze.Head> at(double nowS, Vector2dc gazePoint) {
    if (eyeMm == null) {
      return Optional.empty();
    }
    Vector3dc pupilMm =
        surface.positionMm(gazePoint).sub(eyeMm).normalize(EYE_RADIUS_MM).add(eyeMm);
    return Optional.of(new Gaze.Head(pupilMm, nowS - seenS < FRESH_S && seenS - movedS > FRESH_S));
  }

  /** Without the intrinsics, a homography's columns are the plane's axes and origin, to scale. */
  private Optional<Vector3d> solve(Matrix3dc homography) {
    Vector3d right = inCamera(homography, 1 / surface.widthMm(), 0, 0);
    Vector3d up = inCamera(homography, 0, 1 / surface.heightMm(), 0);
    Vector3d middle = inCamera(homography, 0.5, 0.5, 1);
    double scale = Math.copySign(2 / (right.length() + up.length()), middle.z);
    right.mul(scale);
    up.mul(scale);
    middle.mul(scale);
    double distortion = Math.max(Math.abs(right.length() - up.length()), Math.abs(right.dot(up)));
    // The nearest orthonormal pair of axes has the same two diagonals.
    Vector3d rising = right.normalize().add(up.normalize(), new Vector3d()).normalize();
    Vector3d falling = right.sub(up, new Vector3d()).normalize();
    rising.add(falling, right).normalize();
    rising.sub(falling, up).normalize();
    Vector3d toEye = headset.eyeOffsetMm().sub(middle, new Vector3d());
    Vector3d eye =
        new Vector3d(toEye.dot(right), toEye.dot(up), toEye.dot(right.cross(up, new Vector3d())));
    boolean plausible =
        distortion < MAX_DISTORTION
            && eye.z > Math.max(surface.distanceMm() / 3, Math.hypot(eye.x, eye.y))
            && eye.z < surface.distanceMm() * 3;
    return plausible
        ? Optional.of(eye.add(surface.positionMm(new Vector2d(0.5))))
        : Optional.empty();
  }

  private Vector3d inCamera(Matrix3dc homography, double u, double v, double w) {
    Vector3d image = homography.transform(new Vector3d(u, v, w));
    return image.set(
        (image.x - headset.centrePx().x() * image.z) / headset.focalPx().x(),
        (image.y - headset.centrePx().y() * image.z) / headset.focalPx().y(),
        image.z);
  }
}

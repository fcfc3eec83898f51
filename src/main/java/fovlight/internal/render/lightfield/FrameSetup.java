package fovlight.internal.render.lightfield;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Packing;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.lightfield.LightFieldRecords.FrameRecord;
import fovlight.internal.render.lightfield.LightFieldRecords.Projection;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.Set;
import org.joml.Matrix4x3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Works out one frame's geometry in the kernels' terms. See kernels/lightfield/frame.cl. */
final class FrameSetup {
  /** Points a side at which a view's part of the zone is tested against the pupil. */
  private static final int COVERAGE_POINTS = 8;

  private static final double ANY_VIEW = 1e6;

  /**
   * In a wider zone, which lenses usually have, a pupil takes in too small a part of the views to
   * average their errors out. The tolerances tighten in proportion.
   */
  private static final double NARROW_ZONE_MM = 16;

  /** Blending with earlier frames takes away half the error, so a frame may leave twice as much. */
  private static final double CARRIED_TOLERANCE = 2;

  final Display display;
  final Lattice lattice;

  /** The last frame's camera, if its subsamples are to be blended into this one's. */
  final @Nullable Projection carriedFrom;

  private final ApertureArray array;
  private final Packing packing;
  private final WindowRecord window;
  private final Scene scene;
  private final FrameRequest request;
  private final Matrix4x3d displayToScene;
  private final Vector2d eyeHole;
  private final double zoneHoles;
  private final Vector2d pupilView = new Vector2d();
  private final double pupilReach;

  FrameSetup(Display nominal, Scene scene, FrameRequest request) {
    this(nominal, scene, request, null);
  }

  FrameSetup(Display nominal, Scene scene, FrameRequest request, @Nullable FrameSetup last) {
    this.scene = scene;
    this.request = request;
    Eyebox moved = request.eyebox();
    display = moved == null ? nominal : nominal.withEyebox(moved);
    lattice = Lattice.of(display);
    window = WindowRecord.of(nominal, request);
    displayToScene = request.view().displayToScene(nominal.eyebox().distanceMm());
    array = display.array();
    packing = array.packing();
    eyeHole = array.holeAt(display.eyebox().xMm(), display.eyebox().yMm());
    zoneHoles = display.viewingZoneMm() / array.pitchMm();
    FrameRequest.PupilPosition pupil = request.pupil();
    if (pupil == null) {
      pupilReach = ANY_VIEW;
    } else {
      array.holeAt(pupil.xMm(), pupil.yMm()).sub(eyeHole).div(zoneHoles, pupilView);
      // A pixel's light leaves the aperture as a beam, not a ray.
      double beamMm = display.beamMm() + display.viewSpacingMm();
      pupilReach =
          (request.gaze().pupilMm() / 2 + pupil.errorMm() + beamMm / 2) / display.viewingZoneMm();
    }
    carriedFrom = last != null && follows(last) ? last.projection() : null;
  }

  /** For each lattice view, the share of its part of the viewing zone that reaches the pupil. */
  float[] viewWeights() {
    float[] weights = new float[Lattice.VIEWS];
    int side = 3 * COVERAGE_POINTS;
    // A hexagonal zone's corners reach past the square of views, to two thirds.
    for (int row = -side / 2; row < side + side / 2; row++) {
      for (int column = -side / 2; column < side + side / 2; column++) {
        double x = (column + 0.5) / side - 0.5;
        double y = (row + 0.5) / side - 0.5;
        if (packing.nearest(x, y).lengthSquared() == 0
            && packing.place(x - pupilView.x, y - pupilView.y).length() <= pupilReach) {
          weights[sideOf(row) * 3 + sideOf(column)] += 1f / (COVERAGE_POINTS * COVERAGE_POINTS);
        }
      }
    }
    return weights;
  }

  private static int sideOf(int point) {
    return Math.max(0, Math.min(2, point / COVERAGE_POINTS));
  }

  double cellPixels() {
    return display.cellAreaPx();
  }

  /** The share of each cell's pixels at which an even spread comes to this many rays. */
  double evenShare(long rays) {
    long beside = lattice.holesBesidePanels(packing);
    long holes = lattice.holes() - beside;
    long latticeRays = Math.min(rays - beside, (Lattice.VIEWS + Lattice.QUARTERS) * holes);
    return latticeRays / (holes * cellPixels())
        + (double) (rays - beside - latticeRays) / display.panelPixels();
  }

  FrameRecord record(
      Method method, double uniformShare, ResponseTables responses, Set<Bound> ignored) {
    Eyebox eyebox = display.eyebox();
    double pitchMm = array.pitchMm();
    double distanceMm = eyebox.distanceMm();
    int firstX = lattice.firstTileX() * Lattice.TILE;
    int firstY = lattice.firstTileY() * Lattice.TILE;
    Vector3d stepX = sceneStep(1, 0);
    Vector3d stepY = sceneStep(0, 1);

    EyeState gaze = request.gaze();
    Vector2d gazeMm = display.gazePointMm(gaze.x(), gaze.y());
    Vector2d toGaze = array.holeAt(gazeMm.x, gazeMm.y).sub(eyeHole);
    Vector3d ahead =
        new Vector3d(packing.place(toGaze.x, toGaze.y), distanceMm / pitchMm).normalize();
    double turn = Math.toRadians(array.rotationDeg());
    Vector3d right = new Vector3d(Math.sin(turn), Math.cos(turn), 0).cross(ahead).normalize();
    Vector3d up = ahead.cross(right, new Vector3d());
    double foveaDeg = Math.min(180, LightFieldRecords.FOVEA_DEG + gaze.marginDeg());

    return new FrameRecord(
        eye(),
        toFirstHole(),
        stepX,
        stepY,
        sceneStep(zoneHoles, 0),
        sceneStep(0, zoneHoles),
        projection(),
        ShadingParams.of(scene, window, stepX, stepY, display.viewingZoneMm() / distanceMm),
        scene.materials().stream().anyMatch(material -> !material.emission().equals(Rgb.BLACK)),
        display.widthPx(),
        display.panels().stream().mapToInt(responses::startOf).distinct().count() == 1,
        responses.startOf(display.panels().get(0)),
        lattice.tilesX(),
        lattice.tilesY(),
        lattice.firstTileX(),
        lattice.firstTileY(),
        lattice.pyramidEntries(),
        packing.rowShift,
        lattice.left() - packing.place(firstX, firstY).x,
        lattice.right() - packing.place(firstX, firstY).x,
        eyeHole.x - firstX,
        eyeHole.y - firstY,
        distanceMm / pitchMm,
        display.glass().thicknessMm() / pitchMm,
        display.glass().index(),
        zoneHoles,
        1 / zoneHoles,
        display.viewingZoneMm() / 1000,
        cellPixels(),
        Math.toDegrees(Lattice.TILE * pitchMm / distanceMm),
        1000 / distanceMm,
        distanceMm / (2 * pitchMm),
        display.viewSpacingMm() / 1000,
        inDualBasis(ahead),
        inDualBasis(gaze.rightEye() ? right : right.negate()),
        inDualBasis(up),
        foveaDeg,
        Math.cos(Math.toRadians(foveaDeg)),
        gaze.pupilMm() / 1000,
        pupilView.x,
        pupilView.y,
        pupilReach * pupilReach,
        LightFieldRecords.code(method),
        tolerance(),
        uniformShare,
        ignored.stream().mapToInt(bound -> 1 << LightFieldRecords.code(bound)).sum());
  }

  private Projection projection() {
    return Projection.of(eye(), toFirstHole(), sceneStep(1, 0), sceneStep(0, 1));
  }

  /**
   * Whether this frame can blend in the subsamples of the one before. Nothing tells where a mesh's
   * shadow has gone, so only the camera and the head may have moved.
   */
  private boolean follows(FrameSetup before) {
    Reuse reuse = request.reuse();
    return reuse != null
        && !reuse.restart()
        && before.request.reuse() != null
        && request.method() == Method.FOVEATED
        && request.settings().withQuality(1).equals(before.request.settings().withQuality(1))
        && request.hasMovedSince(before.request, scene)
        && !request.posesAnotherWayThan(before.request, scene)
        && lattice.tilesX() == before.lattice.tilesX()
        && lattice.tilesY() == before.lattice.tilesY()
        && projection().isNear(before.projection());
  }

  private Vector3d eye() {
    Eyebox eyebox = display.eyebox();
    return displayToScene.transformPosition(
        new Vector3d(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm()));
  }

  private Vector3d toFirstHole() {
    Vector2d holeMm =
        array.holeMm(lattice.firstTileX() * Lattice.TILE, lattice.firstTileY() * Lattice.TILE);
    Eyebox eyebox = display.eyebox();
    return displayToScene.transformDirection(
        new Vector3d(holeMm, 0).sub(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm()));
  }

  private double tolerance() {
    double widening = array.hasLenses() ? display.viewingZoneMm() / NARROW_ZONE_MM : 1;
    double quality = request.quality() * Math.max(1, widening);
    return (carriedFrom == null ? 1 : CARRIED_TOLERANCE) / (quality * quality);
  }

  /** The direction in the lattice's dual basis, for dot products with lattice steps. */
  private Vector3d inDualBasis(Vector3d direction) {
    double perRow = packing.rowShift * direction.x + packing.rowHeight * direction.y;
    return new Vector3d(direction.x, perRow, direction.z);
  }

  /** A number of lattice steps as a vector in scene space. */
  private Vector3d sceneStep(double columns, double rows) {
    Vector2d stepMm = array.holeMm(columns, rows).sub(array.holeMm(0, 0));
    return displayToScene.transformDirection(new Vector3d(stepMm, 0));
  }
}

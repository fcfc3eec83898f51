package fovlight.internal.render.flat;

import fovlight.internal.render.flat.FlatRecords.HybridRecord;
import fovlight.internal.render.flat.FlatRecords.LensRecord;
import fovlight.internal.render.request.FrameRequest;

/** One frame of the hybrid method: its samples, roulette and bokeh. Depths are in eye distances. */
final class HybridPlan {
  /** Meshes and textures keep their detail within this angle of the gaze. */
  private static final double DETAIL_DEG = 5;

  private static final double GREATEST_DEPTH_MM = 1e6;
  private static final double MAX_BLUR_DEG = 0.5;

  /** As the density of samples falls between these two, the picture fades to half resolution. */
  private static final double DENSE = 0.4;

  private static final double SPARSE = 0.25;

  final PolarDensity density;
  final FlatLayout layout;
  final PolarGrid grid;
  private final FlatViewGeometry geometry;
  private final FrameRequest request;
  private final double distanceMm;

  HybridPlan(FlatViewGeometry geometry, FrameRequest request, double distanceMm) {
    this.geometry = geometry;
    this.request = request;
    this.distanceMm = distanceMm;
    density = new PolarDensity(Math.sqrt(request.quality()), request.gaze().marginDeg());
    layout = new FlatLayout(geometry, geometry.reachPx(density.foveaDeg()), 1, 0);
    grid =
        new PolarGrid(
            density, geometry.pixelsPerDeg(), geometry.maxEccentricityDeg(), layout.endWord());
  }

  double detailPx() {
    return geometry.reachPx(DETAIL_DEG + density.marginDeg());
  }

  LensRecord lens(double focusDepth) {
    DepthOfField eye = eye(focusDepth);
    double denseChord = FlatViewGeometry.chordOf(density.eccentricityOf(DENSE));
    return new LensRecord(
        distanceMm / eye.focusMm(),
        eye.blurRadianMm() / 2 / distanceMm * geometry.distancePx(),
        Math.min(FlatLayout.MAX_BLUR_PX, MAX_BLUR_DEG * geometry.pixelsPerDeg()),
        FlatViewGeometry.chordOf(density.foveaDeg()),
        0,
        denseChord,
        1 / Math.max(1e-6, FlatViewGeometry.chordOf(density.eccentricityOf(SPARSE)) - denseChord),
        request.foveation().chromatic());
  }

  HybridRecord record(double focusDepth, double sceneDepth) {
    DepthOfField eye = eye(focusDepth);
    double near = eye.nearMm() / distanceMm;
    double far = eye.farMm() / distanceMm;
    double greatest = Math.min(sceneDepth, GREATEST_DEPTH_MM / distanceMm);
    double sharpWidthPx = DepthOfField.SHARP_RADIANS * geometry.distancePx();
    return new HybridRecord(
        near,
        Math.min(far, Float.MAX_VALUE),
        greatest,
        greatest > far ? 1 / (greatest - far) : 0,
        sharpWidthPx / 2,
        request.foveation().wideBokeh() ? sharpWidthPx / (far - near) : 0,
        FlatViewGeometry.chordOf(DETAIL_DEG + density.marginDeg()),
        grid.rings.size(),
        grid.tiles(),
        grid.firstChord(),
        grid.entriesPerChord());
  }

  private DepthOfField eye(double focusDepth) {
    return new DepthOfField(
        Math.min(focusDepth * distanceMm, GREATEST_DEPTH_MM), request.gaze().pupilMm());
  }
}

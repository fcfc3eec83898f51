package fovlight.internal.scene.build;

/**
 * What framing a model needs to know of a display.
 *
 * @param sharpDioptres how far before and behind the barrier the display keeps its full resolution
 */
public record DisplayShape(
    double widthMm, double heightMm, double eyeDistanceMm, double sharpDioptres) {}

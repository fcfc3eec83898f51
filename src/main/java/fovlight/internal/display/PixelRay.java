package fovlight.internal.display;

/** The ray that a pixel shows: from a point in the eyebox's plane through a pinhole, at z = 0. */
public record PixelRay(double eyeXMm, double eyeYMm, double holeXMm, double holeYMm) {}

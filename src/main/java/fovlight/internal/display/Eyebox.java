package fovlight.internal.display;

/** The point in display space that every cell is aimed at. */
public record Eyebox(double xMm, double yMm, double distanceMm) {}

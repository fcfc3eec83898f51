package fovlight.internal.calibration.decode;

/**
 * What one place in a photo sees. Arrays hold an x and a y.
 *
 * @param image from the frame's centre, in half diagonals, y up
 * @param canvasPx the canvas position behind it
 * @param holes the pinhole in front of that position, as a fractional count along the canvas's
 *     axes, from a whole number that is unknown but the same throughout the panel
 */
public record Observation(int bin, int panel, double[] image, double[] canvasPx, double[] holes) {}

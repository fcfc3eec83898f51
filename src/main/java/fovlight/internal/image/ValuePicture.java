package fovlight.internal.image;

/**
 * One number a pixel, such as a depth, along rows from the top left.
 *
 * @param fractions whether they are a file's codes, from 0 to 1, and not an EXR's own floats
 */
public record ValuePicture(int widthPx, int heightPx, float[] values, boolean fractions) {}

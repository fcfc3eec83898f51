package fovlight.internal.image;

import fovlight.internal.io.BadInputException;

/** What a canvas holds for each pixel. See kernels/film/canvas.cl. */
public enum CanvasFormat {
  /** The panel's codes, as 0xAABBGGRR. */
  CODES_8,
  /** The panel's codes, as the two words 0xGGGGRRRR and 0xAAAABBBB. A renderer leaves alpha 0. */
  CODES_16,
  /** Linear light as half floats, laid out as {@link #CODES_16}. White is 1. */
  LIGHT;

  public int wordsPerPixel() {
    return this == CODES_8 ? 1 : 2;
  }

  /** Refuses a picture that one Java buffer cannot hold. */
  public void requireRoom(String name, long widthPx, long heightPx) {
    if (widthPx * heightPx * wordsPerPixel() * Integer.BYTES > Integer.MAX_VALUE) {
      throw new BadInputException(
          name + ": " + widthPx + " x " + heightPx + " is past the limit of 2 GiB for a picture");
    }
  }

  public int maxCode() {
    return this == CODES_8 ? 0xFF : 0xFFFF;
  }
}

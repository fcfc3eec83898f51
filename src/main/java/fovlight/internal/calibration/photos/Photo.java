package fovlight.internal.calibration.photos;

import boofcv.struct.image.GrayF32;
import java.nio.file.Path;

/**
 * A photo, upright and averaged into bins so large that single pinholes no longer show. The grid of
 * bins is centred on the frame.
 *
 * @param light the bins, decoded as sRGB
 * @param clippedShare the share of its light that lies in saturated pixels
 * @param detail the relative power of pixel-sized detail along x and y, which shake takes away
 */
public record Photo(Path file, Frame frame, GrayF32 light, double clippedShare, double[] detail) {
  /** The size of the upright photo, and the side of a bin. */
  public record Frame(int widthPx, int heightPx, int binPx) {
    public double halfDiagonalBins() {
      return Math.hypot(widthPx, heightPx) / 2 / binPx;
    }
  }

  public String name() {
    return String.valueOf(file.getFileName());
  }
}

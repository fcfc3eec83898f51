package fovlight.internal.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.ImageReader;

/**
 * The stored codes of a JPEG, PNG or TIFF file, with no colour management.
 *
 * @param colour whether the first three bands are red, green and blue; else band 0 is the grey
 */
public record PhotoPixels(Raster raster, boolean colour, int fullCode) {
  public static final int GREY = -1;

  private static final long MAX_PIXELS = 210_000_000;
  private static final int MIN_SIDE_PX = 64;

  public static PhotoPixels read(Path file, boolean wantColour) {
    return AwtPictures.decode(
        file, "a JPEG, PNG or TIFF picture", reader -> decode(reader, wantColour));
  }

  private static PhotoPixels decode(ImageReader reader, boolean wantColour) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if ((long) width * height > MAX_PIXELS || Math.min(width, height) < MIN_SIDE_PX) {
      throw new IOException(
          width + " x " + height + " is outside the limits of 64 pixels a side and 210 megapixels");
    }
    AtomicBoolean cutShort = new AtomicBoolean();
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          if (warning.toLowerCase(Locale.ROOT).matches(".*(truncated|premature).*")) {
            cutShort.set(true);
          }
        });
    // A JPEG's first band is its luma, which needs no colour conversion.
    PhotoPixels pixels =
        !wantColour && reader.getFormatName().equalsIgnoreCase("jpeg")
            ? new PhotoPixels(reader.readRaster(0, null), false, 255)
            : of(reader.read(0));
    if (cutShort.get()) {
      throw new IOException("the file is cut short");
    }
    return pixels;
  }

  private static PhotoPixels of(BufferedImage image) throws IOException {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      return new PhotoPixels(
          palette.convertToIntDiscrete(image.getRaster(), false).getData(), true, 255);
    }
    int bits = image.getSampleModel().getSampleSize(0);
    if (bits > 16 || image.getSampleModel().getDataType() == DataBuffer.TYPE_SHORT) {
      throw new IOException("save it with 8 or 16 unsigned bits a channel");
    }
    return new PhotoPixels(
        image.getRaster(), image.getRaster().getNumBands() >= 3, (1 << bits) - 1);
  }

  public int width() {
    return raster.getWidth();
  }

  public int height() {
    return raster.getHeight();
  }

  /** One row of a channel, or of {@link #GREY}, which is green: the sharpest and least noisy. */
  public void row(int row, int channel, int[] codes) {
    int band = !colour ? 0 : channel == GREY ? 1 : channel;
    raster.getSamples(0, row, width(), 1, band, codes);
  }
}

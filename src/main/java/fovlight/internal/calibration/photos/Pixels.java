package fovlight.internal.calibration.photos;

import fovlight.internal.io.BadInputException;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * The stored codes of a JPEG, PNG or TIFF file, with no colour management.
 *
 * @param colour whether the first three bands are red, green and blue; else band 0 is the grey
 */
record Pixels(Raster raster, boolean colour, int fullCode) {
  static final int GREY = -1;

  private static final long MAX_PIXELS = 210_000_000;
  private static final int MIN_SIDE_PX = 64;

  static Pixels read(Path file, boolean wantColour) {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("it is not a JPEG, PNG or TIFF picture");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        return decode(reader, wantColour);
      } catch (IllegalArgumentException
          | IndexOutOfBoundsException
          | UnsupportedOperationException e) {
        throw new IOException("the picture is damaged, or of a kind that is not supported", e);
      } finally {
        reader.dispose();
      }
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static Pixels decode(ImageReader reader, boolean wantColour) throws IOException {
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
    Pixels pixels =
        !wantColour && reader.getFormatName().equalsIgnoreCase("jpeg")
            ? new Pixels(reader.readRaster(0, null), false, 255)
            : of(reader.read(0));
    if (cutShort.get()) {
      throw new IOException("the file is cut short");
    }
    return pixels;
  }

  private static Pixels of(BufferedImage image) throws IOException {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      return new Pixels(
          palette.convertToIntDiscrete(image.getRaster(), false).getData(), true, 255);
    }
    int bits = image.getSampleModel().getSampleSize(0);
    if (bits > 16 || image.getSampleModel().getDataType() == DataBuffer.TYPE_SHORT) {
      throw new IOException("save it with 8 or 16 unsigned bits a channel");
    }
    return new Pixels(image.getRaster(), image.getRaster().getNumBands() >= 3, (1 << bits) - 1);
  }

  int width() {
    return raster.getWidth();
  }

  int height() {
    return raster.getHeight();
  }

  /** One row of a channel, or of {@link #GREY}, which is green: the sharpest and least noisy. */
  void row(int row, int channel, int[] codes) {
    int band = !colour ? 0 : channel == GREY ? 1 : channel;
    raster.getSamples(0, row, width(), 1, band, codes);
  }
}

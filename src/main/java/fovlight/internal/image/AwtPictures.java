package fovlight.internal.image;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures that go through Java's own codecs: plots, and calibration's photos. */
public final class AwtPictures {
  interface Decoding<T> {
    T apply(ImageReader reader) throws IOException;
  }

  private AwtPictures() {}

  public static void writePng(Path file, BufferedImage image) {
    AtomicFile.write(file, out -> ImageIO.write(image, "png", out));
  }

  /** The quality is from 0 to 1. */
  public static void writeJpeg(Path file, BufferedImage image, float quality) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality);
    AtomicFile.write(
        file,
        out -> {
          try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, null), settings);
          } finally {
            writer.dispose();
          }
        });
  }

  /** As opaque sRGB. A picture of any other size is refused before it is decoded. */
  public static Raster readCanvas(Path file, int widthPx, int heightPx) {
    return decode(
        file,
        "a picture",
        reader -> {
          if (reader.getWidth(0) != widthPx || reader.getHeight(0) != heightPx) {
            throw new IOException("it is not the canvas's size, " + widthPx + " x " + heightPx);
          }
          Raster raster = Raster.blank(widthPx, heightPx);
          int[] pixels = raster.pixels().array();
          reader.read(0).getRGB(0, 0, widthPx, heightPx, pixels, 0, widthPx);
          Arrays.setAll(
              pixels,
              i -> Raster.opaque(pixels[i] >> 16 & 0xFF, pixels[i] >> 8 & 0xFF, pixels[i] & 0xFF));
          return raster;
        });
  }

  /** {@code expected} ends the message "it is not ...", for a file that no codec knows. */
  static <T> T decode(Path file, String expected, Decoding<T> decoding) {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("it is not " + expected);
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        return decoding.apply(reader);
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
}

package fovlight.internal.calibration.rig;

import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads a picture for the rig's panels to show. */
final class ShownPicture {
  private ShownPicture() {}

  static Raster read(Path file, int widthPx, int heightPx) {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("it is not a picture");
      }
      ImageReader reader = readers.next();
      reader.setInput(in);
      if (reader.getWidth(0) != widthPx || reader.getHeight(0) != heightPx) {
        throw new IOException("it is not the canvas's size, " + widthPx + " x " + heightPx);
      }
      BufferedImage image = reader.read(0);
      Raster raster = Raster.blank(widthPx, heightPx);
      int[] pixels = image.getRGB(0, 0, widthPx, heightPx, raster.pixels().array(), 0, widthPx);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = Raster.opaque(pixels[i] >> 16 & 0xFF, pixels[i] >> 8 & 0xFF, pixels[i] & 0xFF);
      }
      return raster;
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}

package fovlight.internal.scene.asset;

import fovlight.internal.image.CodedPicture;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Rgb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** Decodes and measures texture pictures. */
public final class TexturePictures {
  private static final int MEAN_SAMPLES = 4099;

  private TexturePictures() {}

  public static byte[] readFile(Path file) throws IOException {
    if (Files.size(file) > Limits.TEXELS) {
      throw new IOException("the file is larger than 1 GiB");
    }
    return Files.readAllBytes(file);
  }

  /**
   * Decodes an image file's bytes through stb.
   *
   * @param texels the scene's running total, which this picture is added to
   * @throws IOException if the picture is damaged or of an unknown kind
   * @throws BadInputException if it is past a limit
   */
  public static Raster decode(String name, byte[] bytes, AtomicLong texels) throws IOException {
    return CodedPicture.read(
        bytes,
        picture -> {
          requireWithinLimits(name, picture.widthPx(), picture.heightPx(), texels);
          return picture.eightBits();
        });
  }

  /**
   * A grey picture, which {@link #decode} has checked, as a relief's heights. Its codes are plain
   * numbers. All 16 bits are kept, since 8 show as terraces in the normals.
   */
  public static Raster heights(byte[] bytes) throws IOException {
    return CodedPicture.read(
        bytes,
        picture ->
            picture.sixteenBits(
                code -> {
                  Raster heights = Raster.blank(picture.widthPx(), picture.heightPx());
                  Arrays.setAll(heights.pixels().array(), at -> code.applyAsInt(at, 0));
                  return heights;
                }));
  }

  private static void requireWithinLimits(String name, int width, int height, AtomicLong texels) {
    if (Math.max(width, height) > Limits.TEXTURE_SIDE_PX) {
      throw new BadInputException(
          name
              + ": "
              + width
              + " x "
              + height
              + " texels; the limit is "
              + Limits.TEXTURE_SIDE_PX
              + " a side");
    }
    if (texels.addAndGet((long) width * height) > Limits.TEXELS) {
      throw new BadInputException(
          name + ": the scene's textures pass the limit of " + Limits.TEXELS + " texels in all");
    }
  }

  /** The mean of a sample of the texels, each taken as sRGB or as plain numbers. */
  public static Rgb mean(Raster image, boolean srgb) {
    int[] pixels = image.pixels().array();
    int count = Math.min(MEAN_SAMPLES, pixels.length);
    long[][] histogram = new long[3][256];
    for (int i = 0; i < count; i++) {
      int pixel = pixels[(int) ((long) i * pixels.length / count)];
      for (int channel = 0; channel < 3; channel++) {
        histogram[channel][Raster.channel(pixel, channel)]++;
      }
    }
    double[] mean = new double[3];
    for (int code = 0; code < 256; code++) {
      double value = srgb ? Srgb.toLinear(code / 255.0) : code / 255.0;
      for (int channel = 0; channel < 3; channel++) {
        mean[channel] += value * histogram[channel][code] / count;
      }
    }
    return new Rgb(mean[0], mean[1], mean[2]);
  }

  /** The least and the greatest alpha, from 0 to 1. */
  public static double[] alphaRange(Raster image) {
    int least = 255;
    int most = 0;
    for (int pixel : image.pixels().array()) {
      least = Math.min(least, pixel >>> 24);
      most = Math.max(most, pixel >>> 24);
    }
    return new double[] {least / 255.0, most / 255.0};
  }

  /** {@code colour} with alpha from {@code mask}: its alpha if it has any, or else its grey. */
  public static Raster withOpacity(Raster colour, Raster mask) {
    int channel = alphaRange(mask)[0] < 1 ? 3 : 1;
    int width = Math.max(colour.widthPx(), mask.widthPx());
    int height = Math.max(colour.heightPx(), mask.heightPx());
    Raster merged = Raster.blank(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int rgb = colour.get(x * colour.widthPx() / width, y * colour.heightPx() / height);
        int alpha = mask.get(x * mask.widthPx() / width, y * mask.heightPx() / height);
        merged.set(x, y, (rgb & 0xFFFFFF) | Raster.channel(alpha, channel) << 24);
      }
    }
    return merged;
  }
}

package fovlight.internal.output;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;

/** Reads PNG, JPEG, BMP, TGA, GIF and PNM files as 8-bit codes, with no colour management. */
public final class PictureFile {
  private static final int MOST_BYTES = 1 << 30;
  private static final long MOST_PIXELS = 1L << 28;

  private PictureFile() {}

  public static Raster read(Path file) {
    byte[] bytes = bytes(file);
    if (bytes.length == 0) {
      throw new BadInputException(file + ": the file is empty");
    }
    ByteBuffer encoded = MemoryUtil.memAlloc(bytes.length).put(0, bytes);
    try {
      return decode(file, encoded);
    } finally {
      MemoryUtil.memFree(encoded);
    }
  }

  private static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + ": larger than the limit of 1 GiB for a picture");
      }
      return in.readNBytes(MOST_BYTES);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static Raster decode(Path file, ByteBuffer encoded) {
    int[] width = new int[1];
    int[] height = new int[1];
    int[] channels = new int[1];
    if (!STBImage.stbi_info_from_memory(encoded, width, height, channels)) {
      throw new BadInputException(
          file + ": not a PNG, JPEG, BMP, TGA, GIF or PNM picture of up to 268 million pixels");
    }
    if (Math.abs((long) width[0] * height[0]) > MOST_PIXELS) {
      throw new BadInputException(
          file + ": " + width[0] + " x " + height[0] + " is past the limit of 268 million pixels");
    }
    ByteBuffer rgba = STBImage.stbi_load_from_memory(encoded, width, height, channels, 4);
    if (rgba == null) {
      throw new BadInputException(
          file + ": the picture is damaged or cut short (" + STBImage.stbi_failure_reason() + ")");
    }
    try {
      return new Raster(width[0], height[0], rgba.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer())
          .copy();
    } finally {
      STBImage.stbi_image_free(rgba);
    }
  }
}

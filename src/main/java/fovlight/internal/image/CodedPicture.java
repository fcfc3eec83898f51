package fovlight.internal.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;

/**
 * A picture file's bytes, decoded by stb. Its size is known first, so that limits can be checked.
 */
public final class CodedPicture {
  private final ByteBuffer encoded;
  private final int[] width = {0};
  private final int[] height = {0};
  private final int[] channels = {0};

  /** Work on a picture whose memory is freed afterward. */
  public interface Use<T> {
    T apply(CodedPicture picture) throws IOException;
  }

  /** The buffer must be direct. */
  public CodedPicture(ByteBuffer encoded) throws IOException {
    this.encoded = encoded;
    if (!STBImage.stbi_info_from_memory(encoded, width, height, channels)) {
      throw new IOException("not a PNG, JPEG, TGA, BMP, GIF, PSD, HDR or PNM picture");
    }
    if (width[0] < 1 || height[0] == 0) {
      throw new IOException("the picture is empty");
    }
  }

  public static <T> T read(byte[] bytes, Use<T> use) throws IOException {
    ByteBuffer direct = MemoryUtil.memAlloc(bytes.length + 1).put(bytes).flip();
    try {
      return use.apply(new CodedPicture(direct));
    } finally {
      MemoryUtil.memFree(direct);
    }
  }

  public int widthPx() {
    return width[0];
  }

  /** A BMP that is stored from the top states a negative height. */
  public int heightPx() {
    return Math.abs(height[0]);
  }

  public boolean isSixteenBit() {
    return STBImage.stbi_is_16_bit_from_memory(encoded);
  }

  /** Whether it holds light, not codes. */
  public boolean isRadiance() {
    return STBImage.stbi_is_hdr_from_memory(encoded);
  }

  public boolean isPnm() {
    return encoded.get(0) == 'P';
  }

  public Raster eightBits() throws IOException {
    if (isPnm() && isSixteenBit()) {
      return sixteenBits(this::upperBytes);
    }
    ByteBuffer rgba = loaded(STBImage.stbi_load_from_memory(encoded, width, height, channels, 4));
    try {
      return new Raster(widthPx(), heightPx(), rgba.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer())
          .copy();
    } finally {
      STBImage.stbi_image_free(rgba);
    }
  }

  /** {@code use} gets the code, up to 0xFFFF, of a pixel's number and an RGBA channel. */
  public <T> T sixteenBits(Function<IntBinaryOperator, T> use) throws IOException {
    // stb leaves a PNM's numbers in the file's byte order.
    boolean swapped = isPnm() && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;
    ShortBuffer codes =
        loaded(STBImage.stbi_load_16_from_memory(encoded, width, height, channels, 0));
    int count = channels[0];
    try {
      return use.apply(
          (pixel, channel) -> {
            if (channel == 3 && count % 2 == 1) {
              return 0xFFFF;
            }
            short code =
                codes.get(pixel * count + (channel == 3 ? count - 1 : count < 3 ? 0 : channel));
            return Short.toUnsignedInt(swapped ? Short.reverseBytes(code) : code);
          });
    } finally {
      STBImage.stbi_image_free(codes);
    }
  }

  private Raster upperBytes(IntBinaryOperator code) {
    Raster raster = Raster.blank(widthPx(), heightPx());
    Arrays.setAll(
        raster.pixels().array(),
        at ->
            Raster.opaque(
                code.applyAsInt(at, 0) >> 8,
                code.applyAsInt(at, 1) >> 8,
                code.applyAsInt(at, 2) >> 8));
    return raster;
  }

  private static <T> T loaded(@Nullable T pixels) throws IOException {
    if (pixels == null) {
      throw new IOException(
          "the picture is damaged or cut short (" + STBImage.stbi_failure_reason() + ")");
    }
    return pixels;
  }
}

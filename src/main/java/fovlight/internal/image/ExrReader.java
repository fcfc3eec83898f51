package fovlight.internal.image;

import static org.lwjgl.util.tinyexr.TinyEXR.*;

import fovlight.internal.image.PictureFile.ValuePicture;
import fovlight.internal.io.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRBox2i;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.EXRVersion;

/** Reads scan-line OpenEXR files, through TinyEXR. */
final class ExrReader {
  private static final int MAX_CHANNELS = 16;

  /** A bound on a file's compression. Even a uniform picture deflates to eight times this size. */
  private static final int MAX_PIXELS_A_BYTE = 4096;

  private ExrReader() {}

  static boolean isExr(ByteBuffer encoded) {
    return encoded.remaining() >= Integer.BYTES
        && encoded.duplicate().order(ByteOrder.LITTLE_ENDIAN).getInt() == ExrFile.MAGIC;
  }

  /** Red, green and blue, or a grey. */
  static Canvas light(Path file, ByteBuffer encoded) {
    return decode(
        file,
        encoded,
        planes -> {
          FloatBuffer red = planes.first("R", "Y");
          FloatBuffer green = planes.first("G", "Y");
          FloatBuffer blue = planes.first("B", "Y");
          Canvas light = Canvas.blank(CanvasFormat.LIGHT, planes.widthPx, planes.heightPx);
          for (int row = 0, at = 0; row < light.heightPx(); row++) {
            for (int column = 0; column < light.widthPx(); column++, at++) {
              light.set(
                  column,
                  row,
                  Half.bits(red.get(at)),
                  Half.bits(green.get(at)),
                  Half.bits(blue.get(at)));
            }
          }
          return light;
        });
  }

  static ValuePicture values(Path file, ByteBuffer encoded) {
    return decode(
        file,
        encoded,
        planes -> {
          float[] values = new float[planes.widthPx * planes.heightPx];
          planes.first("Z", "Y", "R").get(0, values);
          return new ValuePicture(planes.widthPx, planes.heightPx, values, false);
        });
  }

  /** TinyEXR's own memory, by channel. */
  private record Planes(Path file, int widthPx, int heightPx, Map<String, FloatBuffer> byName) {
    /** The first of these channels that exists, or the only channel, whatever its name. */
    FloatBuffer first(String... names) {
      Stream<FloatBuffer> named = Stream.of(names).map(byName::get).filter(Objects::nonNull);
      return (byName.size() == 1 ? byName.values().stream() : named)
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      file
                          + ": the EXR has no channel "
                          + String.join(" or ", names)
                          + " of floats, only "
                          + byName.keySet()));
    }
  }

  private static <T> T decode(Path file, ByteBuffer encoded, Function<Planes, T> copy) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      EXRVersion version = EXRVersion.calloc(stack);
      EXRHeader header = EXRHeader.calloc(stack);
      EXRImage image = EXRImage.calloc(stack);
      PointerBuffer error = stack.callocPointer(1);
      check(file, ParseEXRVersionFromMemory(version, encoded), error);
      if (version.tiled() || version.multipart() || version.non_image()) {
        throw new BadInputException(
            file + ": a tiled, deep or multi-part EXR; save it as plain scan lines");
      }
      try {
        check(file, ParseEXRHeaderFromMemory(header, version, encoded, error), error);
        requireSize(file, header.data_window(), encoded.limit());
        askForFloats(file, header);
        check(file, LoadEXRImageFromMemory(image, header, encoded, error), error);
        try {
          return copy.apply(planes(file, header, image));
        } finally {
          FreeEXRImage(image);
        }
      } finally {
        FreeEXRHeader(header);
      }
    }
  }

  /** TinyEXR allocates and clears all that a header claims, before it reads a pixel. */
  private static void requireSize(Path file, EXRBox2i window, long bytes) {
    long widthPx = 1L + window.max_x() - window.min_x();
    long heightPx = 1L + window.max_y() - window.min_y();
    PictureFile.requireSize(file, widthPx, heightPx);
    if (widthPx * heightPx > MAX_PIXELS_A_BYTE * bytes) {
      throw new BadInputException(
          file + ": damaged or cut short: too small for " + widthPx + " x " + heightPx + " pixels");
    }
  }

  private static void askForFloats(Path file, EXRHeader header) {
    if (header.num_channels() > MAX_CHANNELS) {
      throw new BadInputException(file + ": past the limit of " + MAX_CHANNELS + " channels");
    }
    for (int i = 0; i < header.num_channels(); i++) {
      if (header.pixel_types().get(i) == TINYEXR_PIXELTYPE_HALF) {
        header.requested_pixel_types().put(i, TINYEXR_PIXELTYPE_FLOAT);
      }
    }
  }

  private static Planes planes(Path file, EXRHeader header, EXRImage image) {
    Map<String, FloatBuffer> byName = new TreeMap<>();
    PointerBuffer addresses = Objects.requireNonNull(image.images());
    for (int i = 0; i < header.num_channels(); i++) {
      if (header.requested_pixel_types().get(i) == TINYEXR_PIXELTYPE_FLOAT) {
        byName.put(
            header.channels().get(i).nameString(),
            addresses.getFloatBuffer(i, image.width() * image.height()));
      }
    }
    return new Planes(file, image.width(), image.height(), byName);
  }

  private static void check(Path file, int status, PointerBuffer error) {
    if (status == TINYEXR_SUCCESS) {
      return;
    }
    String reason = "";
    if (error.get(0) != MemoryUtil.NULL) {
      reason = MemoryUtil.memASCII(error.get(0)).lines().findFirst().orElse("").strip();
      nFreeEXRErrorMessage(error.get(0));
    }
    throw new BadInputException(
        file
            + ": the EXR is damaged, cut short or compressed in an unknown way"
            + (reason.isEmpty() ? "" : " (" + reason + ")"));
  }
}

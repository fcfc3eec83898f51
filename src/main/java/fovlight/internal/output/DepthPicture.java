package fovlight.internal.output;

import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PictureFile.ValuePicture;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;

/** A user's depth picture, as millimetres for each pixel of a colour picture. */
public record DepthPicture(int widthPx, int heightPx, float[] depthsMm) {
  private static final double MAX_ASPECT_ERROR = 0.02;

  /**
   * How to read the file's values.
   *
   * @param unitMm the length of one step of a 16-bit code, or of 1 in an EXR
   * @param rangeMm the depths of black and of white
   * @param inverse whether the range is even in 1 / depth, as disparity and z-buffers are
   */
  public record Scale(@Nullable Double unitMm, @Nullable Vector2dc rangeMm, boolean inverse) {}

  /** A picture of another size but the same shape is stretched. */
  public static DepthPicture read(Path file, Scale scale, int widthPx, int heightPx) {
    ValuePicture picture = PictureFile.readValues(file);
    double aspects =
        (double) picture.widthPx() * heightPx / ((double) picture.heightPx() * widthPx);
    if (Math.abs(aspects - 1) > MAX_ASPECT_ERROR) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: is %d x %d, which is not the shape of the colour picture's %d x %d",
              file,
              picture.widthPx(),
              picture.heightPx(),
              widthPx,
              heightPx));
    }
    DoubleUnaryOperator toMm = conversion(file, picture, scale);
    float[] depthsMm = new float[widthPx * heightPx];
    for (int y = 0; y < heightPx; y++) {
      int row = (int) ((y + 0.5) * picture.heightPx() / heightPx);
      for (int x = 0; x < widthPx; x++) {
        int column = (int) ((x + 0.5) * picture.widthPx() / widthPx);
        double mm = toMm.applyAsDouble(picture.values()[row * picture.widthPx() + column]);
        // Depth cameras and renderers write 0, or not a number, where they see nothing.
        depthsMm[y * widthPx + x] = mm > 0 ? (float) mm : Float.POSITIVE_INFINITY;
      }
    }
    if (IntStream.range(0, depthsMm.length).noneMatch(at -> Float.isFinite(depthsMm[at]))) {
      throw new BadInputException(file + ": no pixel has a depth above 0");
    }
    return new DepthPicture(widthPx, heightPx, depthsMm);
  }

  private static DoubleUnaryOperator conversion(Path file, ValuePicture picture, Scale scale) {
    Vector2dc range = scale.rangeMm();
    if (range != null) {
      return scale.inverse()
          ? value -> 1 / ((1 - value) / range.x() + value / range.y())
          : value -> (1 - value) * range.x() + value * range.y();
    }
    if (picture.fractions() && hasEightBits(picture.values())) {
      throw new BadInputException(
          file
              + ": 8-bit depths have no unit; give the depths of black and white, as --depth-range 400,5000");
    }
    double unitMm = Objects.requireNonNullElse(scale.unitMm(), picture.fractions() ? 1.0 : 1000.0);
    double perValue = picture.fractions() ? 0xFFFF * unitMm : unitMm;
    return value -> value * perValue;
  }

  private static boolean hasEightBits(float[] fractions) {
    return IntStream.range(0, fractions.length)
        .allMatch(at -> Math.round(fractions[at] * 0xFFFF) % 0x101 == 0);
  }

  /** At the pixel nearest to a gaze, in widths and heights from the bottom left. */
  public double depthAtMm(Vector2dc gaze) {
    int column = (int) Math.max(0, Math.min(widthPx - 1, gaze.x() * widthPx));
    int row = (int) Math.max(0, Math.min(heightPx - 1, (1 - gaze.y()) * heightPx));
    return depthsMm[row * widthPx + column];
  }
}

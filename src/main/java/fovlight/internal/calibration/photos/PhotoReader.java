package fovlight.internal.calibration.photos;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.misc.ImageMiscOps;
import boofcv.struct.image.GrayF32;
import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import fovlight.internal.display.Display;
import fovlight.internal.image.PhotoPixels;
import fovlight.internal.image.Srgb;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads photos and reduces them to bins, so that all later work is the same for any camera. */
public final class PhotoReader {
  /** If the display filled the frame, a bin would hold this many pinholes a side. */
  private static final double BIN_CELLS = 1.8;

  private static final double MAX_DIAGONAL_BINS = 900;
  private static final int SAMPLE_PHOTOS = 3;
  private static final double LIT_SHARE = 0.2;
  private static final double USUAL_FILL = 0.6;
  private static final double BLUR_BINS = 0.8;
  private static final int BLUR_RADIUS = 3;
  private static final int UPRIGHT = 1;
  private static final int FIRST_TRANSPOSED = 5;

  private final double diagonalBins;

  private PhotoReader(double diagonalBins) {
    this.diagonalBins = Math.min(MAX_DIAGONAL_BINS, diagonalBins);
  }

  /** A reader whose bins suit the display's size in the last few of these photos. */
  public static PhotoReader suitedTo(Display display, List<Path> files) {
    double diagonalCells = Math.hypot(display.widthPx(), display.heightPx()) / display.cellPx();
    PhotoReader filling = new PhotoReader(diagonalCells / BIN_CELLS);
    List<float[]> samples = new ArrayList<>();
    try {
      files
          .subList(Math.max(0, files.size() - SAMPLE_PHOTOS), files.size())
          .forEach(file -> samples.add(filling.read(file).light().data));
    } catch (BadInputException namedWhenReadAgain) {
      return filling;
    }
    int bins = samples.stream().mapToInt(sample -> sample.length).min().orElseThrow();
    double[] changes =
        IntStream.range(0, bins)
            .mapToObj(
                bin -> samples.stream().mapToDouble(sample -> sample[bin]).summaryStatistics())
            .mapToDouble(light -> light.getMax() - light.getMin())
            .toArray();
    double min = LIT_SHARE * StatUtils.percentile(changes, 99);
    double filled = Arrays.stream(changes).filter(change -> change >= min).count() / (double) bins;
    return new PhotoReader(filling.diagonalBins * Math.sqrt(Math.max(1, USUAL_FILL / filled)));
  }

  public Photo read(Path file) {
    PhotoPixels pixels = PhotoPixels.read(file, false);
    int orientation = orientation(file);
    PixelStatistics statistics = new PixelStatistics(pixels);
    double[] detail = statistics.detail();
    boolean transposed = orientation >= FIRST_TRANSPOSED;
    return new Photo(
        file,
        transposed
            ? new Photo.Frame(pixels.height(), pixels.width(), binPx(pixels))
            : new Photo.Frame(pixels.width(), pixels.height(), binPx(pixels)),
        upright(bins(pixels, PhotoPixels.GREY), orientation),
        statistics.clippedShare(),
        transposed ? new double[] {detail[1], detail[0]} : detail);
  }

  /** The red, green and blue bins of a photo. */
  public List<GrayF32> readColour(Path file) {
    PhotoPixels pixels = PhotoPixels.read(file, true);
    int orientation = orientation(file);
    return IntStream.range(0, 3).mapToObj(c -> upright(bins(pixels, c), orientation)).toList();
  }

  private int binPx(PhotoPixels pixels) {
    return (int)
        Math.max(1, Math.round(Math.hypot(pixels.width(), pixels.height()) / diagonalBins));
  }

  /** Tent weights keep each pinhole's centroid; plain blocks would move it by up to half a bin. */
  private GrayF32 bins(PhotoPixels pixels, int channel) {
    int binPx = binPx(pixels);
    int width = pixels.width();
    int height = pixels.height();
    GrayF32 bins = new GrayF32(Math.max(1, width / binPx), Math.max(1, height / binPx));
    float[] linear = new float[pixels.fullCode() + 1];
    for (int code = 0; code < linear.length; code++) {
      linear[code] = (float) (Srgb.toLinear(code / (double) pixels.fullCode()) / binPx / binPx);
    }
    // One spare row and column on either side take what falls off the grid.
    float[][] rows = new float[bins.height + 3][width];
    int[] codes = new int[width];
    for (int y = 0; y < height; y++) {
      pixels.row(y, channel, codes);
      double at = (y + 0.5 - height / 2.0) / binPx + (bins.height + 1) / 2.0;
      float[] above = rows[(int) at];
      float[] below = rows[(int) at + 1];
      float share = (float) (at - (int) at);
      for (int x = 0; x < width; x++) {
        float light = linear[codes[x]];
        above[x] += light - light * share;
        below[x] += light * share;
      }
    }
    for (int y = 0; y < bins.height; y++) {
      float[] sums = new float[bins.width + 3];
      for (int x = 0; x < width; x++) {
        double at = (x + 0.5 - width / 2.0) / binPx + (bins.width + 1) / 2.0;
        float share = (float) (at - (int) at);
        sums[(int) at] += rows[y + 1][x] * (1 - share);
        sums[(int) at + 1] += rows[y + 1][x] * share;
      }
      System.arraycopy(sums, 1, bins.data, y * bins.width, bins.width);
    }
    return BlurImageOps.gaussian(bins, null, BLUR_BINS, BLUR_RADIUS, null);
  }

  private static int orientation(Path file) {
    try {
      ExifIFD0Directory exif =
          ImageMetadataReader.readMetadata(file.toFile())
              .getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer tag = exif == null ? null : exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
      return tag == null || tag < 1 || tag > 8 ? UPRIGHT : tag;
    } catch (ImageProcessingException | IOException brokenMetadata) {
      // The pixels were readable, and the fit finds the camera's roll by itself.
      return UPRIGHT;
    }
  }

  /** EXIF's eight orientations are an optional transposition, then two optional flips. */
  private static GrayF32 upright(GrayF32 stored, int orientation) {
    GrayF32 image = orientation >= FIRST_TRANSPOSED ? ImageMiscOps.transpose(stored, null) : stored;
    int flips = (orientation - 1) % 4;
    if (flips == 1 || flips == 2) {
      ImageMiscOps.flipHorizontal(image);
    }
    if (flips >= 2) {
      ImageMiscOps.flipVertical(image);
    }
    return image;
  }
}

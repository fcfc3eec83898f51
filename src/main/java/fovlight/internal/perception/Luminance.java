package fovlight.internal.perception;

import fovlight.internal.display.Response;
import fovlight.internal.image.Raster;
import java.util.stream.IntStream;

/** A picture's light, row 0 on top: 0 for the display's black and 1 for its white. */
public record Luminance(int widthPx, int heightPx, float[] light) {
  /** Red's, green's and blue's shares of white, with sRGB's primaries. */
  private static final float[] SHARES = {0.2126f, 0.7152f, 0.0722f};

  /** The code of channel 0, 1 or 2 of a pixel, by the pixel's place in reading order. */
  public interface Codes {
    int at(int pixel, int channel);
  }

  /** The light that a channel shows for a code. */
  public interface Levels {
    double light(int channel, int code);
  }

  /** As a panel shows it, which takes no notice of alpha. */
  public static Luminance of(Raster picture, Response response) {
    Codes codes = (pixel, channel) -> Raster.channel(picture.pixels().get(pixel), channel);
    Levels levels = (channel, code) -> response.light(channel, code / 255.0);
    return of(picture.widthPx(), picture.heightPx(), codes, 255, levels);
  }

  /** No channel shows more than white. */
  public static Luminance of(int widthPx, int heightPx, Codes codes, int fullCode, Levels shown) {
    float[][] levels = new float[3][fullCode + 1];
    for (int channel = 0; channel < 3; channel++) {
      for (int code = 0; code <= fullCode; code++) {
        levels[channel][code] = SHARES[channel] * (float) Math.min(1, shown.light(channel, code));
      }
    }
    float[] light = new float[widthPx * heightPx];
    IntStream.range(0, heightPx)
        .parallel()
        .forEach(
            row -> {
              for (int i = row * widthPx; i < (row + 1) * widthPx; i++) {
                light[i] =
                    levels[0][codes.at(i, 0)]
                        + levels[1][codes.at(i, 1)]
                        + levels[2][codes.at(i, 2)];
              }
            });
    return new Luminance(widthPx, heightPx, light);
  }
}

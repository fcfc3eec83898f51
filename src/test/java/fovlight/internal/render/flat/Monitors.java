package fovlight.internal.render.flat;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import java.util.Map;
import java.util.stream.IntStream;

/** Small flat monitors at the distance of {@link Sets#VIEW}, and requests for them. */
public final class Monitors {
  /** 36 degrees wide, and odd both ways. */
  static final Display WIDE = of(391, 221, 0.5);

  private Monitors() {}

  public static Display of(int width, int height, double pitchMm) {
    return DisplayReader.parse(
        "flat",
        """
        version = 1
        type = "flat"
        eyebox = { distance_mm = 300 }
        panel = [{ size_px = [%d, %d], pixel_pitch_mm = %s }]
        """
            .formatted(width, height, pitchMm));
  }

  /** A window of 9 degrees with a border of 12 pixels. */
  static FrameRequest saving(PeripheralLod saving, double level) {
    return Sets.request(Method.FOVEATED)
        .withFoveation(
            new PeripherySettings(
                new FovealWindow(9, 0, 12), Map.of(saving, level), false, false, null));
  }

  static FrameRequest blurred(Blur blur) {
    return Sets.request(Method.FULL)
        .withFoveation(new PeripherySettings(FovealWindow.DEFAULT, Map.of(), false, false, blur));
  }

  static FrameRequest hybrid(double pupilMm, boolean chromatic, boolean wide) {
    return Sets.request(Method.HYBRID)
        .withGaze(new EyeState(0.5, 0.5, pupilMm, 0, true, true))
        .withFoveation(
            new PeripherySettings(FovealWindow.DEFAULT, Map.of(), chromatic, wide, null));
  }

  static double light(Raster picture, int x, int y, int channel) {
    return Srgb.toLinear(Raster.channel(picture.get(x, y), channel) / 255.0);
  }

  static double fromCentrePx(Raster picture, int x, int y) {
    return Math.hypot(x + 0.5 - picture.widthPx() / 2.0, y + 0.5 - picture.heightPx() / 2.0);
  }

  /** The mean difference in red codes, between two distances from the centre. */
  static double difference(Raster a, Raster b, double fromPx, double toPx) {
    int width = a.widthPx();
    return IntStream.range(0, width * a.heightPx())
        .filter(
            i ->
                fromCentrePx(a, i % width, i / width) >= fromPx
                    && fromCentrePx(a, i % width, i / width) < toPx)
        .map(
            i ->
                Math.abs(
                    Raster.channel(a.pixels().get(i), 0) - Raster.channel(b.pixels().get(i), 0)))
        .average()
        .orElseThrow();
  }

  /** The radius of the disc that spreads a rising edge as far as these values along a line do. */
  static double discRadiusPx(double... across) {
    double sum = 0;
    double mean = 0;
    double square = 0;
    for (int i = 1; i < across.length; i++) {
      double rise = across[i] - across[i - 1];
      sum += rise;
      mean += rise * i;
      square += rise * i * i;
    }
    return 2 * Math.sqrt(Math.max(0, square / sum - Math.pow(mean / sum, 2)));
  }

  static double[] row(Raster picture, int y, int middleX, int reach) {
    return IntStream.rangeClosed(middleX - reach, middleX + reach)
        .mapToDouble(x -> light(picture, x, y, 1))
        .toArray();
  }
}

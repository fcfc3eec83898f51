package fovlight.internal.calibration.rig;

import fovlight.internal.image.AwtPictures;
import fovlight.internal.image.Raster;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.nio.file.Path;
import java.util.Random;

/** Turns one viewpoint's light into JPEG files, with flicker, stray light, noise and gamma. */
final class Sensor {
  private static final int GREEN = 1;
  private static final int LEVELS = 1 << 14;
  private static final int NOISE_VALUES = 1 << 16;
  private static final float BRIGHTEST = 0.85f;
  private static final float STRAY_LIGHT = 0.003f;
  private static final float READ_NOISE_SHARE = 0.1f;
  private static final double FLICKER = 0.01;

  private final Camera camera;
  private final Viewpoint viewpoint;
  private final Random random;
  private final float exposure;
  private final float[][] tint = new float[3][];
  private final float[] noise = new float[NOISE_VALUES];
  private final byte[] codes = new byte[LEVELS];

  /** The exposure is set once, on a white canvas. */
  Sensor(Camera camera, Viewpoint viewpoint, Raster white, Random random) {
    this.camera = camera;
    this.viewpoint = viewpoint;
    this.random = random;
    float[] green = viewpoint.light(white, GREEN);
    float brightest = Float.MIN_NORMAL;
    for (int channel = 0; channel < 3; channel++) {
      tint[channel] = viewpoint.light(white, channel);
      for (int i = 0; i < green.length; i++) {
        brightest = Math.max(brightest, tint[channel][i]);
        tint[channel][i] /= green[i] + Float.MIN_NORMAL;
      }
    }
    exposure = BRIGHTEST / brightest;
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) (camera.noise() * random.nextGaussian());
    }
    for (int level = 0; level < LEVELS; level++) {
      codes[level] = (byte) Math.round(255 * Math.pow(level / (LEVELS - 1.0), 1 / camera.gamma()));
    }
  }

  /** A grey canvas is traced once, and takes its colour from the panels' whites. */
  void shoot(Raster canvas, boolean grey, Path file) {
    BufferedImage photo =
        new BufferedImage(camera.widthPx(), camera.heightPx(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] bytes = ((DataBufferByte) photo.getRaster().getDataBuffer()).getData();
    float scale = exposure * (float) (1 + AssemblyErrors.within(FLICKER, random));
    float[] green = viewpoint.light(canvas, GREEN);
    int width = camera.widthPx();
    float[] row = new float[width];
    for (int channel = 0; channel < 3; channel++) {
      float[] light = grey ? green : viewpoint.light(canvas, channel);
      float[] tints = tint[grey ? channel : GREEN];
      for (int start = 0; start < light.length; start += width) {
        int noiseAt = random.nextInt(NOISE_VALUES - width);
        for (int x = 0; x < width; x++) {
          float mean = STRAY_LIGHT + scale * light[start + x] * tints[start + x];
          row[x] =
              (LEVELS - 1)
                  * (mean
                      + noise[noiseAt + x]
                          * (float) Math.sqrt(mean + READ_NOISE_SHARE * READ_NOISE_SHARE));
        }
        for (int x = 0; x < width; x++) {
          bytes[3 * (start + x) + 2 - channel] =
              codes[Math.max(0, Math.min(LEVELS - 1, (int) row[x]))];
        }
      }
    }
    AwtPictures.writeJpeg(file, photo, camera.jpegQuality());
  }
}

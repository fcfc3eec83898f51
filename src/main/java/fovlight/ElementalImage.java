package fovlight;

import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.FileGuard;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** A frame for the whole canvas, in the panels' 8-bit codes. It is immutable and never expires. */
public final class ElementalImage {
  private final Raster raster;
  private final Map<String, String> metadata;
  private final FileGuard inputs;

  ElementalImage(Raster raster, Map<String, String> metadata, FileGuard inputs) {
    this.inputs = inputs;
    this.raster = raster;
    this.metadata = metadata;
  }

  /** The canvas's width in pixels. */
  public int width() {
    return raster.widthPx();
  }

  /** The canvas's height in pixels. */
  public int height() {
    return raster.heightPx();
  }

  /** A new array of {@code 0xAARRGGBB}, row by row from the top left, as AWT takes it. */
  public int[] argb() {
    int[] pixels = new int[width() * height()];
    Arrays.setAll(pixels, at -> 0xFF000000 | Integer.reverseBytes(raster.pixels().get(at)) >>> 8);
    return pixels;
  }

  /**
   * Writes a PNG file, whole or not at all.
   *
   * @throws FovlightException if it cannot be written, or is a file of the scene or the display
   */
  public void writePng(Path file) {
    FovlightException.translating(
        () -> {
          inputs.requireNotAnInput(file);
          PngFile.write(file, raster, metadata);
          return file;
        });
  }
}

package fovlight.internal.scene.toml;

import fovlight.internal.image.CodedPicture;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.asset.TexturePictures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntBinaryOperator;

/** Reads a terrain's heights from the greys of an 8- or 16-bit picture. */
final class HeightPicture {
  private static final double WHITE = 0xFFFF;

  private final IntBinaryOperator codes;
  private final int width;
  private final int height;

  private HeightPicture(IntBinaryOperator codes, int width, int height) {
    this.codes = codes;
    this.width = width;
    this.height = height;
  }

  /** One height for each vertex: 0 for black and 1 for white. The corner pixels are the corners. */
  static float[] read(Path path, Terrain.Tiles tiles) throws IOException {
    return CodedPicture.read(TexturePictures.readFile(path), picture -> heights(picture, tiles));
  }

  private static float[] heights(CodedPicture picture, Terrain.Tiles tiles) throws IOException {
    if (picture.isPnm() || picture.isRadiance()) {
      // stb ignores a PNM's stated white, and bends an HDR's light into codes.
      throw new IOException("PGM, PPM and HDR are not read as heights; save it as a PNG");
    }
    if (Math.max(picture.widthPx(), picture.heightPx()) > Limits.TEXTURE_SIDE_PX) {
      throw new IOException("it is past the limit of " + Limits.TEXTURE_SIDE_PX + " px a side");
    }
    return picture.sixteenBits(
        codes -> new HeightPicture(codes, picture.widthPx(), picture.heightPx()).resampled(tiles));
  }

  private float[] resampled(Terrain.Tiles tiles) {
    int columns = tiles.vertexColumns();
    int rows = tiles.vertexRows();
    float[] heights = new float[columns * rows];
    for (int row = 0; row < rows; row++) {
      double y = (height - 1.0) * row / (rows - 1);
      for (int column = 0; column < columns; column++) {
        double x = (width - 1.0) * column / (columns - 1);
        double upper = along((int) y, x);
        double lower = along(Math.min((int) y + 1, height - 1), x);
        heights[row * columns + column] =
            (float) ((upper + (y - (int) y) * (lower - upper)) / WHITE);
      }
    }
    return heights;
  }

  private double along(int row, double x) {
    int left = codes.applyAsInt(row * width + (int) x, 0);
    int right = codes.applyAsInt(row * width + Math.min((int) x + 1, width - 1), 0);
    return left + (x - (int) x) * (right - left);
  }
}

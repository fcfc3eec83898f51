package fovlight.internal.render.device;

import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.scene.Texture;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Every level of every texture in one buffer, in the layout of kernels/shading/texture.cl. */
final class MipMaps {
  static final int LEVELS = 16;
  private static final int LIGHT_STEPS = 1 << 16;
  private static final int[] LIGHT_OF_CODE =
      IntStream.range(0, 256)
          .map(code -> (int) Math.round(Srgb.toLinear(code / 255.0) * (LIGHT_STEPS - 1)))
          .toArray();
  private static final byte[] CODE_OF_LIGHT = codesOfLight();

  final Buffer levels;
  final Buffer texels;

  /**
   * Texture i of the scene becomes texture i + 1; 0 is a placeholder for "none". {@code heightMaps}
   * are the scene's indices of reliefs' textures.
   */
  MipMaps(Context context, List<Texture> sceneTextures, Set<Integer> heightMaps) {
    List<Texture> textures = new ArrayList<>(sceneTextures);
    textures.add(0, new Texture(Raster.blank(1, 1), Texture.Wrap.CLAMP, Texture.Wrap.CLAMP));
    int[] table = new int[textures.size() * LEVELS * 4];
    long next = 0;
    for (int t = 0; t < textures.size(); t++) {
      Texture texture = textures.get(t);
      for (int level = 0; level < LEVELS; level++) {
        int entry = (t * LEVELS + level) * 4;
        table[entry] = (int) next;
        table[entry + 1] = Math.max(1, texture.image().widthPx() >> level);
        table[entry + 2] = Math.max(1, texture.image().heightPx() >> level);
        table[entry + 3] = code(texture.wrapU()) | code(texture.wrapV()) << 2;
        next += (table[entry + 1] + 2L) * (table[entry + 2] + 2L);
      }
    }
    if (next > Integer.MAX_VALUE) {
      throw new BadInputException("the scene's textures pass the limit of 1.6 billion texels");
    }
    levels = context.upload("the texture table", table);
    texels = context.allocate("the textures", next * Integer.BYTES);
    IntStream.range(0, textures.size())
        .parallel()
        .forEach(
            t -> uploadLevels(textures.get(t), heightMaps.contains(t - 1), table, t * LEVELS * 4));
  }

  private void uploadLevels(Texture texture, boolean isHeights, int[] table, int firstEntry) {
    Raster image = texture.image();
    for (int entry = firstEntry; entry < firstEntry + LEVELS * 4; entry += 4) {
      if (entry > firstEntry) {
        image = shrink(image, table[entry + 1], table[entry + 2], isHeights);
      }
      int[] words = bordered(image, texture);
      // A height's spare half holds the height below it, which halves the fetches of a lookup.
      for (int at = 0, below = image.widthPx() + 2; isHeights && below < words.length; ) {
        words[at++] |= words[below++] << 16;
      }
      texels.write(table[entry], words);
    }
  }

  private static int code(Texture.Wrap wrap) {
    return switch (wrap) {
      case REPEAT -> 0;
      case CLAMP -> 1;
      case MIRROR -> 2;
    };
  }

  private static int[] bordered(Raster image, Texture texture) {
    int width = image.widthPx();
    int height = image.heightPx();
    int[] texels = new int[(width + 2) * (height + 2)];
    for (int row = -1; row <= height; row++) {
      int source = inside(row, height, texture.wrapV());
      int at = (row + 1) * (width + 2);
      image.pixels().get(source * width, texels, at + 1, width);
      texels[at] = image.get(inside(-1, width, texture.wrapU()), source);
      texels[at + width + 1] = image.get(inside(width, width, texture.wrapU()), source);
    }
    return texels;
  }

  private static int inside(int index, int size, Texture.Wrap wrap) {
    return wrap == Texture.Wrap.REPEAT
        ? Math.floorMod(index, size)
        : Math.max(0, Math.min(size - 1, index));
  }

  private static Raster shrink(Raster image, int width, int height, boolean isHeights) {
    int[] from = image.pixels().array();
    int fromWidth = image.widthPx();
    Raster small = Raster.blank(width, height);
    for (int row = 0; row < height; row++) {
      int top = row * image.heightPx() / height;
      int bottom = (row + 1) * image.heightPx() / height;
      for (int column = 0, left = 0; column < width; column++) {
        int right = fromWidth == 2 * width ? left + 2 : (column + 1) * fromWidth / width;
        small.set(
            column,
            row,
            isHeights
                ? meanHeight(from, fromWidth, left, top, right, bottom)
                : average(from, fromWidth, left, top, right, bottom));
        left = right;
      }
    }
    return small;
  }

  private static int meanHeight(
      int[] texels, int stride, int left, int top, int right, int bottom) {
    int count = (bottom - top) * (right - left);
    int sum = count / 2;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        sum += texels[y * stride + x];
      }
    }
    return sum / count;
  }

  /** In linear light, weighted by alpha so that cut-away texels do not tint the rest. */
  private static int average(int[] texels, int stride, int left, int top, int right, int bottom) {
    int red = 0;
    int green = 0;
    int blue = 0;
    int weights = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        int texel = texels[y * stride + x];
        int weight = (texel >>> 24) + 1;
        red += weight * LIGHT_OF_CODE[texel & 255];
        green += weight * LIGHT_OF_CODE[texel >> 8 & 255];
        blue += weight * LIGHT_OF_CODE[texel >> 16 & 255];
        weights += weight;
      }
    }
    int alpha = weights / ((bottom - top) * (right - left)) - 1;
    return alpha << 24
        | (CODE_OF_LIGHT[blue / weights] & 255) << 16
        | (CODE_OF_LIGHT[green / weights] & 255) << 8
        | (CODE_OF_LIGHT[red / weights] & 255);
  }

  private static byte[] codesOfLight() {
    byte[] codes = new byte[LIGHT_STEPS];
    for (int code = 0, light = 0; code < 256; code++) {
      double limit = Srgb.toLinear((code + 0.5) / 255) * (LIGHT_STEPS - 1);
      for (; light < LIGHT_STEPS && light < limit; light++) {
        codes[light] = (byte) code;
      }
    }
    return codes;
  }
}

package fovlight.internal.image;

import java.nio.IntBuffer;

/** A picture in any format, row 0 on top. The words may be mapped device memory: read by index. */
public record Canvas(CanvasFormat format, int widthPx, int heightPx, IntBuffer words) {
  public static Canvas of(Raster raster) {
    return new Canvas(CanvasFormat.CODES_8, raster.widthPx(), raster.heightPx(), raster.pixels());
  }

  public static Canvas blank(CanvasFormat format, int widthPx, int heightPx) {
    IntBuffer words = IntBuffer.allocate(widthPx * heightPx * format.wordsPerPixel());
    return new Canvas(format, widthPx, heightPx, words);
  }

  /** The same memory, which must hold 8-bit codes. */
  public Raster raster() {
    if (format != CanvasFormat.CODES_8) {
      throw new IllegalStateException("the canvas holds " + format);
    }
    return new Raster(widthPx, heightPx, words);
  }

  /** The bits of channel 0 (red), 1, 2 or 3 (alpha). */
  public int get(int column, int row, int channel) {
    int at = start(column, row);
    return format == CanvasFormat.CODES_8
        ? Raster.channel(words.get(at), channel)
        : words.get(at + channel / 2) >>> (16 * (channel % 2)) & 0xFFFF;
  }

  /** An opaque pixel. */
  public void set(int column, int row, int red, int green, int blue) {
    int at = start(column, row);
    if (format == CanvasFormat.CODES_8) {
      words.put(at, Raster.opaque(red, green, blue));
    } else {
      int alpha = format == CanvasFormat.LIGHT ? Half.bits(1) : format.maxCode();
      words.put(at, red | green << 16).put(at + 1, blue | alpha << 16);
    }
  }

  public Run run(int column, int row, int stepPx) {
    return new Run(this, start(column, row), stepPx * format.wordsPerPixel());
  }

  /** Evenly spaced pixels, such as a row or a column. */
  public record Run(Canvas canvas, int firstWord, int stepWords) {
    /** Both canvases must have one format. */
    public void copyTo(Run to, int pixels) {
      int size = canvas.format.wordsPerPixel();
      IntBuffer target = to.canvas.words;
      if (stepWords == size && to.stepWords == size) {
        target.put(to.firstWord, canvas.words, firstWord, pixels * size);
        return;
      }
      for (int word = 0; word < size; word++) {
        for (int i = 0; i < pixels; i++) {
          target.put(
              to.firstWord + i * to.stepWords + word,
              canvas.words.get(firstWord + i * stepWords + word));
        }
      }
    }
  }

  /** Copies the whole picture into a larger canvas of the same format. */
  public void copyTo(Canvas to, int left, int top) {
    for (int row = 0; row < heightPx; row++) {
      run(0, row, 1).copyTo(to.run(left, top + row, 1), widthPx);
    }
  }

  public int rowWords() {
    return widthPx * format.wordsPerPixel();
  }

  private int start(int column, int row) {
    return (row * widthPx + column) * format.wordsPerPixel();
  }
}

package fovlight.internal.gaze.pupil;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** AprilTag markers of the family tag36h11, as a PDF that fits both A4 and Letter. */
public final class Markers {
  /** The family's first codes (Olson, 2011), row by row from the top left; a set bit is white. */
  private static final long[] CODES = {
    0xD5D628584L, 0xD97F18B49L, 0xDD280910EL, 0xE479E9C98L, 0xEBCBCA822L, 0xF31DAB3ACL,
    0x056A5D085L, 0x10652E1D4L, 0x22B1DFEADL, 0x265AD0472L, 0x34FE91B86L, 0x3FF962CD5L
  };

  private static final int BLACK_CELLS = 8;
  private static final float MARGIN_CELLS = 1.5f;
  private static final float CUT_CELLS = BLACK_CELLS + 2 * MARGIN_CELLS;
  private static final float POINTS_PER_MM = 72 / 25.4f;
  private static final float PAGE_WIDTH_MM = 210;
  private static final float PAGE_HEIGHT_MM = 279;
  private static final float PAGE_MARGIN_MM = 12;

  private Markers() {}

  /** {@code sizeMm} is the side of a marker's black square. */
  public static void write(Path file, int count, double sizeMm) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      throw new BadInputException(file + ": markers are written as PDF, so end the name in .pdf");
    }
    if (count < 1 || count > CODES.length) {
      throw new BadInputException("--count must be from 1 to " + CODES.length);
    }
    if (!(sizeMm >= 8 && sizeMm <= 130)) {
      throw new BadInputException("--size-mm must be from 8 to 130, to fit the page");
    }
    AtomicFile.write(file, out -> out.write(pdf(count, (float) sizeMm / BLACK_CELLS)));
  }

  private static byte[] pdf(int count, float cellMm) throws IOException {
    float cutMm = CUT_CELLS * cellMm;
    int columns = (int) ((PAGE_WIDTH_MM - 2 * PAGE_MARGIN_MM) / cutMm);
    int perPage = columns * (int) ((PAGE_HEIGHT_MM - 2 * PAGE_MARGIN_MM) / cutMm);
    try (PDDocument document = new PDDocument()) {
      for (int first = 0; first < count; first += perPage) {
        PDPage page =
            new PDPage(
                new PDRectangle(PAGE_WIDTH_MM * POINTS_PER_MM, PAGE_HEIGHT_MM * POINTS_PER_MM));
        document.addPage(page);
        try (PDPageContentStream ink = new PDPageContentStream(document, page)) {
          ink.transform(Matrix.getScaleInstance(POINTS_PER_MM, POINTS_PER_MM));
          for (int i = 0; i < Math.min(perPage, count - first); i++) {
            int row = i / columns;
            float left = PAGE_MARGIN_MM + (i % columns) * cutMm;
            float top = PAGE_HEIGHT_MM - PAGE_MARGIN_MM - row * cutMm;
            draw(ink, CODES[first + i], new Matrix(cellMm, 0, 0, -cellMm, left, top));
          }
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  /** Draws in cells, downward, inside a grey line to cut along. */
  private static void draw(PDPageContentStream ink, long code, Matrix place) throws IOException {
    ink.saveGraphicsState();
    ink.transform(place);
    ink.setStrokingColor(0.75f);
    ink.setLineWidth(0.04f);
    ink.addRect(0, 0, CUT_CELLS, CUT_CELLS);
    ink.stroke();
    for (int row = 0; row < BLACK_CELLS; row++) {
      for (int column = 0; column < BLACK_CELLS; column++) {
        boolean border = Math.min(row, column) == 0 || Math.max(row, column) == BLACK_CELLS - 1;
        if (border || ((code >> (35 - (row - 1) * 6 - (column - 1))) & 1) == 0) {
          ink.addRect(MARGIN_CELLS + column, MARGIN_CELLS + row, 1, 1);
        }
      }
    }
    // One fill for all cells leaves no hairlines between them.
    ink.fill();
    ink.restoreGraphicsState();
  }
}

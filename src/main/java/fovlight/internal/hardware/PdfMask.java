package fovlight.internal.hardware;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;

/** A mask as one PDF page of the sheet's size, which asks to be printed unscaled. */
final class PdfMask {
  private static final double POINTS_PER_MM = 72 / 25.4;

  private PdfMask() {}

  static void write(Mask mask, boolean negative, OutputStream out) throws IOException {
    Box sheet = mask.sheet();
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(points(sheet.width()), points(sheet.height())));
      document.addPage(page);
      document.getDocumentInformation().setTitle("Fovlight barrier: " + mask.summary());
      PDViewerPreferences preferences = new PDViewerPreferences(new COSDictionary());
      preferences.setPrintScaling(PDViewerPreferences.PRINT_SCALING.None);
      document.getDocumentCatalog().setViewerPreferences(preferences);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        for (Mask.Coat coat : mask.coats()) {
          content.setNonStrokingColor(coat.opaque() == negative ? 1f : 0f);
          for (Box box : coat.boxes()) {
            content.addRect(
                points(box.left() - sheet.left()),
                points(box.bottom() - sheet.bottom()),
                points(box.width()),
                points(box.height()));
          }
          content.fill();
        }
      }
      // Without object streams, which older plotters' software cannot read.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      bytes.writeTo(out);
    }
  }

  private static float points(double lengthMm) {
    return (float) (lengthMm * POINTS_PER_MM);
  }
}

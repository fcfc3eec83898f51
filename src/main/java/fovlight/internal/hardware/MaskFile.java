package fovlight.internal.hardware;

import fovlight.internal.display.Display;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes a display's barrier in the format that a file's name asks for.
 *
 * @param negative draw the pinholes dark, for a process that reverses the image
 * @param mirror draw the mask as seen from the panels
 * @param flat in Gerber, flash every pinhole instead of using step and repeat
 */
public record MaskFile(boolean negative, boolean mirror, boolean flat) {
  /** The largest page that PDF allows, and within Gerber's four integer digits. */
  private static final double MAX_SIDE_MM = 5080;

  /** Returns a line that describes the mask. */
  public String write(Display display, Path file) {
    Mask mask = mirror ? Mask.of(display).mirrored() : Mask.of(display);
    Box sheet = mask.sheet();
    double widthMm = Math.max(sheet.right(), 0) - Math.min(sheet.left(), 0);
    double heightMm = Math.max(sheet.top(), 0) - Math.min(sheet.bottom(), 0);
    if (Math.max(widthMm, heightMm) > MAX_SIDE_MM) {
      throw new BadInputException(file + ": the mask would exceed the limit of 5080 mm a side");
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "gbr", "ger" -> AtomicFile.write(file, out -> GerberMask.write(mask, this, out));
      case "svg" -> AtomicFile.writeText(file, SvgMask.text(mask, negative));
      case "pdf" -> AtomicFile.write(file, out -> PdfMask.write(mask, negative, out));
      default -> throw new BadInputException(file + ": the name must end in .gbr, .svg or .pdf");
    }
    return mask.summary();
  }
}

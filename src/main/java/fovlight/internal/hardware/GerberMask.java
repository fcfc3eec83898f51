package fovlight.internal.hardware;

import static fovlight.internal.hardware.Decimals.plain;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;

/** A mask in Gerber RS-274X: a dark sheet, then pinholes and marks in clear polarity. */
final class GerberMask {
  private static final double UNITS_PER_MM = 1e6;

  private final OutputStream out;

  private GerberMask(OutputStream out) {
    this.out = out;
  }

  static void write(Mask mask, MaskFile style, OutputStream out) throws IOException {
    GerberMask gerber = new GerberMask(out);
    gerber.line("G04 Fovlight barrier: " + mask.summary() + "*");
    gerber.line("G04 Dark is " + (style.negative() ? "clear" : "opaque") + " on the barrier*");
    gerber.line("%FSLAX46Y46*%");
    gerber.line("%MOMM*%");
    gerber.line("%ADD10R," + plain(mask.apertureMm()) + "X" + plain(mask.apertureMm()) + "*%");
    gerber.line("%LPD*%");
    gerber.line("G01*");
    gerber.line("D10*");
    if (!style.negative()) {
      gerber.region(mask.sheet());
      gerber.line("%LPC*%");
    }
    for (Box mark : mask.marks()) {
      gerber.region(mark);
    }
    gerber.pinholes(mask, style.flat());
    gerber.line("M02*");
  }

  private void pinholes(Mask mask, boolean flat) throws IOException {
    double left = mask.field().left() + mask.apertureMm() / 2;
    double bottom = mask.field().bottom() + mask.apertureMm() / 2;
    if (flat) {
      for (int row = 0; row < mask.rows(); row++) {
        for (int column = 0; column < mask.columns(); column++) {
          line(at(left + column * mask.pitchMm(), bottom + row * mask.pitchMm()) + "D03*");
        }
      }
    } else {
      String step = plain(mask.pitchMm());
      line("%SRX" + mask.columns() + "Y" + mask.rows() + "I" + step + "J" + step + "*%");
      line(at(left, bottom) + "D03*");
      line("%SR*%");
    }
  }

  private void region(Box box) throws IOException {
    line("G36*");
    line(at(box.left(), box.bottom()) + "D02*");
    line(at(box.right(), box.bottom()) + "D01*");
    line(at(box.right(), box.top()) + "D01*");
    line(at(box.left(), box.top()) + "D01*");
    line(at(box.left(), box.bottom()) + "D01*");
    line("G37*");
  }

  private static String at(double xMm, double yMm) {
    return "X" + Math.round(xMm * UNITS_PER_MM) + "Y" + Math.round(yMm * UNITS_PER_MM);
  }

  private void line(String text) throws IOException {
    out.write((text + "\n").getBytes(US_ASCII));
  }
}

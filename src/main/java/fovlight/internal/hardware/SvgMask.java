package fovlight.internal.hardware;

import static fovlight.internal.hardware.Decimals.plain;

/** A mask in SVG, in millimetres. It has no pattern fill, whose tile renderers round to pixels. */
final class SvgMask {
  private SvgMask() {}

  static String text(Mask mask, boolean negative) {
    Box sheet = mask.sheet();
    StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$smm" height="%2$smm" \
        viewBox="%3$s %4$s %1$s %2$s">
        <title>Fovlight barrier: %5$s</title>
        """
            .formatted(
                plain(sheet.width()),
                plain(sheet.height()),
                plain(sheet.left()),
                plain(-sheet.top()),
                mask.summary()));
    for (Mask.Coat coat : mask.coats()) {
      String fill = coat.opaque() == negative ? "#fff" : "#000";
      svg.append("<path id=\"" + coat.name() + "\" fill=\"" + fill + "\" d=\"\n");
      for (Box box : coat.boxes()) {
        svg.append("M" + plain(box.left()) + " " + plain(-box.top()));
        svg.append("H" + plain(box.right()) + "V" + plain(-box.bottom()));
        svg.append("H" + plain(box.left()) + "Z\n");
      }
      svg.append("\"/>\n");
    }
    return svg.append("</svg>\n").toString();
  }
}

package fovlight.internal.calibration.report;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A page under construction. Text is escaped unless it goes through {@link #markup}. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Fills a template; every string argument is escaped. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  Html markup(String template, Object... arguments) {
    Object[] safe =
        Arrays.stream(arguments).map(a -> a instanceof Number ? a : escape(a.toString())).toArray();
    page.append(String.format(Locale.ROOT, template, safe)).append('\n');
    return this;
  }

  Html element(String tag, String text) {
    return markup("<%s>%s</%s>", tag, text, tag);
  }

  void tableHead(String... titles) {
    markup("<table>").row("th", titles);
  }

  void row(String... cells) {
    row("td", cells);
  }

  private void row(String tag, String[] cells) {
    page.append(
        Arrays.stream(cells)
            .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
            .collect(Collectors.joining("", "<tr>", "</tr>\n")));
  }

  static String number(double value, int decimals) {
    return Double.isNaN(value)
        ? "not measured"
        : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}

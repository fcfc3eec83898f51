package fovlight.internal.live.replay;

import static fovlight.internal.io.NumberText.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.Table;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;

/** The cells of a replay's current row, by their columns' names, with faults named. */
final class ReplayCells {
  private final Table table;
  private final Map<String, Integer> columns = new HashMap<>();

  ReplayCells(Table table) {
    this.table = table;
  }

  /** Anything else would depend on the file's encoding. */
  String escaped(String name) {
    String text = text(name);
    if (!text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw table.error(name + " must be plain ASCII, with other letters escaped as in a URL");
    }
    return text;
  }

  String unescaped(String text) {
    try {
      return URLDecoder.decode(text, UTF_8).replaceAll("\\x00", " ");
    } catch (IllegalArgumentException e) {
      throw table.error("a % in options or device must start an escape, such as %20");
    }
  }

  boolean flag(String name) {
    double value = number(name, 0, 1);
    if (value != 0 && value != 1) {
      throw table.error(name + " must be 0 or 1, not " + value);
    }
    return value == 1;
  }

  double number(String name, double least, double most) {
    double value = number(name);
    if (Double.isNaN(value)) {
      throw table.error(name + " is missing");
    }
    if (value < least || value > most) {
      throw table.error(
          name + " must be from " + plain(least) + " to " + plain(most) + ", not " + value);
    }
    return value;
  }

  /** NaN if the cell is empty. */
  double number(String name) {
    return table.number(column(name));
  }

  boolean has(String name) {
    return !Double.isNaN(number(name));
  }

  /** R and pandas fill empty cells with a word. */
  String text(String name) {
    String cell = table.cell(column(name));
    return cell.equalsIgnoreCase("NA") || cell.equalsIgnoreCase("NaN") ? "" : cell;
  }

  private int column(String name) {
    int column = columns.computeIfAbsent(name, n -> table.names().indexOf(Table.fold(n)));
    if (column < 0) {
      throw table.error("the header has no column " + name);
    }
    return column;
  }
}

package fovlight.internal.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a TOML file, read strictly. Errors carry the file and line, letter case in keys is
 * ignored, and {@link #allowOnly} keeps a typo from turning into a default.
 */
public final class TomlSection {
  private final String source;
  private final String title;
  private final int line;
  private final TomlTable table;
  private final Map<String, String> writtenKeys = new LinkedHashMap<>();

  private TomlSection(String source, String title, int line, TomlTable table) {
    this.source = source;
    this.title = title;
    this.line = line;
    this.table = table;
    for (String written : table.keySet()) {
      String key = written.toLowerCase(Locale.ROOT);
      if (writtenKeys.put(key, written) != null) {
        throw error(key, "is given twice, in different letter case");
      }
    }
  }

  /** The top level of a file; {@code source} is its name in messages. */
  public static TomlSection parse(String source, String text) {
    return new TomlSection(source, "the file", 1, TomlText.parse(source, text));
  }

  /** The file's {@code version}, refused if it is newer than this release reads. */
  public int version(int newest) {
    int version = integer("version", 1, Integer.MAX_VALUE);
    if (version > newest) {
      throw error("version", "is " + version + ", but this release reads up to " + newest);
    }
    return version;
  }

  /** Refuses any other key. Call it first, so that a typo is not reported as a missing key. */
  public TomlSection allowOnly(String... keys) {
    List<String> known = List.of(keys);
    for (String key : writtenKeys.keySet()) {
      if (!known.contains(key)) {
        String advice =
            Spelling.nearest(key, known)
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse("it takes " + String.join(", ", known));
        throw error(key, "is not a key of " + title + "; " + advice);
      }
    }
    return this;
  }

  public boolean has(String key) {
    return writtenKeys.containsKey(key);
  }

  public boolean isText(String key) {
    return has(key) && value(key) instanceof String;
  }

  public boolean isList(String key) {
    return has(key) && value(key) instanceof TomlArray;
  }

  public double number(String key, double least, double most) {
    return inRange(key, value(key), least, most);
  }

  public double number(String key, double least, double most, double fallback) {
    return has(key) ? number(key, least, most) : fallback;
  }

  public int integer(String key, int least, int most) {
    return whole(key, number(key, least, most));
  }

  public int integer(String key, int least, int most, int fallback) {
    return has(key) ? integer(key, least, most) : fallback;
  }

  /** A list of numbers of any length. */
  public double[] numberList(String key, double least, double most) {
    if (!(value(key) instanceof TomlArray array)) {
      throw error(key, "must be a list of numbers in [brackets]");
    }
    return array.toList().stream().mapToDouble(item -> inRange(key, item, least, most)).toArray();
  }

  public double[] numbers(String key, int count, double least, double most) {
    double[] numbers = numberList(key, least, most);
    if (numbers.length != count) {
      String advice = numbers.length > count ? " (decimals take a point, not a comma)" : "";
      throw error(key, "must hold " + count + " numbers, not " + numbers.length + advice);
    }
    return numbers;
  }

  /** As many numbers as {@code fallback} holds. */
  public double[] numbers(String key, double least, double most, double[] fallback) {
    return has(key) ? numbers(key, fallback.length, least, most) : fallback;
  }

  public int[] integers(String key, int count, int least, int most) {
    double[] numbers = numbers(key, count, least, most);
    int[] integers = new int[count];
    for (int i = 0; i < count; i++) {
      integers[i] = whole(key, numbers[i]);
    }
    return integers;
  }

  public String text(String key) {
    if (!(value(key) instanceof String text)) {
      throw error(key, "must be text in quotes");
    }
    return text;
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /** One of the given lower-case words, however the file capitalises it. */
  public String word(String key, String... choices) {
    String word = text(key).strip().toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(word)) {
      throw error(key, "must be one of " + String.join(", ", choices) + ", not '" + word + "'");
    }
    return word;
  }

  public boolean flag(String key, boolean fallback) {
    if (!has(key)) {
      return fallback;
    }
    if (!(value(key) instanceof Boolean flag)) {
      throw error(key, "must be true or false");
    }
    return flag;
  }

  public TomlSection section(String key) {
    if (!(value(key) instanceof TomlTable inner)) {
      throw error(key, "must be a table, written [" + key + "]");
    }
    return new TomlSection(source, "[" + key + "]", lineOf(key), inner);
  }

  /** Every {@code [[key]]} table in order; a lone {@code [key]} counts as one. */
  public List<TomlSection> sections(String key) {
    if (!isList(key)) {
      return has(key) ? List.of(section(key)) : List.of();
    }
    TomlArray array = (TomlArray) value(key);
    List<TomlSection> sections = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      if (!(array.get(i) instanceof TomlTable inner)) {
        throw error(key, "must be tables, each written [[" + key + "]]");
      }
      sections.add(
          new TomlSection(source, "[[" + key + "]]", array.inputPositionOf(i).line(), inner));
    }
    return sections;
  }

  /** An error at a key's line; {@code problem} continues a sentence that starts with the key. */
  public BadInputException error(String key, String problem) {
    return new BadInputException(source + ":" + lineOf(key) + ": '" + key + "' " + problem);
  }

  /** An error at this table's first line. */
  public BadInputException error(String problem) {
    return new BadInputException(source + ":" + line + ": " + problem);
  }

  private Object value(String key) {
    Object value = table.get(List.of(writtenKeys.getOrDefault(key, key)));
    if (value == null) {
      throw error(key, "is missing from " + title);
    }
    return value;
  }

  private int lineOf(String key) {
    @Nullable TomlPosition position =
        table.inputPositionOf(List.of(writtenKeys.getOrDefault(key, key)));
    return position == null ? line : position.line();
  }

  private double inRange(String key, Object value, double least, double most) {
    if (!(value instanceof Number number)) {
      throw error(key, "must be a number" + (value instanceof String ? ", without quotes" : ""));
    }
    if (!(number.doubleValue() >= least && number.doubleValue() <= most)) {
      throw error(key, "must be from " + plain(least) + " to " + plain(most) + ", not " + number);
    }
    return number.doubleValue();
  }

  private int whole(String key, double number) {
    if (number != Math.rint(number)) {
      throw error(key, "must be a whole number, not " + number);
    }
    return (int) number;
  }

  private static String plain(double bound) {
    return Math.abs(bound) < 1e12 ? NumberText.plain(bound) : Double.toString(bound);
  }
}

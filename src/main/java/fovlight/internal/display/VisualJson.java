package fovlight.internal.display;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.NumberText;
import fovlight.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a Looking Glass's visual.json. Keys that it does not need are passed over. */
final class VisualJson implements LookingGlassCalibration.Fields {
  private static final int MAX_NESTING = 32;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile(":\\s*+\"?[-+]?\\d++,\\d");

  private final String place;
  private final JsonNode object;

  private VisualJson(String place, JsonNode object) {
    if (!object.isObject()) {
      throw new BadInputException(place + ": must be a JSON object, in {braces}");
    }
    this.place = place;
    this.object = object;
  }

  static boolean isJson(String text) {
    return text.stripLeading().startsWith("{");
  }

  static LookingGlassCalibration read(Path file) {
    return parse(file.toString(), TextFiles.read(file, DisplayReader.MAX_BYTES));
  }

  static LookingGlassCalibration parse(String source, String text) {
    // Zeros pad a copy of the device's memory, and no-break spaces come with pasted text.
    String plain = text.replace('\u00A0', ' ').replace('\0', ' ');
    if (plain.isBlank()) {
      throw new BadInputException(source + ": empty; copy visual.json from the device again");
    }
    VisualJson file = new VisualJson(source, tree(source, plain));
    if (!file.has("pitch") && !file.has("slope")) {
      throw new BadInputException(
          source + ": not a Looking Glass's visual.json, as it has no 'pitch' or 'slope'");
    }
    return LookingGlassCalibration.of(file);
  }

  private static JsonNode tree(String source, String text) {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_SINGLE_QUOTES,
                JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    try {
      return new ObjectMapper(factory)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(text);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          source + ": nested deeper than " + MAX_NESTING + " levels, or a value is far too long",
          e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadInputException(
          source + (at == null ? "" : ":" + at.getLineNr()) + ": " + cause(text, e), e);
    }
  }

  private static String cause(String text, JsonProcessingException e) {
    if (DECIMAL_COMMA.matcher(text).find()) {
      return "a decimal comma; write numbers with a point, as in 0.5";
    }
    if (text.contains("\u201C") || text.contains("\u201D")) {
      return "curly quotes; use straight ones (\")";
    }
    if (count(text, '{') > count(text, '}')) {
      return "the JSON is cut short; copy visual.json from the device again";
    }
    String message = String.valueOf(e.getOriginalMessage());
    return message.startsWith("Trailing token")
        ? "more text follows the JSON object; keep one device's calibration"
        : "not valid JSON: " + message.split(": |\\s\\((for|start)", 2)[0];
  }

  private static long count(String text, char wanted) {
    return text.chars().filter(c -> c == wanted).count();
  }

  /** A key's value, taken out of any {"value": ...}. */
  private JsonNode value(String key) {
    JsonNode value = member(object, key);
    return value.isObject() && !member(value, "value").isMissingNode()
        ? member(value, "value")
        : value;
  }

  private JsonNode member(JsonNode parent, String key) {
    JsonNode found = MissingNode.getInstance();
    for (Map.Entry<String, JsonNode> entry : parent.properties()) {
      if (entry.getKey().strip().equalsIgnoreCase(key)) {
        if (!found.isMissingNode()) {
          throw error(key, "is given twice, in different letter case");
        }
        found = entry.getValue();
      }
    }
    return found;
  }

  @Override
  public boolean has(String key) {
    return !value(key).isMissingNode() && !value(key).isNull();
  }

  @Override
  public double number(String key, double least, double most) {
    if (!has(key)) {
      throw error(key, "is missing");
    }
    JsonNode value = value(key);
    double number;
    if (value.isNumber() || value.isBoolean()) {
      number = value.asDouble();
    } else if (DECIMAL.matcher(value.asText().strip()).matches()) {
      number = Double.parseDouble(value.asText());
    } else {
      boolean comma = value.asText().contains(",");
      throw error(key, "must be a number" + (comma ? ", with a point for a decimal comma" : ""));
    }
    if (!(number >= least && number <= most)) {
      String range = NumberText.plain(least) + " to " + NumberText.plain(most);
      throw error(key, "must be from " + range + ", not " + number);
    }
    return number;
  }

  @Override
  public String text(String key) {
    return has(key) ? value(key).asText().strip() : "";
  }

  @Override
  public List<LookingGlassCalibration.Fields> list(String key) {
    if (has(key) && !value(key).isArray()) {
      throw error(key, "must be a list, in [brackets]");
    }
    List<LookingGlassCalibration.Fields> items = new ArrayList<>();
    for (JsonNode item : value(key)) {
      items.add(new VisualJson(place + ": item " + (items.size() + 1) + " of '" + key + "'", item));
    }
    return items;
  }

  @Override
  public BadInputException error(String key, String problem) {
    return new BadInputException(place + ": '" + key + "' " + problem);
  }
}

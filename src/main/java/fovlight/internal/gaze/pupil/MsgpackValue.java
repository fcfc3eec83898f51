package fovlight.internal.gaze.pupil;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;

/** A msgpack value from Pupil. Asking for what is not there gives nothing, never an error. */
public record MsgpackValue(Object value) {
  private static final MsgpackValue NOTHING = new MsgpackValue(List.of());
  private static final int MAX_NESTING = 16;

  /** Empty if the bytes are not a msgpack map. */
  public static Optional<MsgpackValue> decode(byte[] bytes) {
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(bytes)) {
      return Optional.of(read(in, bytes.length, 0)).filter(datum -> datum.value instanceof Map);
    } catch (IOException | MessagePackException malformed) {
      return Optional.empty();
    }
  }

  /** The library's own tree reader allocates whatever size a damaged header claims. */
  private static MsgpackValue read(MessageUnpacker in, int maxBytes, int depth) throws IOException {
    if (depth > MAX_NESTING) {
      throw new IOException("nested too deeply");
    }
    switch (in.getNextFormat().getValueType()) {
      case MAP -> {
        Map<String, MsgpackValue> fields = new HashMap<>();
        for (int left = in.unpackMapHeader(); left > 0; left--) {
          fields.put(read(in, maxBytes, depth + 1).text(), read(in, maxBytes, depth + 1));
        }
        return new MsgpackValue(fields);
      }
      case ARRAY -> {
        List<MsgpackValue> items = new ArrayList<>();
        for (int left = in.unpackArrayHeader(); left > 0; left--) {
          items.add(read(in, maxBytes, depth + 1));
        }
        return new MsgpackValue(items);
      }
      case STRING, BINARY -> {
        int length = in.unpackRawStringHeader();
        if (length > maxBytes) {
          throw new IOException("text longer than its message");
        }
        return new MsgpackValue(new String(in.readPayload(length), UTF_8));
      }
      case INTEGER, FLOAT -> {
        return new MsgpackValue(in.unpackValue().asNumberValue().toDouble());
      }
      default -> {
        in.skipValue();
        return NOTHING;
      }
    }
  }

  /** A map of text and numbers, as msgpack. */
  static byte[] encode(Map<String, ?> fields) {
    try (MessageBufferPacker out = MessagePack.newDefaultBufferPacker()) {
      out.packMapHeader(fields.size());
      for (Map.Entry<String, ?> field : fields.entrySet()) {
        out.packString(field.getKey());
        if (field.getValue() instanceof Number number) {
          out.packDouble(number.doubleValue());
        } else {
          out.packString(String.valueOf(field.getValue()));
        }
      }
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first of these fields that exists, as Pupil has renamed some. */
  public MsgpackValue field(String... names) {
    for (String name : names) {
      if (value instanceof Map<?, ?> fields && fields.get(name) instanceof MsgpackValue found) {
        return found;
      }
    }
    return NOTHING;
  }

  public List<MsgpackValue> items() {
    return value instanceof List<?> list
        ? list.stream().map(MsgpackValue.class::cast).toList()
        : List.of();
  }

  public MsgpackValue item(int index) {
    return value instanceof List<?> list && index < list.size()
        ? (MsgpackValue) list.get(index)
        : NOTHING;
  }

  /** NaN unless it is a finite number. */
  public double number() {
    return value instanceof Double number && Double.isFinite(number) ? number : Double.NaN;
  }

  public String text() {
    return value instanceof String text ? text : "";
  }
}

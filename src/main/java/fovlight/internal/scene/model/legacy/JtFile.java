package fovlight.internal.scene.model.legacy;

import static fovlight.internal.io.ByteBuffers.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.ModelBytes;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The segments of a JT 8 file, and the fields that all of them use. */
final class JtFile {
  static final String ADVICE = "; export the model as glTF or OBJ";
  static final int GUID_BYTES = 16;

  private static final Pattern VERSION = Pattern.compile("Version (\\d{1,3})\\.\\d+");
  private static final int VERSION_BYTES = 80;
  private static final int GRAPH = 1;
  private static final int ZLIB = 2;

  /** The name of the scene graph's segment. */
  final ByteBuffer graph;

  private final Path path;
  private final ByteBuffer bytes;
  private final Map<ByteBuffer, Integer> offsets = new HashMap<>();

  JtFile(Path path) {
    this.path = path;
    byte[] all = ModelBytes.read(path);
    Matcher version =
        VERSION.matcher(new String(all, 0, Math.min(all.length, VERSION_BYTES), ISO_8859_1));
    if (!version.lookingAt() || all.length <= VERSION_BYTES) {
      throw new BadInputException(path + ": not a JT file, which starts with its version");
    }
    if (!version.group(1).equals("8")) {
      throw new BadInputException(
          path + ": JT " + version.group(1) + " is not read, only JT 8" + ADVICE);
    }
    bytes =
        ByteBuffer.wrap(all)
            .order(all[VERSION_BYTES] == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    ByteBuffer header = from(VERSION_BYTES + 1, in -> take(in, 8 + GUID_BYTES));
    graph = header.slice(8, GUID_BYTES);
    offsets.putAll(from(header.getInt(4), JtFile::contents));
  }

  private static Map<ByteBuffer, Integer> contents(ByteBuffer in) {
    Map<ByteBuffer, Integer> offsets = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      offsets.put(take(in, GUID_BYTES), take(in, 12).getInt());
    }
    return offsets;
  }

  /** Gives {@code reader} the unpacked content of the segment with this name. */
  <T> T segment(ByteBuffer name, Function<ByteBuffer, T> reader) {
    Integer offset = offsets.get(name);
    if (offset == null) {
      throw new BadInputException(path + ": a segment is missing from its table of contents");
    }
    return from(
        offset,
        in -> {
          take(in, GUID_BYTES);
          int type = in.getInt();
          ByteBuffer content = take(in, in.getInt() - (GUID_BYTES + 8L));
          if (type != GRAPH) {
            return reader.apply(content);
          }
          ByteBuffer packing = take(content, 9);
          boolean isPacked = packing.getInt(0) == ZLIB && packing.get(8) == ZLIB;
          return reader.apply(isPacked ? inflate(content) : content);
        });
  }

  private <T> T from(int offset, Function<ByteBuffer, T> reader) {
    try {
      ByteBuffer in = bytes.duplicate().order(bytes.order());
      take(in, offset);
      return reader.apply(in);
    } catch (BufferUnderflowException | JtDamage e) {
      String cause = e instanceof JtDamage ? e.getMessage() : "damaged or cut short";
      throw new BadInputException(path + ": in the part at byte " + offset + ": " + cause);
    }
  }

  ByteBuffer inflate(ByteBuffer packed) {
    try {
      return ModelBytes.inflate(path, packed);
    } catch (IOException e) {
      throw new JtDamage("its compressed data is damaged");
    }
  }

  static int[] integers(ByteBuffer in) {
    ByteBuffer words = take(in, (long) Integer.BYTES * in.getInt());
    int[] values = new int[words.limit() / Integer.BYTES];
    words.asIntBuffer().get(values);
    return values;
  }

  /**
   * One object of a segment.
   *
   * @param type the first field of its type's GUID, which tells all types apart
   */
  record Element(int type, ByteBuffer body) {
    static Element next(ByteBuffer in) {
      ByteBuffer body = take(in, in.getInt());
      int type = take(body, GUID_BYTES).getInt();
      // The base type, which the mark that ends a list lacks.
      take(body, Math.min(1, body.remaining()));
      return new Element(type, body);
    }

    boolean endsList() {
      return type == -1;
    }
  }
}

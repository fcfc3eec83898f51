package fovlight.internal.scene.model.assimp;

import fovlight.internal.scene.mesh.IntList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Clears the pointers of a Blender file that lead nowhere. Blender saves stale ones and ignores
 * them on loading, where Assimp gives up. A damaged file ends in a {@link RuntimeException}.
 */
final class BlendPointers {
  private static final int HEADER_BYTES = 12;
  private static final Pattern DIMENSION = Pattern.compile("\\[(\\d+)]");

  private record Block(int at, int bytes, int struct, int count) {}

  private record Struct(int bytes, int[] pointerOffsets) {}

  private final ByteBuffer in;
  private final int pointerBytes;
  private final TreeMap<Long, Block> blocks = new TreeMap<>();
  private final List<Struct> structs = new ArrayList<>();

  private BlendPointers(byte[] bytes) {
    in =
        ByteBuffer.wrap(bytes)
            .order(bytes[8] == 'v' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    pointerBytes = bytes[7] == '_' ? 4 : 8;
  }

  /** Changes and returns {@code bytes}. */
  static byte[] cleared(byte[] bytes) {
    BlendPointers file = new BlendPointers(bytes);
    file.readBlocks();
    file.blocks.values().forEach(file::clear);
    return bytes;
  }

  private void readBlocks() {
    in.position(HEADER_BYTES);
    for (String code = code(); !code.equals("ENDB"); code = code()) {
      int bytes = in.getInt();
      long address = pointer(in.position());
      in.position(in.position() + pointerBytes);
      Block block = new Block(in.position() + 8, Math.max(0, bytes), in.getInt(), in.getInt());
      if (code.equals("DNA1")) {
        readStructs();
      } else {
        blocks.put(address, block);
      }
      in.position(block.at() + block.bytes());
    }
  }

  /** The file's own description: field names, type names, type sizes, then each struct's fields. */
  private void readStructs() {
    code();
    List<String> names = strings();
    int typeCount = strings().size();
    code();
    int[] sizes = new int[typeCount];
    for (int type = 0; type < typeCount; type++) {
      sizes[type] = in.getChar();
    }
    align();
    code();
    for (int left = in.getInt(); left > 0; left--) {
      int bytes = sizes[in.getChar()];
      IntList pointers = new IntList();
      for (int offset = 0, fields = in.getChar(); fields > 0; fields--) {
        int size = sizes[in.getChar()];
        String name = names.get(in.getChar());
        int count =
            DIMENSION
                .matcher(name)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .reduce(1, Math::multiplyExact);
        boolean isPointer = name.contains("*");
        for (int i = 0; isPointer && i < count && offset + i * pointerBytes < bytes; i++) {
          pointers.add(offset + i * pointerBytes);
        }
        offset = Math.addExact(offset, Math.multiplyExact(count, isPointer ? pointerBytes : size));
      }
      structs.add(new Struct(bytes, pointers.toArray()));
    }
  }

  /** Struct 0 also marks plain data, such as pixels. */
  private void clear(Block block) {
    Struct struct = structs.get(block.struct());
    int count = block.struct() == 0 ? 0 : Math.min(block.count(), block.bytes() / struct.bytes());
    for (int i = 0; i < count; i++) {
      for (int offset : struct.pointerOffsets()) {
        int at = block.at() + i * struct.bytes() + offset;
        long address = pointer(at);
        Map.Entry<Long, Block> below = blocks.floorEntry(address);
        if (below == null || address - below.getKey() >= below.getValue().bytes()) {
          in.put(at, new byte[pointerBytes]);
        }
      }
    }
  }

  private long pointer(int at) {
    return pointerBytes == 4 ? Integer.toUnsignedLong(in.getInt(at)) : in.getLong(at);
  }

  private String code() {
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      code.append((char) in.get());
    }
    return code.toString();
  }

  private List<String> strings() {
    code();
    List<String> strings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      StringBuilder string = new StringBuilder();
      for (byte b = in.get(); b != 0; b = in.get()) {
        string.append((char) b);
      }
      strings.add(string.toString());
    }
    align();
    return strings;
  }

  private void align() {
    in.position((in.position() + 3) & ~3);
  }
}

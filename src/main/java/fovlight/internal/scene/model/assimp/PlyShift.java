package fovlight.internal.scene.model.assimp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.joml.Vector3dc;

/**
 * Copies a PLY file with its vertices recentred on a new origin. They must be its first element.
 */
final class PlyShift {
  private static final Map<String, Integer> BYTES =
      Map.of("char", 1, "short", 2, "int", 4, "float", 4, "double", 8);

  private final InputStream in;
  private final OutputStream out;
  private final int[] columns = {-1, -1, -1};
  private final int[] offsets = new int[3];
  private String format = "";
  private long vertices;
  private int columnCount;
  private int vertexBytes;
  private int doubles;

  private PlyShift(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** False if there is nothing to gain, as in a binary file of floats. */
  static boolean copy(InputStream in, Vector3dc origin, OutputStream out) throws IOException {
    PlyShift ply = new PlyShift(in, out);
    ply.copyHeader();
    boolean text = ply.format.equals("ascii");
    if (ply.vertices == 0 || (!text && ply.doubles < 3)) {
      return false;
    }
    for (long vertex = 0; vertex < ply.vertices; vertex++) {
      if (text) {
        ply.copyText(origin);
      } else {
        ply.copyBinary(origin);
      }
    }
    in.transferTo(out);
    return true;
  }

  private void copyHeader() throws IOException {
    int elements = 0;
    for (String line = ""; !line.equals("end_header"); ) {
      line = nextLine();
      write(line);
      String[] words = line.split("\\s+", -1);
      if (words[0].equals("format")) {
        format = words[1];
      } else if (words[0].equals("element") && elements++ == 0 && words[1].equals("vertex")) {
        vertices = Long.parseLong(words[2]);
      } else if (words[0].equals("property") && elements == 1) {
        addProperty(words[1], words[2]);
      }
    }
  }

  private void addProperty(String type, String name) throws IOException {
    String bits = type.replaceAll("\\D", "");
    int bytes =
        bits.isEmpty()
            ? BYTES.getOrDefault(type.replaceFirst("^u", ""), 0)
            : Integer.parseInt(bits) / 8;
    if (bytes == 0) {
      throw new IOException("a vertex of varying length");
    }
    int axis = List.of("x", "y", "z").indexOf(name);
    if (axis >= 0) {
      columns[axis] = columnCount;
      offsets[axis] = vertexBytes;
      doubles += bytes == Double.BYTES ? 1 : 0;
    }
    columnCount++;
    vertexBytes += bytes;
  }

  private void copyText(Vector3dc origin) throws IOException {
    String line = "";
    while (line.isEmpty()) {
      line = nextLine();
    }
    String[] words = line.split("\\s+", -1);
    for (int axis = 0; axis < 3; axis++) {
      words[columns[axis]] = ShiftedCopy.shift(words[columns[axis]], origin.get(axis));
    }
    write(String.join(" ", words));
  }

  private void copyBinary(Vector3dc origin) throws IOException {
    ByteBuffer vertex = ByteBuffer.wrap(in.readNBytes(vertexBytes));
    vertex.order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int axis = 0; axis < 3; axis++) {
      vertex.putDouble(offsets[axis], vertex.getDouble(offsets[axis]) - origin.get(axis));
    }
    out.write(vertex.array());
  }

  private String nextLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        throw new EOFException();
      }
      line.append((char) b);
    }
    return line.toString().strip();
  }

  private void write(String line) throws IOException {
    out.write((line + "\n").getBytes(ISO_8859_1));
  }
}

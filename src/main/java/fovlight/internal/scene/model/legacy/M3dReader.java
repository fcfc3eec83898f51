package fovlight.internal.scene.model.legacy;

import static fovlight.internal.io.ByteBuffers.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.ModelBytes;
import fovlight.internal.scene.model.obj.ObjFaces;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Reads binary Model 3D, which the bundled Assimp lacks: meshes in their rest pose. */
public final class M3dReader {
  // Where the header's word of types keeps the two bits for each kind of field.
  private static final int COORDINATE = 0;
  private static final int VERTEX = 2;
  private static final int STRING = 4;
  private static final int COLOUR = 6;
  private static final int UV = 8;
  private static final int SKIN = 14;

  private static final int MAX_NAME_BYTES = 1024;
  private static final Map<Integer, String> KEYWORDS =
      Map.of(
          0, "Kd", 2, "Ks", 3, "Ns", 4, "Ke", 7, "d", 64, "Pr", 65, "Pm", 128, "map_Kd", 132,
          "map_Ke", 135, "map_d");

  private final Path file;
  private final Consumer<String> warnings;
  private final ObjFaces faces;
  private final M3dMaterials materials = new M3dMaterials();
  private ByteBuffer strings = ByteBuffer.allocate(0);
  private ByteBuffer palette = ByteBuffer.allocate(0);
  private String chunk = "3DMO";
  private int types;
  private double scale = 1;

  private M3dReader(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    faces = new ObjFaces(file, this::error);
  }

  public static Model read(Path file, Consumer<String> warnings) {
    M3dReader reader = new M3dReader(file, warnings);
    try {
      ByteBuffer chunks = reader.unpack(wrap(ModelBytes.read(file)));
      while (!startsWith(chunks, "OMD3")) {
        reader.readChunk(reader.nextChunk(chunks));
      }
    } catch (BufferUnderflowException | IOException e) {
      throw reader.error("damaged or cut short");
    }
    return reader.materials.model(reader.faces);
  }

  private ByteBuffer unpack(ByteBuffer in) throws IOException {
    if (!startsWith(in, "3DMO")) {
      throw new BadInputException(
          file + ": not a Model 3D file, which starts with 3DMO or 3dmodel");
    }
    in.getLong();
    if (startsWith(in, "PRVW")) {
      nextChunk(in);
    }
    if (startsWith(in, "HEAD")) {
      return in;
    }
    return ModelBytes.inflate(file, in);
  }

  private ByteBuffer nextChunk(ByteBuffer in) {
    byte[] name = new byte[4];
    in.get(name);
    chunk = new String(name, ISO_8859_1).replaceAll("\\W", "?");
    return take(in, in.getInt() - 8);
  }

  private void readChunk(ByteBuffer in) {
    switch (chunk) {
      case "HEAD" -> {
        float stated = in.getFloat();
        scale = stated > 0 && Float.isFinite(stated) ? stated : 1;
        types = in.getInt();
        strings = in.slice();
      }
      case "CMAP" -> palette = in;
      case "TMAP" -> {
        for (; in.hasRemaining(); faces.requireFewVertices()) {
          faces.vertices.uvs.add(fraction(in));
          faces.vertices.uvs.add(1 - fraction(in));
        }
      }
      case "VRTS" -> readVertices(in);
      case "MTRL" -> readMaterial(in);
      case "MESH" -> readFaces(in);
      case "ASET" -> materials.inline(string(in), rest(in));
      case "VOXD", "SHPE", "PROC" -> warnings.accept(file + ": " + M3dTextReader.LEFT_OUT);
      default -> {}
    }
  }

  /** One table holds both positions and normals. */
  private void readVertices(ByteBuffer in) {
    for (; in.hasRemaining(); faces.requireFewVertices()) {
      double x = coordinate(in);
      double y = coordinate(in);
      double z = coordinate(in);
      coordinate(in);
      faces.vertices.add(scale * x, scale * y, scale * z);
      faces.vertices.normals.add(x, y, z);
      M3dMaterials.colourLast(faces.vertices, colour(in));
      index(in, SKIN);
    }
  }

  private void readMaterial(ByteBuffer in) {
    materials.begin(string(in));
    while (in.hasRemaining()) {
      int property = in.get() & 0xFF;
      String keyword = KEYWORDS.getOrDefault(property, "");
      switch (property) {
        case 0, 1, 2, 4, 5 -> materials.colour(keyword, colour(in));
        case 3, 6, 7, 64, 65, 66, 67, 68 -> materials.number(keyword, in.getFloat());
        case 8 -> in.get();
        default -> {
          if (property < 128) {
            // An application's own property, whose length only it knows.
            return;
          }
          materials.picture(keyword, string(in));
        }
      }
    }
  }

  private void readFaces(ByteBuffer in) {
    while (in.hasRemaining()) {
      int record = in.get() & 0xFF;
      if (record == 0) {
        faces.useMaterial(string(in));
      } else if (record < 16) {
        index(in, STRING);
      }
      for (int corner = 0; corner < record >> 4; corner++) {
        int position = index(in, VERTEX);
        int uv = (record & 1) == 0 ? -1 : index(in, UV);
        faces.corner(position, uv, (record & 2) == 0 ? -1 : index(in, VERTEX));
        if ((record & 4) != 0) {
          index(in, VERTEX);
        }
      }
      faces.endFace();
    }
  }

  private double coordinate(ByteBuffer in) {
    return switch (type(COORDINATE)) {
      case 0 -> in.get() / 127.0;
      case 1 -> in.getShort() / 32767.0;
      case 2 -> in.getFloat();
      default -> in.getDouble();
    };
  }

  private double fraction(ByteBuffer in) {
    return switch (type(COORDINATE)) {
      case 0 -> (in.get() & 0xFF) / 255.0;
      case 1 -> in.getChar() / 65535.0;
      default -> coordinate(in);
    };
  }

  /** -1 if the file has no such fields. */
  private int index(ByteBuffer in, int field) {
    return switch (type(field)) {
      case 0 -> in.get() & 0xFF;
      case 1 -> in.getChar();
      case 2 -> in.getInt();
      default -> -1;
    };
  }

  private int type(int field) {
    return types >> field & 3;
  }

  private int colour(ByteBuffer in) {
    int index = index(in, COLOUR);
    if (type(COLOUR) == 2) {
      return index;
    }
    return index >= 0 && index < palette.limit() / 4 ? palette.getInt(4 * index) : 0;
  }

  private String string(ByteBuffer in) {
    int start = index(in, STRING);
    if (start <= 0 || start >= strings.limit()) {
      return "";
    }
    ByteBuffer name = strings.slice(start, Math.min(MAX_NAME_BYTES, strings.limit() - start));
    return new String(rest(name), UTF_8).split("\0", 2)[0];
  }

  private static byte[] rest(ByteBuffer in) {
    byte[] bytes = new byte[in.remaining()];
    in.get(bytes);
    return bytes;
  }

  private static boolean startsWith(ByteBuffer in, String name) {
    return in.remaining() >= 4
        && in.getInt(in.position()) == wrap(name.getBytes(ISO_8859_1)).getInt();
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private BadInputException error(String problem) {
    return new BadInputException(file + ": chunk " + chunk + ": " + problem);
  }
}

package fovlight.internal.scene.model.assimp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.scene.asset.NearbyFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.joml.Vector3dc;

/**
 * Copies a model with its vertices recentred in double precision, before Assimp rounds them to
 * floats.
 */
final class ShiftedCopy {
  private static final Set<String> FORMATS = Set.of("ply", "stl", "off", "dxf");
  private static final Set<String> DXF_PLACED = Set.of("3DFACE", "VERTEX", "LINE", "INSERT");

  private final Vector3dc origin;
  private long shifted;

  /** OFF: the vertices still to come; -1 before the counts. */
  private long left = -1;

  // DXF: the group code whose value comes next, and where it stands.
  private String code = "";
  private String entity = "";
  private String section = "";

  private ShiftedCopy(Vector3dc origin) {
    this.origin = origin;
  }

  /** False if the file has only float precision anyway, or its format or layout is not handled. */
  static boolean write(Path file, Vector3dc origin, Path copy) {
    String format = NearbyFiles.extension(file);
    if (!FORMATS.contains(format)) {
      return false;
    }
    ShiftedCopy shift = new ShiftedCopy(origin);
    try (InputStream in = open(file);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
      switch (format) {
        case "ply" -> {
          return PlyShift.copy(in, origin, out);
        }
        case "stl" -> copyLines(in, shift::stl, out);
        case "off" -> copyLines(in, shift::off, out);
        default -> copyLines(in, shift::dxf, out);
      }
      return shift.shifted > 0;
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException odd) {
      return false;
    }
  }

  private static InputStream open(Path file) throws IOException {
    return AssimpFiles.needsRecoding(file)
        ? new ByteArrayInputStream(AssimpFiles.plainText(file).getBytes(UTF_8))
        : new BufferedInputStream(Files.newInputStream(file), 1 << 16);
  }

  private static void copyLines(InputStream in, UnaryOperator<String> change, OutputStream out)
      throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, ISO_8859_1));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      out.write((change.apply(line) + "\n").getBytes(ISO_8859_1));
    }
  }

  private String stl(String line) {
    return line.strip().startsWith("vertex") ? shiftWords(line, 1) : line;
  }

  private String off(String line) {
    String bare = line.replaceFirst("^\\s*\\w*OFF", "").strip();
    if (bare.isEmpty() || left == 0) {
      return line;
    }
    if (left < 0) {
      left = Long.parseLong(bare.split("\\s+", 2)[0]);
      return line;
    }
    left--;
    return shiftWords(bare, 0);
  }

  /** Blocks keep their own coordinates, and move with the INSERT that places them. */
  private String dxf(String line) {
    String text = line.strip();
    String group = code;
    code = group.isEmpty() ? text : "";
    if (group.equals("0")) {
      entity = text;
    } else if (group.equals("2") && entity.equals("SECTION")) {
      section = text;
    } else if (section.equals("ENTITIES")
        && DXF_PLACED.contains(entity)
        && group.matches("[123][0-3]")) {
      shifted++;
      return shift(text, origin.get(group.charAt(0) - '1'));
    }
    return line;
  }

  private String shiftWords(String line, int first) {
    String[] words = line.strip().split("\\s+", -1);
    for (int axis = 0; axis < 3; axis++) {
      words[first + axis] = shift(words[first + axis], origin.get(axis));
    }
    shifted++;
    return String.join(" ", words);
  }

  static String shift(String number, double origin) {
    return Float.toString((float) (Double.parseDouble(number.replace(',', '.')) - origin));
  }
}

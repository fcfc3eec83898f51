package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.ModelBytes;
import fovlight.internal.scene.model.obj.MtlReader;
import fovlight.internal.scene.model.obj.ObjFaces;
import fovlight.internal.scene.model.obj.ObjLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Reads trueSpace's text files. Assimp loses its place in those with several objects. */
public final class CobReader {
  private static final Pattern CHUNK =
      Pattern.compile("(\\S{3,4}) +V\\d+\\.\\d+ Id (-?\\d+) Parent (-?\\d+) Size.*");
  private static final Pattern COLOUR = Pattern.compile("rgb +([^,]++),([^,]++),([^,]++)");
  private static final Pattern PICTURE =
      Pattern.compile("texture: *(.+)|file name: string \"(.+)\"");

  private final ObjLines lines;
  private final ObjFaces faces;
  private final Map<String, MtlReader.Entry> materials = new HashMap<>();
  private final Matrix4d toWorld = new Matrix4d();
  private MtlReader.Entry material = new MtlReader.Entry();
  private String chunk = "";
  private String id = "";
  private String parent = "";
  private boolean inColourShader;
  private boolean hasHoles;
  private int firstVertex;
  private int firstUv;

  private CobReader(Path file, ObjLines lines) {
    this.lines = lines;
    faces = new ObjFaces(file, lines::error);
  }

  public static boolean isText(Path file) {
    return ModelBytes.head(file).matches("(?s).{0,3}Caligari V.{5}A.*");
  }

  public static Model read(Path file, Consumer<String> warnings) {
    try (ObjLines lines = new ObjLines(file)) {
      CobReader reader = new CobReader(file, lines);
      while (lines.next()) {
        reader.readLine(lines.rest());
      }
      if (!reader.chunk.equals("END")) {
        throw lines.error("the file is cut short");
      }
      if (reader.hasHoles) {
        warnings.accept(file + ": holes in faces are filled in");
      }
      return reader.faces.model(
          name -> reader.materials.getOrDefault(name, new MtlReader.Entry()), Map.of());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private void readLine(String line) throws IOException {
    Matcher header = CHUNK.matcher(line);
    if (header.matches()) {
      chunk = header.group(1);
      id = header.group(2);
      parent = header.group(3);
      firstVertex = faces.vertices.count();
      firstUv = faces.uvCount();
      inColourShader = chunk.equals("Mat1");
      toWorld.identity();
    } else if (chunk.equals("PolH")) {
      readGeometry();
    } else if (chunk.equals("Mat1") || chunk.equals("ShBx")) {
      readMaterial(line);
    }
  }

  private void readGeometry() throws IOException {
    if (lines.take("transform")) {
      for (int row = 0; row < 3; row++) {
        nextLine();
        for (int column = 0; column < 4; column++) {
          toWorld.set(column, row, lines.number());
        }
      }
    } else if (lines.take("world") && lines.take("vertices")) {
      Vector3d point = new Vector3d();
      for (int left = count(); left > 0; left--) {
        nextLine();
        point.set(lines.number(), lines.number(), lines.number()).mulPosition(toWorld);
        faces.vertices.add(point.x, point.y, point.z);
      }
    } else if (lines.take("texture") && lines.take("vertices")) {
      for (int left = count(); left > 0; left--) {
        nextLine();
        faces.vertices.uvs.add(lines.number());
        faces.vertices.uvs.add(lines.number());
      }
    } else if (lines.take("face") && lines.take("verts")) {
      readFace();
    } else {
      hasHoles |= lines.take("hole");
    }
  }

  private void readFace() throws IOException {
    int corners = count();
    if (lines.take("flags")) {
      count();
    }
    faces.useMaterial(id + "/" + (lines.take("mat") ? count() : 0));
    for (int corner = 0; corner < corners; corner++) {
      while (!lines.hasWord()) {
        nextLine();
      }
      int position = lines.take('<') ? lines.index() : -1;
      int uv = lines.take(',') ? lines.index() : -1;
      if (!lines.take('>') || position < 0 || uv < 0) {
        throw lines.error("a face's corners must look like <1,2>");
      }
      faces.corner(firstVertex + position, firstUv + uv, -1);
    }
    faces.endFace();
  }

  private void readMaterial(String line) {
    ImportedMaterial surface = material.imported();
    Matcher colour = COLOUR.matcher(line);
    Matcher picture = PICTURE.matcher(line);
    if (lines.take("mat#")) {
      material = new MtlReader.Entry();
      materials.put(parent + "/" + count(), material);
    } else if (lines.take("alpha")) {
      surface.opacity = ImportedMaterial.sane(lines.number());
    } else if (colour.matches()) {
      surface.colour = ImportedMaterial.sane(part(colour, 1), part(colour, 2), part(colour, 3));
    } else if (line.startsWith("Shader class:")) {
      inColourShader = line.endsWith(" color");
    } else if (inColourShader && picture.matches()) {
      String name = picture.group(picture.group(1) == null ? 2 : 1);
      surface.colourImage =
          new ImportedMaterial.Image(name, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT);
    }
  }

  private double part(Matcher colour, int group) {
    try {
      return Double.parseDouble(colour.group(group));
    } catch (NumberFormatException e) {
      throw lines.error("a colour must look like rgb 1,0.5,0");
    }
  }

  private int count() {
    return (int) lines.number();
  }

  private void nextLine() throws IOException {
    faces.requireFewVertices();
    if (!lines.next()) {
      throw lines.error("the file is cut short");
    }
  }
}

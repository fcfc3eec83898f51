package fovlight.internal.scene;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.UpAxis;
import fovlight.internal.scene.load.SceneLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Far-off origins, up axes and vertex colours, in the formats that Assimp reads. */
class CoordinatesTest {
  private static final Vector3d FAR = new Vector3d(512_345.678, 5_412_345.678, -2e7);
  private static final List<Vector3d> CORNERS =
      List.of(new Vector3d(0.1, 0.2, 0), new Vector3d(10.3, 0, 0.4), new Vector3d(0, 7.7, 0.9));
  private static final String PLY =
      """
      ply
      format %s 1.0
      element vertex 3
      property uchar red
      property uchar green
      property uchar blue
      property %2$s x
      property %2$s y
      property %2$s z
      element face 1
      property list uchar uchar vertex_indices
      end_header
      """;
  private static final String COLLADA =
      """
      <?xml version="1.0"?>
      <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
      <asset><up_axis>%s</up_axis></asset>
      <library_geometries><geometry id="g"><mesh>
      <source id="p"><float_array id="a" count="9">%s</float_array>
      <technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
      <param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common>
      </source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
      <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
      </mesh></geometry></library_geometries>
      <library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node>
      </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene>
      </COLLADA>
      """;

  private final Scenes scenes;

  CoordinatesTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
  }

  /** A line for each far-off corner; the format takes x, y, z and the corner's number. */
  private static String rows(String format) {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      Vector3d p = new Vector3d(CORNERS.get(i)).add(FAR);
      rows.append(String.format(Locale.ROOT, format + "\n", p.x, p.y, p.z, i));
    }
    return rows.toString();
  }

  private Scene seen(Path file, Vector3d at, Vector3d back, @Nullable UpAxis up) {
    return SceneLoader.load(
        new SceneRequest(file.toString(), new Vector3d(at).add(back), at, up, Scenes.DISPLAY),
        scenes.warnings::add);
  }

  private Scene assertExact(Path file) {
    Scene scene = seen(file, FAR, new Vector3d(0, 0, 300), null);
    assertCorners(scene, file);
    return scene;
  }

  private void assertCorners(Scene scene, Path file) {
    assertThat(scenes.warnings).isEmpty();
    for (Vector3d corner : CORNERS) {
      assertThat(Scenes.cornersMm(scene)).as("%s", file).anyMatch(p -> p.distance(corner) < 1e-4);
    }
  }

  private Path binaryPly(ByteOrder order, String type) {
    ByteBuffer file = ByteBuffer.allocate(1024).order(order);
    String format = "binary_" + order.toString().toLowerCase(Locale.ROOT);
    file.put(PLY.formatted(format, type).getBytes(US_ASCII));
    for (Vector3d corner : CORNERS) {
      file.put(new byte[] {(byte) 200, 100, 0});
      for (int axis = 0; axis < 3; axis++) {
        double value = corner.get(axis) + FAR.get(axis);
        file = type.equals("double") ? file.putDouble(value) : file.putFloat((float) value);
      }
    }
    file.put(new byte[] {3, 0, 1, 2});
    return scenes.write("a.ply", Arrays.copyOf(file.array(), file.position()));
  }

  @Test
  void surveyCoordinatesKeepTheirPrecisionAndColours() {
    String ply = PLY.formatted("ascii", "float") + rows("200 100 0 %f %f %f") + "3 0 1 2\n";
    for (Scene scene :
        List.of(
            assertExact(scenes.write("a.ply", ply.replace("\n", "\r\n").getBytes(UTF_16))),
            assertExact(binaryPly(ByteOrder.LITTLE_ENDIAN, "double")),
            assertExact(binaryPly(ByteOrder.BIG_ENDIAN, "double")))) {
      assertThat(scene.meshes().get(0).colours()).containsOnly(0xFF0064C8);
      assertThat(Scenes.material(scene, 0).diffuse()).isEqualTo(Rgb.WHITE);
    }
    String facet = "facet normal 0 0 1\nouter loop\n" + rows(" vertex %.12e %f %f");
    assertExact(scenes.write("a.stl", "solid a\n" + facet + "endloop\nendfacet\nendsolid a\n"));
    assertExact(scenes.write("a.off", "OFF\n# site\n3 1 0\n" + rows("%f %f %f") + "3 0 1 2\n"));
    String points = "coord Coordinate { point [" + rows("%f %f %f") + "] } coordIndex [0 1 2]";
    assertExact(
        scenes.write("a.wrl", "#VRML V2.0 utf8\nShape{geometry IndexedFaceSet{" + points + "}}"));
  }

  @Test
  void aDxfSurveyStandsUprightAndKeepsItsPrecision() {
    String face = rows("1%4$d\n%1$f\n2%4$d\n%2$f\n3%4$d\n%3$f");
    Path file =
        scenes.write(
            "a.dxf", "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n8\n0\n" + face + "0\nENDSEC\n0\nEOF\n");
    Scene scene = seen(file, new Vector3d(FAR.x, FAR.z, -FAR.y), new Vector3d(0, 0, 300), null);
    assertThat(scenes.warnings).isEmpty();
    for (Vector3d c : CORNERS) {
      assertThat(Scenes.cornersMm(scene)).anyMatch(p -> p.distance(c.x, c.z, -c.y) < 1e-4);
    }
  }

  @Test
  void precisionThatCannotBeKeptGetsAWarning() {
    scenes.framed(binaryPly(ByteOrder.LITTLE_ENDIAN, "float"));
    scenes.framed(scenes.write("a.dae", COLLADA.formatted("Y_UP", rows("%f %f %f"))));
    assertThat(scenes.warnings).hasSize(2).allMatch(w -> w.contains("rounded to steps of 2.0"));
  }

  @Test
  void aStatedUpAxisIsFollowedUnlessOverridden() {
    String yUp = "0.1 0.2 0 10.3 0 0.4 0 7.7 0.9";
    String zUp = "0.1 0 0.2 10.3 -0.4 0 0 -0.9 7.7";
    for (String text : List.of(COLLADA.formatted("Y_UP", yUp), COLLADA.formatted("Z_UP", zUp))) {
      Path file = scenes.write("a.dae", text);
      assertCorners(scenes.asMillimetres(file), file);
    }
    Path wrong = scenes.write("a.dae", COLLADA.formatted("Z_UP", yUp));
    assertCorners(seen(wrong, new Vector3d(), new Vector3d(0, 0, 300), UpAxis.Y), wrong);
    Path right = scenes.write("a.dae", COLLADA.formatted("Z_UP", zUp));
    assertCorners(seen(right, new Vector3d(), new Vector3d(0, -300, 0), UpAxis.Z), right);
    String vertices =
        zUp.replaceAll(
            "(\\S+) (\\S+) (\\S+)",
            "<vertex><coordinates><x>$1</x><y>$2</y><z>$3</z></coordinates></vertex>");
    Path amf =
        scenes.write(
            "a.amf",
            "<?xml version=\"1.0\"?><amf><object id=\"1\"><mesh><vertices>"
                + vertices
                + "</vertices><volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume>"
                + "</mesh></object></amf>");
    assertCorners(scenes.asMillimetres(amf), amf);
    assertThat(scenes.asMillimetres(amf).meshes().get(0).colours()).as("uncoloured").isNull();
  }

  @Test
  void objVertexColoursMayRunToOneOrTo255() {
    for (String colour : List.of(" 1 0.2 0\n", " 255 51 0\n")) {
      String obj = "v 0 0 0" + colour + "v 1 0 0" + colour + "v 0 1 0" + colour + "f 1 2 3\n";
      Scene scene = scenes.framed(scenes.write("a.obj", obj));
      assertThat(scene.meshes().get(0).colours()).containsOnly(0xFF0033FF);
    }
  }
}

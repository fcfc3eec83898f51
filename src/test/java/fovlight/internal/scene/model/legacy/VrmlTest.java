package fovlight.internal.scene.model.legacy;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VrmlTest {
  private static final String V2 = "#VRML V2.0 utf8\n";
  private static final String TRIANGLE =
      "Shape { geometry IndexedFaceSet { coord Coordinate { point [0 0 0, 10 0 0, 0 20 0] }"
          + " coordIndex [0 1 2] } }";
  private static final String RICH =
      """
      PROTO Tile [ field SFColor tint 1 0 0 field SFVec3f at 0 0 0 eventIn SFBool unused ] {
        Transform { translation IS at children Shape {
          appearance Appearance { material Material { diffuseColor IS tint } }
          geometry IndexedFaceSet { solid FALSE # a concave face of area 30
            coord Coordinate { point [0 0 0, 10 0 0, 10 10 0, 5 0.5 0, 0 1 0] }
            coordIndex [0, 1, 2, 3, 4, -1] } } } }
      PROTO Blue [ field SFVec3f place 0 0 0 ] { Tile { tint 0 0 1 at IS place } }
      DEF first Tile {}
      Blue { place 0 30 0 }
      Switch { whichChoice 1 choice [ Shape { geometry Sphere {} } USE first ] }
      WorldInfo { info ["a \\" } string"] }
      """;
  private static final String MOVING =
      """
      DEF mover Transform { center 10 0 0 rotation 0 0 1 1.5707963268 scale 2 1 1 children %s }
      DEF clock TimeSensor { cycleInterval 4 loop TRUE }
      DEF path PositionInterpolator { key [0 1] keyValue [0 0 0, 8 0 0] }
      ROUTE clock.fraction_changed TO path.set_fraction
      ROUTE path.value_changed TO mover.set_translation
      """
          .formatted(TRIANGLE);
  private static final String V1 =
      """
      #VRML V1.0 ascii
      Separator {
        Material { diffuseColor [1 0 0, 0 1 0] }
        Separator { Translation { translation 50 0 0 } Cone { parts (BOTTOM) bottomRadius 1e-3 } }
        Scale { scaleFactor 2 2 2 }
        MaterialBinding { value PER_FACE_INDEXED }
        DEF corners Coordinate3 { point [0 0 0, 5 0 0, 0 10 0] }
        IndexedFaceSet { coordIndex [0, 1, 2, -1] materialIndex 1 }
      }
      """;

  private final Scenes scenes;

  VrmlTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
  }

  private Scene load(String text) {
    return scenes.asMillimetres(scenes.write("a.wrl", text.startsWith("#") ? text : V2 + text));
  }

  @Test
  void prototypesSwitchesAndCopiesAreExpanded() {
    Scene scene = load(RICH);
    assertThat(scenes.warnings).isEmpty();
    assertThat(Scenes.areaMm2(scene)).isCloseTo(90, within(1e-3));
    assertThat(Scenes.material(scene, 0).diffuse()).isEqualTo(new Rgb(1, 0, 0));
    assertThat(Scenes.material(scene, 1).diffuse()).isEqualTo(new Rgb(0, 0, 1));
    assertThat(Scenes.cornersMm(scene)).anyMatch(corner -> corner.distance(10, 40, 0) < 1e-4);
  }

  @Test
  void aTransformTurnsAboutItsCentreAndFollowsItsTimer() {
    Scene scene = load(MOVING);
    assertThat(scene.motion().durationS()).isEqualTo(4);
    List<Vector3d> corners = Scenes.cornersMm(scene, List.of(scene.motion().pose(0, 1)));
    assertThat(corners.get(0).distance(12, -20, 0)).isLessThan(1e-4);
    assertThat(corners.get(2).distance(-8, -20, 0)).isLessThan(1e-4);
  }

  @Test
  void solidsHaveTheirAreas() {
    Map.of(
            "Box { size 1 2 3 }",
            22.0,
            "Sphere { radius 2 }",
            16 * Math.PI,
            "Cylinder { top FALSE }",
            5 * Math.PI,
            "Cone { bottomRadius 3 height 4 }",
            24 * Math.PI,
            "ElevationGrid { xDimension 3 zDimension 2 xSpacing 3 height [0 4 0 0 4 0] }",
            10.0,
            "Extrusion { spine [0 0 0, 3 0 0, 5 0 0] scale 2 1 }",
            76.0)
        .forEach(
            (solid, area) ->
                assertThat(Scenes.areaMm2(load("Shape { geometry " + solid + " }")))
                    .as(solid)
                    .isCloseTo(area, withinPercentage(1)));
  }

  @Test
  void picturesColoursAndInlinedFilesAreFound() throws IOException {
    scenes.picture("parts/wall.tga", 0xFF102030);
    String part =
        TRIANGLE
            .replace("Shape {", "Shape { appearance Appearance { texture ImageTexture {URL} }")
            .replace("URL", "url [\"gone.png\" \"Wall.tga\"]")
            .replace(
                "coordIndex", "color Color { color [1 0 0, 0 0 1] } colorIndex [1 0 1] coordIndex");
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write((V2 + part).getBytes(UTF_16));
    }
    scenes.write("parts/b.wrl", zipped.toByteArray());
    Scene scene = load("Inline { url \"parts\\b.wrl\" } Shape { geometry Text {} }");
    assertThat(scenes.warnings).singleElement().asString().endsWith("Text nodes are left out");
    assertThat(scene.textures().get(0).image().get(0, 0)).isEqualTo(0xFF302010);
    assertThat(scene.meshes().get(0).colours()).containsExactly(0xFFFF0000, 0xFF0000FF, 0xFFFF0000);
    assertThat(scene.meshes().get(0).uvs()).containsExactly(0, 1, 0, 0.5f, 1, 1);
  }

  @Test
  void theFirstVersionsStateEndsWithItsSeparator() {
    Scene scene = load(V1);
    assertThat(Scenes.areaMm2(scene)).isCloseTo(100, within(1e-3));
    assertThat(Scenes.cornersMm(scene)).anyMatch(corner -> corner.distance(0, 20, 0) < 1e-4);
    assertThat(scene.meshes().get(1).colours()).containsOnly(0xFF00FF00);
  }

  @Test
  void errorsGiveTheLineAndLimitsHold() {
    StringBuilder doubling = new StringBuilder("DEF n Group {}");
    StringBuilder prototypes = new StringBuilder("PROTO P [] { Group {} }");
    for (int i = 0; i < 40; i++) {
      doubling.append("DEF n Group { children [USE n USE n] }");
      prototypes.append("PROTO P [] { Group { children [P {} P {}] } }");
    }
    Map.of(
            "\n" + TRIANGLE.replace("1 2]", "1 3]"),
            "a.wrl:3: a face uses point 3",
            "Transform { scale 1 1x 1 }",
            "a.wrl:2: '1x' is not a number",
            "Group { children [",
            "cut short",
            "DEF a Group { children USE a }",
            "USE a comes before",
            "Group { children ".repeat(5000),
            "limit of 200",
            "Inline { url \"a.wrl\" }",
            "limit of 200",
            doubling.toString(),
            "limit of 2 million",
            prototypes.toString(),
            "limit of 2 million")
        .forEach(
            (text, message) -> assertThatThrownBy(() -> load(text)).hasMessageContaining(message));
  }

  @Test
  void damagedTextGivesASceneOrAMessage() {
    Random random = new Random(3);
    String solids =
        "Shape { geometry Extrusion { spine [0 0 0, 1 1 0, 2 0 1] orientation 0 1 0 1 } }"
            + "Shape { geometry ElevationGrid { xDimension 2 zDimension 2 height [0 1 2 3] } }";
    for (String clean : Arrays.asList(V2 + RICH, V2 + MOVING, V2 + solids, V1)) {
      for (int trial = 0; trial < 250; trial++) {
        String text = Fuzz.damage(clean, random);
        Fuzz.assertSceneOrMessage(() -> load(text), text);
      }
    }
  }
}

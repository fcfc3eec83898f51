package fovlight.internal.scene.model.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.model.ImportedMaterial;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as people save them must give the clean file's scene. */
class AwkwardFilesTest {
  private static final String SQUARE = "v 0 0 0\nv 10 0 0\nv 10 10 0\nv 0 10 0\nvt 0 0\nvt 1 1\n";
  private static final String OBJ = "mtllib m.mtl\n" + SQUARE + "usemtl red\nf 1/1 2/1 3/2 4/2\n";
  private static final String MTL = "newmtl red\nKd 0.5 0 0\nmap_Kd maps/red wall.tga\n";

  private final Scenes scenes;

  AwkwardFilesTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
    scenes.picture("maps/red wall.tga", 0xFF102030);
  }

  private Scene load(String obj, String mtl) {
    scenes.write("m.mtl", mtl);
    return scenes.asMillimetres(scenes.write("a.obj", obj));
  }

  private void assertClean(Scene scene) {
    assertThat(scenes.warnings).isEmpty();
    assertThat(Scenes.areaMm2(scene)).isCloseTo(100, within(1e-4));
    assertThat(Scenes.material(scene, 0).diffuse()).isEqualTo(new Rgb(0.5, 0, 0));
    assertThat(scene.textures().get(0).image().get(0, 0)).isEqualTo(0xFF302010);
  }

  @Test
  void texturesAreFoundHoweverTheirPathsAreWritten() {
    for (String path :
        List.of(
            "maps\\red wall.tga",
            ".\\MAPS\\Red Wall.TGA",
            "maps/red%20wall.tga",
            "maps/red wall.tga ",
            "\"maps/red wall.tga\"",
            "C:\\Users\\a\\maps\\red wall.tga",
            "/home/a/art/maps/red wall.tga",
            "-bm 1 -s 1 1 1 -clamp off maps/red wall.tga")) {
      assertClean(load(OBJ, MTL.replace("maps/red wall.tga", path)));
    }
    scenes.picture("beside.tga", 0xFF102030);
    assertClean(load(OBJ, MTL.replace("maps/red wall.tga", "D:\\art\\beside.tga")));
  }

  @Test
  void librariesAreFoundHoweverTheyAreNamed() {
    scenes.write("my file.mtl", MTL);
    for (String names :
        List.of("my file.mtl ", "my%20file.mtl", "My\\ File.MTL", "m.mtl my file.mtl")) {
      assertClean(load(OBJ.replace("m.mtl", names), "newmtl other\n"));
    }
  }

  @Test
  void everyLibraryOnALineIsRead() {
    scenes.write("n.mtl", "newmtl blue\nKd 0 0 1\n");
    Scene scene = load(OBJ.replace("m.mtl", "m.mtl n.mtl") + "usemtl blue\nf 1 2 3\n", MTL);
    assertThat(Scenes.material(scene, 0).diffuse()).isEqualTo(new Rgb(0.5, 0, 0));
    assertThat(Scenes.material(scene, 1).diffuse()).isEqualTo(new Rgb(0, 0, 1));
  }

  @Test
  void blanksLetterCaseAndDecimalCommasDoNotMatter() {
    assertClean(
        load(OBJ.replace("usemtl red", "usemtl \t red  "), MTL.replace("newmtl", " newmtl  ")));
    assertClean(load(OBJ, MTL.replace("newmtl red", "newmtl \tred ")));
    assertClean(load(OBJ.toUpperCase(Locale.ROOT), MTL.replace("map_Kd", "map_kd")));
    assertClean(load(OBJ.replace("10", "10,0"), MTL.replace("0.5", "0,5")));
  }

  @Test
  void encodingsAndLineEndsDoNotMatter() {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        scenes.write(
            "m.mtl", ("\uFEFF" + MTL.replace("\n", end)).getBytes(Charset.forName(charset)));
        byte[] obj = ("\uFEFF" + OBJ.replace("\n", end)).getBytes(Charset.forName(charset));
        assertClean(scenes.asMillimetres(scenes.write("a.obj", obj)));
      }
    }
  }

  @Test
  void negativeIndicesAndStrayPointsAndLinesDoNotMatter() {
    String faces = "f -4/-2 -3/-2 \\\n -2/-1 -1/-1\nv 1e9 0 0\nv nan 0 0\np 5\nl 1 5\nf 1 2 6\n";
    assertClean(load("mtllib m.mtl\nusemtl red\n" + SQUARE + faces, MTL));
  }

  @Test
  void concavePolygonsKeepTheirArea() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      int count = 4 + random.nextInt(30);
      double[] radii = random.doubles(count, 1, 20).toArray();
      double step = (trial % 2 == 0 ? 2 : -2) * Math.PI / count;
      StringBuilder obj = new StringBuilder();
      StringBuilder face = new StringBuilder("f");
      double area = 0;
      for (int i = 0; i < count; i++) {
        obj.append(
            "v " + radii[i] * Math.cos(step * i) + " 3 " + radii[i] * Math.sin(step * i) + "\n");
        face.append(" " + (i + 1));
        area += radii[i] * radii[(i + 1) % count] * Math.abs(Math.sin(step)) / 2;
      }
      assertThat(Scenes.areaMm2(load(obj + face.toString(), ""))).isCloseTo(area, within(1e-3));
    }
  }

  @Test
  void whatIsMissingGetsOneWarningAndANeutralMaterial() {
    Scene noLibrary = load(OBJ.replace("m.mtl", "gone.mtl"), MTL);
    assertThat(scenes.warnings).singleElement().asString().contains("gone.mtl");
    assertThat(Scenes.material(noLibrary, 0).diffuse()).isEqualTo(ImportedMaterial.NEUTRAL);
    scenes.warnings.clear();
    Scene noPicture = load(OBJ, "newmtl red\nmap_Kd gone.png\nmap_d gone.png\n");
    assertThat(scenes.warnings).singleElement().asString().contains("gone.png");
    assertThat(Scenes.material(noPicture, 0).diffuse()).isEqualTo(ImportedMaterial.NEUTRAL);
  }

  @Test
  void aBlankPictureIsNeverSilent() {
    assertThatThrownBy(() -> load(SQUARE + "l 1 2\n", "")).hasMessageContaining("no triangles");
    load("v 0 0 400\nv 1 0 400\nv 0 1 400\nf 1 2 3\n", "");
    assertThat(scenes.warnings).singleElement().asString().contains("no triangles are in view");
    scenes.warnings.clear();
    load("v 0 0 0\nv 1 1 0\nv 2 2 0\nf 1 2 3\n", "");
    assertThat(scenes.warnings).singleElement().asString().contains("no area");
    scenes.warnings.clear();
    load(OBJ, "newmtl red\nKd 0 0 0\n");
    assertThat(scenes.warnings).singleElement().asString().contains("materials are black");
  }

  @Test
  void errorsGiveTheLine() {
    assertThatThrownBy(() -> load("v 0 0 0\r\nv 1 x 0\r\n", ""))
        .hasMessageContaining("a.obj:2: 'x'");
    assertThatThrownBy(() -> load(SQUARE + "f 1 2 9\n", ""))
        .hasMessageContaining("a.obj:7: a face uses vertex 9");
  }

  @Test
  void anOversizedTextureIsRefused() {
    scenes.picture("wide.tga", new int[Limits.TEXTURE_SIDE_PX + 1]);
    assertThatThrownBy(() -> load(OBJ, "newmtl red\nmap_Kd wide.tga\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("16385 x 1");
  }

  @Test
  void damagedObjAndMtlTextGivesASceneOrAMessage() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      String obj = trial % 2 == 0 ? Fuzz.damage(OBJ, random) : OBJ;
      String mtl =
          trial % 2 == 0 ? MTL : Fuzz.damage(MTL + "Ns 9\nKs 1\nd 1\nmap_d -o 1 2 x\n", random);
      Fuzz.assertSceneOrMessage(() -> load(obj, mtl), obj + mtl);
    }
  }
}

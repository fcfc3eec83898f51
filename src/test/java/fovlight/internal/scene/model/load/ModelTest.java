package fovlight.internal.scene.model.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.UpAxis;
import fovlight.internal.scene.load.SceneLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
  private static final String TRIANGLE = "v 0 0 0\nv 10 0 0\nv 0 20 0\nvt 0 0\n";

  private final Scenes scenes;

  ModelTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
  }

  private Scene withMaterials(String... materials) {
    StringBuilder obj = new StringBuilder("mtllib m.mtl\n" + TRIANGLE);
    StringBuilder mtl = new StringBuilder();
    for (int i = 0; i < materials.length; i++) {
      obj.append("usemtl m" + i + "\nf 1/1 2/1 3/1\n");
      mtl.append("newmtl m" + i + "\n" + materials[i] + "\n");
    }
    scenes.write("m.mtl", mtl.toString());
    return scenes.asMillimetres(scenes.write("a.obj", obj.toString()));
  }

  @Test
  void emissionIsAsWrittenAndIllumOneHasNoHighlight() {
    Scene scene =
        withMaterials("Kd 0 0 0\nKe 0.25 0.5 0.1", "Ks 1 1 1\nNs 56\nillum 1", "Ks 1 1 1\nNs 56");
    assertThat(Scenes.material(scene, 0)).isEqualTo(Material.glowing(new Rgb(0.25, 0.5, 0.1)));
    assertThat(Scenes.material(scene, 1).specular()).isEqualTo(Rgb.BLACK);
    assertThat(Scenes.material(scene, 2).specular()).isEqualTo(Rgb.grey(0.125));
  }

  @Test
  void anOpacityMapBecomesAlphaAndOnlyRealHolesAreCutOut() {
    scenes.picture("red.tga", 0xFFFF0000);
    scenes.picture("mask.tga", 0xFF000000, 0xFFFFFFFF);
    Scene scene = withMaterials("map_Kd red.tga\nmap_d mask.tga", "map_Kd red.tga\nmap_d red.tga");
    assertThat(scene.textures().get(0).image().pixels().array()).containsExactly(0xFF, 0xFF0000FF);
    assertThat(Scenes.material(scene, 0).alphaCutoff()).isEqualTo(0.5);
    assertThat(Scenes.material(scene, 1).alphaCutoff()).isZero();
  }

  @Test
  void glassIsDroppedUnlessItIsAllThereIs() {
    assertThat(withMaterials("d 0.2", "d 0.8").triangleCount()).isEqualTo(1);
    assertThat(withMaterials("d 0.2", "d 0").triangleCount()).isEqualTo(2);
  }

  @Test
  void normalsAreSharedOverAGentleFoldButNotOverACrease() {
    String fold = "v 0 0 0\nv 0 1 0\nv -1 0 -Z\nv 1 0 -Z\nf 1 2 3\nf 2 1 4\n";
    float[] gentle =
        scenes.framed(scenes.write("a.obj", fold.replace("Z", "0.2"))).meshes().get(0).normals();
    assertThat(Arrays.copyOf(gentle, 3)).containsExactly(new float[] {0, 0, 1}, within(1e-6f));
    float[] sharp =
        scenes.framed(scenes.write("a.obj", fold.replace("Z", "1"))).meshes().get(0).normals();
    assertThat(Arrays.copyOf(sharp, 3))
        .containsExactly(new float[] {-0.7071f, 0, 0.7071f}, within(1e-4f));
  }

  @Test
  void framingIsTheSameAtAnyOriginAndScale() {
    for (double[] change : new double[][] {{0, 1}, {6e9, 1}, {0, 1e-45}, {0, 1e45}}) {
      StringBuilder obj = new StringBuilder();
      for (double[] p : new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1.1, 0}, {0.5, 0.5, -0.4}}) {
        obj.append("\nv");
        Arrays.stream(p).forEach(value -> obj.append(" " + (change[0] + change[1] * value)));
      }
      List<Vector3d> corners =
          Scenes.cornersMm(scenes.framed(scenes.write("a.obj", obj + "\nf 1 2 3\nf 1 2 4")));
      Vector3d top = corners.get(2);
      assertThat(top.y * 300 / (300 - top.z)).isCloseTo(0.92 * 132.48 / 2, within(0.01));
      assertThat(top.y / top.x).isCloseTo(-1.1, within(1e-4));
      double dioptres = 1000 / (300 - top.z) + 1000 / (300 - corners.get(5).z);
      assertThat(dioptres / 2).isCloseTo(1000 / 300.0, within(1e-4));
    }
  }

  @Test
  void aZUpModelAndItsViewTurnTogether() {
    Path file = scenes.write("a.obj", "v 0 0 0\nv 10 0 0\nv 0 5 20\nf 1 2 3\n");
    SceneRequest request =
        new SceneRequest(
            file.toString(), new Vector3d(0, -300, 0), new Vector3d(), UpAxis.Z, Scenes.DISPLAY);
    Scene scene = SceneLoader.load(request, scenes.warnings::add);
    assertThat(Scenes.cornersMm(scene).get(2).distance(0, 20, -5)).isLessThan(1e-5);
    Light.Sun sun = (Light.Sun) scene.lighting().lights().get(0);
    assertThat(sun.toward().angle(new Vector3d(0.1, 0.95, 0.3))).isLessThan(1e-6);
  }
}

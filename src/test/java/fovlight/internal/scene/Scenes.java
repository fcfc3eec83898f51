package fovlight.internal.scene;

import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.scene.mesh.Meshes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4x3d;
import org.joml.Vector3d;

/** Writes small files, loads them, and reads the result back in display millimetres. */
public final class Scenes {
  public static final DisplayShape DISPLAY = new DisplayShape(223.56, 132.48, 300, 0.76);

  public final List<String> warnings = new ArrayList<>();
  private final Path folder;

  public Scenes(Path folder) {
    this.folder = folder;
  }

  public Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** One row of {@code 0xAARRGGBB} texels, as a TGA file. */
  public Path picture(String name, int... texels) {
    ByteBuffer file = ByteBuffer.allocate(18 + 4 * texels.length).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(2 << 16)
        .putLong(0)
        .putShort((short) texels.length)
        .putShort((short) 1)
        .putShort((short) 0x2820);
    IntStream.of(texels).forEach(file::putInt);
    return write(name, file.array());
  }

  public Scene framed(Object source) {
    return SceneLoader.load(
        new SceneRequest(source.toString(), null, null, DISPLAY), warnings::add);
  }

  /** With the file's coordinates taken as display millimetres. */
  public Scene asMillimetres(Path file) {
    return SceneLoader.load(
        new SceneRequest(file.toString(), new Vector3d(0, 0, 300), new Vector3d(), DISPLAY),
        warnings::add);
  }

  public static List<Vector3d> cornersMm(Scene scene, List<Mesh> meshes) {
    Matrix4x3d toDisplay = scene.view().displayToScene(300).invert();
    List<Vector3d> corners = new ArrayList<>();
    for (Mesh mesh : meshes) {
      for (int corner = 0; corner < mesh.indices().length; corner++) {
        corners.add(toDisplay.transformPosition(Meshes.corner(mesh, corner, new Vector3d())));
      }
    }
    return corners;
  }

  public static List<Vector3d> cornersMm(Scene scene) {
    return cornersMm(scene, scene.meshes());
  }

  public static double areaMm2(Scene scene) {
    List<Vector3d> corners = cornersMm(scene);
    double area = 0;
    for (int i = 0; i < corners.size(); i += 3) {
      area +=
          corners
                  .get(i + 1)
                  .sub(corners.get(i))
                  .cross(corners.get(i + 2).sub(corners.get(i)))
                  .length()
              / 2;
    }
    return area;
  }

  public static Material material(Scene scene, int mesh) {
    return scene.materials().get(scene.meshes().get(mesh).material());
  }
}

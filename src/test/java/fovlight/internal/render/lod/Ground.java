package fovlight.internal.render.lod;

import fovlight.internal.render.Sets;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Terrain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.joml.Vector3d;

/** Builds grids of tiles one unit wide, with heights along y from a function of x and z. */
final class Ground {
  final Sets set = new Sets();
  private final List<Terrain> terrains = new ArrayList<>();

  Ground() {
    set.materials.add(Material.matte(Rgb.WHITE));
    set.lights.add(new Light.Sun(new Vector3d(1, 0.4, 0.3), Rgb.WHITE));
  }

  Ground terrain(int left, int top, int columns, int rows, DoubleBinaryOperator height) {
    terrains.add(new Terrain(set.meshes.size(), new Terrain.Tiles(columns, rows)));
    return mesh(left, top, columns, rows, height);
  }

  Ground mesh(int left, int top, int columns, int rows, DoubleBinaryOperator height) {
    Terrain.Tiles tiles = new Terrain.Tiles(columns, rows);
    int count = tiles.vertexColumns() * tiles.vertexRows();
    float[] positions = new float[3 * count];
    float[] normals = new float[3 * count];
    float[] uvs = new float[2 * count];
    for (int v = 0; v < count; v++) {
      int row = v / tiles.vertexColumns();
      double x = left + v % tiles.vertexColumns() / 64.0;
      double z = top + row / 64.0;
      double y = height.applyAsDouble(x, z);
      Vector3d normal =
          new Vector3d(
                  y - height.applyAsDouble(x + 1e-6, z),
                  1e-6,
                  y - height.applyAsDouble(x, z + 1e-6))
              .normalize();
      for (int axis = 0; axis < 3; axis++) {
        positions[3 * v + axis] = (float) (axis == 0 ? x : axis == 1 ? y : z);
        normals[3 * v + axis] = (float) normal.get(axis);
      }
      uvs[2 * v] = (float) x;
      uvs[2 * v + 1] = (float) z;
    }
    set.meshes.add(new Mesh(positions, normals, uvs, null, tiles.indices(), 0));
    return this;
  }

  Scene scene() {
    Lighting lighting = new Lighting(set.lights, set.ambient, Rgb.BLACK);
    return new Scene(
        set.meshes, set.materials, set.textures, lighting, Sets.VIEW, set.motion, terrains);
  }

  SceneBuffers upload(boolean meshDetail) {
    RenderOptions plain = RenderOptions.PLAIN;
    RenderOptions options = new RenderOptions(plain.shading(), plain.format(), meshDetail);
    return new SceneBuffers(Sets.CONTEXT, scene(), options);
  }
}

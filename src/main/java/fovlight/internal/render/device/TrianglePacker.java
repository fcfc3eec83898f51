package fovlight.internal.render.device;

import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.bvh.BvhBox;
import fovlight.internal.scene.bvh.WordLayout;
import java.util.Arrays;
import java.util.List;

/** Declares the kernels' two records of a triangle, and writes them. */
public final class TrianglePacker {
  /** What intersection needs. */
  static final WordLayout TRIANGLE = new WordLayout("Triangle");

  private static final int CORNER_WORD = TRIANGLE.add("float", "corner", 3, 3);
  private static final int CUT_OUT_WORD = TRIANGLE.add("int", "isCutOut");
  private static final int ONE_SIDED_WORD = TRIANGLE.add("float", "oneSided");
  static final int TRIANGLE_WORDS = TRIANGLE.words();

  /** What shading needs. It reads four words at a time, so the fields' order matters to it. */
  static final WordLayout SURFACE = new WordLayout("TriangleAttributes");

  private static final int NORMAL_WORD = SURFACE.add("int", "normal", 3);
  private static final int FACE_NORMAL_WORD = SURFACE.add("int", "faceNormal");
  static final int UV_WORD = SURFACE.add("float", "uv", 3, 2);
  private static final int MATERIAL_WORD = SURFACE.add("int", "material");
  private static final int UV_SCALE_WORD = SURFACE.add("float", "log2UvPerUnit");

  /** One for each corner, and a spare that fills the four words. */
  static final int COLOUR_WORD = SURFACE.add("int", "colour", 4);

  static final int SURFACE_WORDS = SURFACE.words();

  private final List<Mesh> meshes;
  private final List<Material> materials;
  private final int[] firstTriangles;

  /** Triangles are numbered through the meshes in turn. No mesh may be empty. */
  public TrianglePacker(List<Mesh> meshes, List<Material> materials) {
    this.meshes = meshes;
    this.materials = materials;
    firstTriangles = new int[meshes.size()];
    for (int i = 1; i < firstTriangles.length; i++) {
      firstTriangles[i] = firstTriangles[i - 1] + meshes.get(i - 1).triangleCount();
    }
  }

  public void grow(BvhBox box, int triangle) {
    int meshIndex = meshOf(triangle);
    Mesh mesh = meshes.get(meshIndex);
    for (int corner = 0; corner < 3; corner++) {
      int at = 3 * mesh.indices()[3 * (triangle - firstTriangles[meshIndex]) + corner];
      box.grow(mesh.positions()[at], mesh.positions()[at + 1], mesh.positions()[at + 2]);
    }
  }

  /** Writes one triangle as record number {@code slot} of both arrays. */
  void pack(int triangle, int slot, float[] triangles, int[] surfaces) {
    int meshIndex = meshOf(triangle);
    Mesh mesh = meshes.get(meshIndex);
    int firstIndex = 3 * (triangle - firstTriangles[meshIndex]);
    int t = slot * TRIANGLE_WORDS;
    int s = slot * SURFACE_WORDS;
    float[] normals = mesh.normals();
    float[] uvs = mesh.uvs();
    int[] colours = mesh.colours();
    for (int corner = 0; corner < 3; corner++) {
      int v = mesh.indices()[firstIndex + corner];
      System.arraycopy(mesh.positions(), 3 * v, triangles, t + CORNER_WORD + 3 * corner, 3);
      surfaces[s + NORMAL_WORD + corner] =
          normals == null ? 0 : direction(normals[3 * v], normals[3 * v + 1], normals[3 * v + 2]);
      surfaces[s + UV_WORD + 2 * corner] = uvs == null ? 0 : Float.floatToRawIntBits(uvs[2 * v]);
      surfaces[s + UV_WORD + 2 * corner + 1] =
          uvs == null ? 0 : Float.floatToRawIntBits(uvs[2 * v + 1]);
      surfaces[s + COLOUR_WORD + corner] = colours == null ? -1 : colours[v];
    }
    Material material = materials.get(mesh.material());
    triangles[t + CUT_OUT_WORD] = isCutOut(material) ? 1 : 0;
    triangles[t + ONE_SIDED_WORD] = material.oneSided() ? 1 : 0;
    surfaces[s + MATERIAL_WORD] = mesh.material();
    packFace(triangles, t + CORNER_WORD, surfaces, s);
  }

  public static boolean isCutOut(Material material) {
    return material.alphaCutoff() > 0 && material.diffuseTexture() != Material.NO_TEXTURE;
  }

  private static void packFace(float[] p, int t, int[] surfaces, int s) {
    double ax = p[t + 3] - p[t];
    double ay = p[t + 4] - p[t + 1];
    double az = p[t + 5] - p[t + 2];
    double bx = p[t + 6] - p[t];
    double by = p[t + 7] - p[t + 1];
    double bz = p[t + 8] - p[t + 2];
    double nx = ay * bz - az * by;
    double ny = az * bx - ax * bz;
    double nz = ax * by - ay * bx;
    surfaces[s + FACE_NORMAL_WORD] = direction(nx, ny, nz);
    for (int corner = 0; corner < 3; corner++) {
      if (surfaces[s + NORMAL_WORD + corner] == 0) {
        surfaces[s + NORMAL_WORD + corner] = surfaces[s + FACE_NORMAL_WORD];
      }
    }
    double uvArea =
        Math.abs(
            uvStep(surfaces, s + UV_WORD, 1) * uvStep(surfaces, s + UV_WORD + 1, 2)
                - uvStep(surfaces, s + UV_WORD + 1, 1) * uvStep(surfaces, s + UV_WORD, 2));
    double area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    double log2UvPerUnit = uvArea > 0 && area > 0 ? Math.log(uvArea / area) / Math.log(4) : -100;
    surfaces[s + UV_SCALE_WORD] = Float.floatToRawIntBits((float) log2UvPerUnit);
  }

  private static double uvStep(int[] surfaces, int first, int corner) {
    return (double) Float.intBitsToFloat(surfaces[first + 2 * corner])
        - Float.intBitsToFloat(surfaces[first]);
  }

  /** Ten signed bits an axis; 0 for a zero vector. */
  public static int direction(double x, double y, double z) {
    double scale = 511 / Math.sqrt(x * x + y * y + z * z);
    return ((int) Math.rint(x * scale) & 1023)
        | ((int) Math.rint(y * scale) & 1023) << 10
        | ((int) Math.rint(z * scale) & 1023) << 20;
  }

  private int meshOf(int triangle) {
    int found = Arrays.binarySearch(firstTriangles, triangle);
    return found >= 0 ? found : -found - 2;
  }
}

package fovlight.internal.scene;

import fovlight.internal.io.BadInputException;

/** The sizes past which input is refused. docs/reference/scene.md states them. */
public final class Limits {
  public static final int TRIANGLES = 50_000_000;
  public static final int VERTICES = 3 * TRIANGLES;
  public static final int TEXTURE_SIDE_PX = 16_384;
  public static final long TEXELS = 1L << 30;
  static final int NODE_DEPTH = 512;
  public static final int TERRAIN_SIDE_TILES = 64;
  public static final int LIGHTS = 16;
  public static final int PARTS = 500_000;
  public static final int GROUP_DEPTH = 16;
  public static final int SCENE_FILE_BYTES = 4 << 20;

  private Limits() {}

  public static void requireNodeDepth(Object source, int depth) {
    if (depth > NODE_DEPTH) {
      throw new BadInputException(
          source + ": nodes are nested deeper than the limit of " + NODE_DEPTH);
    }
  }

  public static void requireTriangles(Object source, long count) {
    if (count > TRIANGLES) {
      throw new BadInputException(
          source + ": more than the limit of " + TRIANGLES / 1_000_000 + " million triangles");
    }
  }
}

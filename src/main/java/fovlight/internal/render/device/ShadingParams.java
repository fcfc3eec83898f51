package fovlight.internal.render.device;

import fovlight.internal.scene.Scene;
import org.joml.Vector3dc;

/**
 * What kernels/shading/shade.cl needs of a frame, on any display.
 *
 * @param stepX with stepY, the patch of the display that one ray stands for, in scene space
 * @param zoneAngle how far the eye can move, in radians at the display
 */
public record ShadingParams(
    Vector3dc ambient,
    Vector3dc background,
    int lightCount,
    boolean hasVertexColours,
    Vector3dc stepX,
    Vector3dc stepY,
    double footprint,
    double zoneAngle,
    WindowRecord window) {

  public static ShadingParams of(
      Scene scene, WindowRecord window, Vector3dc stepX, Vector3dc stepY, double zoneAngle) {
    return new ShadingParams(
        MaterialBuffers.triple(scene.lighting().ambient()),
        MaterialBuffers.triple(scene.lighting().background()),
        scene.lighting().lights().size(),
        scene.meshes().stream().anyMatch(mesh -> mesh.colours() != null),
        stepX,
        stepY,
        stepX.length(),
        zoneAngle,
        window);
  }
}

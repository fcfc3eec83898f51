package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The whole scene's depth as a sun sees it. All views of a frame share it. */
final class ShadowMap {
  private static final int SIDE_PX = 2048;
  static final int UNIT = 2;

  private final Shader shader = new Shader("view.vert", "shadow.frag", Map.of());
  private final int depths = Targets.texture(GL_TEXTURE_2D);
  private final int framebuffer = Targets.framebuffer();
  private final Matrix4d toClip;
  private final double texelSize;

  ShadowMap(Scene scene, Vector3dc towardSun) {
    glTexImage2D(
        GL_TEXTURE_2D,
        0,
        GL_DEPTH_COMPONENT24,
        SIDE_PX,
        SIDE_PX,
        0,
        GL_DEPTH_COMPONENT,
        GL_FLOAT,
        0L);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depths, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);

    Vector3d away = towardSun.normalize(new Vector3d()).negate();
    Vector3d up = Math.abs(away.y) < 0.9 ? new Vector3d(0, 1, 0) : new Vector3d(1, 0, 0);
    Matrix4d toSun = new Matrix4d().lookAlong(away, up);
    Vector3d least = new Vector3d(Double.POSITIVE_INFINITY);
    Vector3d most = new Vector3d(Double.NEGATIVE_INFINITY);
    Vector3d point = new Vector3d();
    for (Mesh mesh : scene.meshes()) {
      float[] positions = mesh.positions();
      for (int i = 0; i < positions.length; i += 3) {
        toSun.transformPosition(point.set(positions[i], positions[i + 1], positions[i + 2]));
        least.min(point);
        most.max(point);
      }
    }
    texelSize = Math.max(most.x - least.x, most.y - least.y) / SIDE_PX;
    least.sub(new Vector3d(4 * texelSize));
    most.add(new Vector3d(4 * texelSize));
    toClip = new Matrix4d().ortho(least.x, most.x, least.y, most.y, -most.z, -least.z).mul(toSun);
  }

  void draw(Models models) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, SIDE_PX, SIDE_PX);
    glClear(GL_DEPTH_BUFFER_BIT);
    shader.use();
    shader.set("toClip", toClip);
    models.draw(shader, false);
    models.draw(shader, true);
  }

  void offerTo(Shader lit) {
    lit.bind("shadowMap", UNIT, GL_TEXTURE_2D, depths);
    lit.set("toShadow", toClip);
    lit.set("shadowLift", 2 * texelSize);
  }
}

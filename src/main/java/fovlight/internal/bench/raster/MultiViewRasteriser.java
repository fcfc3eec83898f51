package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * Draws a light field one view at a time, in the current OpenGL context. What the driver cannot do
 * throws UnsupportedOperationException.
 */
public final class MultiViewRasteriser {
  private final Lighting lighting;
  private final ViewLayout layout;
  private final Models models;
  private final Interleaver interleaver;
  private final @Nullable ShadowMap shadowMap;
  private final int firstSun;
  private final Shader solid;
  private final Shader cutOut;
  private final int views;
  private final int framebuffer;

  public MultiViewRasteriser(Scene scene, Display display) {
    lighting = scene.lighting();
    layout = new ViewLayout(display);
    models = new Models(scene);
    interleaver = new Interleaver(display, layout);
    Light.Sun sun =
        (Light.Sun)
            lighting.lights().stream().filter(Light.Sun.class::isInstance).findFirst().orElse(null);
    shadowMap = sun == null ? null : new ShadowMap(scene, sun.toward());
    firstSun = sun == null ? -1 : lighting.lights().indexOf(sun);
    int columns = layout.columns;
    int rows = layout.rows;
    views = Targets.texture(GL_TEXTURE_2D_ARRAY);
    glTexImage3D(
        GL_TEXTURE_2D_ARRAY,
        0,
        GL_RGBA8,
        columns,
        rows,
        viewCount(),
        0,
        GL_RGBA,
        GL_UNSIGNED_BYTE,
        0L);
    framebuffer = Targets.framebuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, columns, rows);
    solid = litShader(0);
    cutOut = litShader(1);
    glEnable(GL_DEPTH_TEST);
    Targets.requireNoError();
  }

  public int viewCount() {
    return layout.side * layout.side;
  }

  private Shader litShader(int cutOuts) {
    List<Light> lights = lighting.lights();
    Shader shader =
        new Shader(
            "view.vert",
            "view.frag",
            Map.of("LIGHTS", lights.size(), "SHADOWED", firstSun, "CUT_OUT", cutOuts));
    shader.use();
    shader.set("ambient", lighting.ambient());
    for (int i = 0; i < lights.size(); i++) {
      if (lights.get(i) instanceof Light.Sun sun) {
        setLight(shader, i, sun.toward().normalize(new Vector3d()), 0, sun.colour());
      } else if (lights.get(i) instanceof Light.Point point) {
        setLight(shader, i, point.position(), 1, point.colour());
      }
    }
    if (shadowMap != null) {
      shadowMap.offerTo(shader);
    } else {
      // Samplers of two types may not share a unit, even unused.
      shader.bind("shadowMap", ShadowMap.UNIT, GL_TEXTURE_2D, 0);
    }
    return shader;
  }

  private static void setLight(Shader shader, int index, Vector3dc place, int w, Rgb colour) {
    shader.set("lightPlace[" + index + "]", place.x(), place.y(), place.z(), w);
    shader.set("lightColour[" + index + "]", colour);
  }

  /** A whole frame, in host memory. The next call draws over it. */
  public Raster draw(View view) {
    if (shadowMap != null) {
      shadowMap.draw(models);
    }
    Matrix4d latticeToScene =
        new Matrix4d().set(view.displayToScene(layout.centre.z)).mul(layout.latticeToDisplay());
    Matrix4d sceneToLattice = latticeToScene.invertAffine(new Matrix4d());
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, layout.columns, layout.rows);
    Rgb background = lighting.background();
    glClearColor(coded(background.red()), coded(background.green()), coded(background.blue()), 1);
    for (int i = 0; i < viewCount(); i++) {
      glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, views, 0, i);
      glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
      Vector3d eye = latticeToScene.transformPosition(layout.eye(i));
      Matrix4d toClip = layout.toClip(i).mul(sceneToLattice);
      for (Shader shader : List.of(solid, cutOut)) {
        shader.use();
        shader.set("toClip", toClip);
        shader.set("eye", eye.x, eye.y, eye.z);
        models.draw(shader, shader.equals(cutOut));
      }
    }
    Raster canvas = interleaver.weave(views);
    Targets.requireNoError();
    return canvas;
  }

  private static float coded(double light) {
    return (float) Srgb.fromLinear(light);
  }
}

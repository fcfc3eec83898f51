package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.util.Map;
import org.joml.Vector2d;

/** Weaves the views into the elemental image and reads it back. */
final class Interleaver {
  private final Display display;
  private final ViewLayout layout;
  private final Shader shader;
  private final int framebuffer;
  private final int codes;
  private final int noVertices = glGenVertexArrays();
  private final Raster canvas;

  Interleaver(Display display, ViewLayout layout) {
    this.display = display;
    this.layout = layout;
    boolean srgb = display.panels().stream().allMatch(p -> p.response().equals(Response.SRGB));
    int glass = display.glass().thicknessMm() > 0 ? 1 : 0;
    shader =
        new Shader(
            "panel.vert",
            "panel.frag",
            Map.of("SIDE", layout.side, "GLASS", glass, "RECODE", srgb ? 0 : 1));
    canvas = Raster.blank(display.widthPx(), display.heightPx());
    framebuffer =
        Targets.framebuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, canvas.widthPx(), canvas.heightPx());
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    codes = Targets.picture(GL_RGBA8, codes(display));
  }

  private static Raster codes(Display display) {
    Raster codes = Raster.blank(256, display.panels().size());
    for (int row = 0; row < codes.heightPx(); row++) {
      Response response = display.panels().get(row).response();
      for (int srgb = 0; srgb < 256; srgb++) {
        int pixel = 0;
        for (int channel = 0; channel < 3; channel++) {
          double code = response.code(channel, Srgb.toLinear(srgb / 255.0));
          pixel |= (int) Math.round(255 * code) << (8 * channel);
        }
        codes.set(srgb, row, pixel);
      }
    }
    return codes;
  }

  Raster weave(int views) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindVertexArray(noVertices);
    shader.use();
    shader.bind("views", 3, GL_TEXTURE_2D_ARRAY, views);
    shader.bind("codes", 4, GL_TEXTURE_2D, codes);
    shader.set("eye", layout.centre.x, layout.centre.y, layout.centre.z);
    Vector2d first = layout.firstHole;
    shader.set("lattice", first.x, first.y, display.array().pitchMm(), display.viewingZoneMm());
    double indexSquared = Math.pow(display.glass().index(), 2);
    for (int i = 0; i < display.panels().size(); i++) {
      Panel panel = display.panels().get(i);
      Vector2d corner = layout.onLattice(panel.pointMm(0, 0));
      Vector2d step = layout.onLattice(panel.pointMm(1, 0)).sub(corner);
      shader.set("pixels", corner.x, corner.y, step.x, step.y);
      shader.set("panel", display.gapMm(panel), display.glass().thicknessMm(), indexSquared, i);
      Panel.Area area = panel.area();
      glViewport(area.left(), area.top(), area.width(), area.height());
      glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    int[] pixels = canvas.pixels().array();
    glReadPixels(0, 0, canvas.widthPx(), canvas.heightPx(), GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return canvas;
  }
}

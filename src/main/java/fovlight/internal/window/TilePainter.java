package fovlight.internal.window;

import static org.lwjgl.opengl.GL11.glDeleteTextures;
import static org.lwjgl.opengl.GL21.*;

import fovlight.internal.display.Panel;
import fovlight.internal.io.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;

/** Draws one window's tiles, a texture each. Every call needs that window's GL context. */
final class TilePainter {
  /** A square's corners, clockwise from the top left. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private final List<WindowTile> tiles;
  private final int[] textures;

  TilePainter(List<WindowTile> tiles, boolean smooth) {
    this.tiles = tiles;
    textures = new int[tiles.size()];
    glGenTextures(textures);
    glDisable(GL_DITHER);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    for (int i = 0; i < textures.length; i++) {
      int width = tiles.get(i).area().width();
      int height = tiles.get(i).area().height();
      glBindTexture(GL_TEXTURE_2D, textures[i]);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
      // No alpha, which a compositor might blend by.
      glTexImage2D(
          GL_TEXTURE_2D,
          0,
          GL_RGB8,
          width,
          height,
          0,
          GL_RGBA,
          GL_UNSIGNED_BYTE,
          (ByteBuffer) null);
      if (glGetError() != GL_NO_ERROR) {
        throw new BadInputException(
            glGetString(GL_RENDERER) + " cannot hold a picture of " + width + " x " + height);
      }
    }
  }

  void upload(GlPicture.Layer layer) {
    GlPicture picture = layer.picture();
    glPixelStorei(GL_UNPACK_ROW_LENGTH, picture.widthPx());
    for (int i = 0; i < textures.length; i++) {
      Panel.Area tile = tiles.get(i).area();
      glBindTexture(GL_TEXTURE_2D, textures[i]);
      for (Panel.Area part : layer.parts()) {
        part.intersection(tile).ifPresent(area -> upload(layer, area, tile));
      }
    }
  }

  private static void upload(GlPicture.Layer layer, Panel.Area area, Panel.Area tile) {
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, area.left() - layer.leftPx());
    glPixelStorei(GL_UNPACK_SKIP_ROWS, area.top() - layer.topPx());
    layer
        .picture()
        .upload(area.left() - tile.left(), area.top() - tile.top(), area.width(), area.height());
  }

  void deleteTextures() {
    glDeleteTextures(textures);
  }

  /** Draws all tiles into a rectangle of the framebuffer. */
  void draw(Panel.Area viewport) {
    glViewport(viewport.left(), viewport.top(), viewport.width(), viewport.height());
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glOrtho(0, PanelLayout.right(tiles), PanelLayout.bottom(tiles), 0, -1, 1);
    for (int i = 0; i < textures.length; i++) {
      WindowTile tile = tiles.get(i);
      glBindTexture(GL_TEXTURE_2D, textures[i]);
      glBegin(GL_QUADS);
      for (int corner = 0; corner < 4; corner++) {
        int[] to = CORNERS[(corner + tile.orientationDeg() / 90) % 4];
        glTexCoord2i(CORNERS[corner][0], CORNERS[corner][1]);
        glVertex2i(tile.leftPx() + to[0] * tile.widthPx(), tile.topPx() + to[1] * tile.heightPx());
      }
      glEnd();
    }
  }
}

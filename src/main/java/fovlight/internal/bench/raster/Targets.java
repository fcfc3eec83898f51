package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.image.Raster;

/** Makes textures and framebuffers, and leaves each bound. */
final class Targets {
  private Targets() {}

  static int texture(int target) {
    int name = glGenTextures();
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    return name;
  }

  static int picture(int format, Raster image) {
    int name = texture(GL_TEXTURE_2D);
    int[] texels = image.copy().pixels().array();
    int width = image.widthPx();
    int height = image.heightPx();
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return name;
  }

  static int framebuffer() {
    int name = glGenFramebuffers();
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
  }

  static int framebuffer(int attachment, int format, int width, int height) {
    int name = framebuffer();
    int storage = glGenRenderbuffers();
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
    return name;
  }

  static void requireNoError() {
    int error = glGetError();
    if (error != GL_NO_ERROR) {
      throw new UnsupportedOperationException(
          "OpenGL error 0x"
              + Integer.toHexString(error)
              + "; the canvas, its views or the scene may be too large for this driver");
    }
  }
}

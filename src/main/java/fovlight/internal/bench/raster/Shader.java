package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.io.TextFiles;
import fovlight.internal.scene.Rgb;
import java.util.HashMap;
import java.util.Map;
import org.joml.Matrix4dc;

/** A program made of two packaged GLSL files. Setters apply after {@link #use}. */
final class Shader {
  private final int program = glCreateProgram();
  private final Map<String, Integer> locations = new HashMap<>();

  Shader(String vertexFile, String fragmentFile, Map<String, Integer> macros) {
    StringBuilder header = new StringBuilder("#version 330 core\n");
    macros.forEach((name, value) -> header.append("#define " + name + " " + value + "\n"));
    attach(GL_VERTEX_SHADER, header, vertexFile);
    attach(GL_FRAGMENT_SHADER, header, fragmentFile);
    glLinkProgram(program);
    if (glGetProgrami(program, GL_LINK_STATUS) == GL_FALSE) {
      throw new UnsupportedOperationException(fragmentFile + ": " + glGetProgramInfoLog(program));
    }
  }

  private void attach(int kind, CharSequence header, String file) {
    int shader = glCreateShader(kind);
    glShaderSource(shader, header, TextFiles.packaged("bench/" + file).orElseThrow());
    glCompileShader(shader);
    if (glGetShaderi(shader, GL_COMPILE_STATUS) == GL_FALSE) {
      throw new UnsupportedOperationException(file + ": " + glGetShaderInfoLog(shader));
    }
    glAttachShader(program, shader);
  }

  void use() {
    glUseProgram(program);
  }

  void set(String name, double value) {
    glUniform1f(at(name), (float) value);
  }

  void set(String name, double x, double y, double z) {
    glUniform3f(at(name), (float) x, (float) y, (float) z);
  }

  void set(String name, double x, double y, double z, double w) {
    glUniform4f(at(name), (float) x, (float) y, (float) z, (float) w);
  }

  void set(String name, Rgb colour) {
    set(name, colour.red(), colour.green(), colour.blue());
  }

  void set(String name, Matrix4dc matrix) {
    glUniformMatrix4fv(at(name), false, matrix.get(new float[16]));
  }

  void bind(String sampler, int unit, int target, int texture) {
    glUniform1i(at(sampler), unit);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
  }

  private int at(String name) {
    return locations.computeIfAbsent(name, n -> glGetUniformLocation(program, n));
  }
}

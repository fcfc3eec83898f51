package fovlight.internal.bench.raster;

import static org.lwjgl.opengl.GL33C.*;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Texture;
import java.nio.IntBuffer;
import java.util.List;

/** A scene's meshes and textures in OpenGL's memory. */
final class Models {
  private static final int POSITION = 0;
  private static final int NORMAL = 1;
  private static final int UV = 2;
  private static final int TINT = 3;

  private record Model(int vertexArray, int indexCount, Material material) {}

  private final List<Model> models;
  private final int[] textures;
  private final int white;

  Models(Scene scene) {
    models =
        scene.meshes().stream()
            .map(m -> new Model(upload(m), m.indices().length, scene.materials().get(m.material())))
            .toList();
    textures = scene.textures().stream().mapToInt(Models::upload).toArray();
    Raster one = new Raster(1, 1, IntBuffer.wrap(new int[] {Raster.opaque(255, 255, 255)}));
    white = upload(new Texture(one, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT));
  }

  /** Draws either the solid meshes or those with cut-outs. */
  void draw(Shader shader, boolean cutOuts) {
    for (Model model : models) {
      Material material = model.material;
      if ((material.alphaCutoff() > 0) != cutOuts) {
        continue;
      }
      shader.bind("diffuseMap", 0, GL_TEXTURE_2D, texture(material.diffuseTexture()));
      shader.bind("emissionMap", 1, GL_TEXTURE_2D, texture(material.emissionTexture()));
      shader.set("diffuse", material.diffuse());
      shader.set("specular", material.specular());
      shader.set("emission", material.emission());
      shader.set("shininess", material.shininess());
      shader.set("alphaCutoff", material.alphaCutoff());
      if (material.oneSided()) {
        glEnable(GL_CULL_FACE);
      } else {
        glDisable(GL_CULL_FACE);
      }
      glBindVertexArray(model.vertexArray);
      // What a mesh has in place of an array that it lacks.
      glVertexAttrib3f(NORMAL, 0, 0, 0);
      glVertexAttrib2f(UV, 0, 0);
      glVertexAttrib4f(TINT, 1, 1, 1, 1);
      glDrawElements(GL_TRIANGLES, model.indexCount, GL_UNSIGNED_INT, 0);
    }
    glDisable(GL_CULL_FACE);
  }

  private int texture(int index) {
    return index == Material.NO_TEXTURE ? white : textures[index];
  }

  private static int upload(Mesh mesh) {
    int vertexArray = glGenVertexArrays();
    glBindVertexArray(vertexArray);
    float[][] arrays = {mesh.positions(), mesh.normals(), mesh.uvs()};
    for (int attribute = POSITION; attribute <= UV; attribute++) {
      if (arrays[attribute] != null) {
        attach(attribute, attribute == UV ? 2 : 3, GL_FLOAT);
        glBufferData(GL_ARRAY_BUFFER, arrays[attribute], GL_STATIC_DRAW);
      }
    }
    int[] colours = mesh.colours();
    if (colours != null) {
      attach(TINT, 4, GL_UNSIGNED_BYTE);
      glBufferData(GL_ARRAY_BUFFER, colours, GL_STATIC_DRAW);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, glGenBuffers());
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh.indices(), GL_STATIC_DRAW);
    return vertexArray;
  }

  private static void attach(int attribute, int size, int type) {
    glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers());
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, size, type, type != GL_FLOAT, 0, 0);
  }

  private static int upload(Texture texture) {
    int name = Targets.picture(GL_SRGB8_ALPHA8, texture.image());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap(texture.wrapU()));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap(texture.wrapV()));
    return name;
  }

  private static int wrap(Texture.Wrap wrap) {
    return switch (wrap) {
      case REPEAT -> GL_REPEAT;
      case CLAMP -> GL_CLAMP_TO_EDGE;
      case MIRROR -> GL_MIRRORED_REPEAT;
    };
  }
}

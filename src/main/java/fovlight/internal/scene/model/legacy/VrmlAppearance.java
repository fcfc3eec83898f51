package fovlight.internal.scene.model.legacy;

import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.ImportedMaterial;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;

/** What decides a VRML shape's surface. Equal looks share one. */
record VrmlAppearance(VrmlNode material, VrmlNode texture, VrmlNode uvTransform, boolean coloured) {
  static VrmlAppearance of(VrmlNode appearance, VrmlNode geometry) {
    return new VrmlAppearance(
        appearance.node("material"),
        appearance.node("texture"),
        appearance.node("textureTransform"),
        !geometry.nodes("color").isEmpty());
  }

  /** Other places for the same picture, in the order to try them. */
  List<String> pictureNames() {
    return Stream.of("url", "filename")
        .flatMap(field -> texture.value(field).words().stream())
        .filter(name -> !name.isBlank())
        .toList();
  }

  /** A picture or a colour node replaces the diffuse colour. */
  ImportedMaterial surface(NearbyFiles nearby) {
    ImportedMaterial surface = new ImportedMaterial();
    if (material != VrmlNode.NONE) {
      surface.colour = colour("diffuseColor", 0.8);
      surface.highlight = colour("specularColor", 0);
      surface.emission = colour("emissiveColor", 0);
      surface.shininess = ImportedMaterial.sane(128 * material.number("shininess", 0.2));
      surface.opacity = 1 - ImportedMaterial.sane(material.number("transparency", 0));
    }
    List<String> names = pictureNames();
    if (!names.isEmpty()) {
      String name =
          names.stream()
              .flatMap(candidate -> nearby.find(candidate).stream())
              .map(Path::toAbsolutePath)
              .map(Path::toString)
              .findFirst()
              .orElse(names.get(0));
      surface.colourImage = new ImportedMaterial.Image(name, wrap("S"), wrap("T"));
    }
    surface.colour = coloured || !names.isEmpty() ? Rgb.WHITE : surface.colour;
    return surface;
  }

  Matrix3x2d uvMatrix() {
    double[] centre = uvTransform.numbers("center", 0, 0);
    double[] scale = uvTransform.numbers("scale", 1, 1);
    double[] shift = uvTransform.numbers("translation", 0, 0);
    return new Matrix3x2d()
        .translation(-centre[0], -centre[1])
        .scale(scale[0], scale[1])
        .rotate(uvTransform.number("rotation", 0))
        .translate(centre[0] + shift[0], centre[1] + shift[1]);
  }

  private Rgb colour(String field, double fallback) {
    double[] c = material.numbers(field, fallback, fallback, fallback);
    return ImportedMaterial.sane(c[0], c[1], c[2]);
  }

  private Texture.Wrap wrap(String axis) {
    boolean repeats = texture.flag("repeat" + axis, !"CLAMP".equals(texture.word("wrap" + axis)));
    return repeats ? Texture.Wrap.REPEAT : Texture.Wrap.CLAMP;
  }
}

package fovlight.internal.scene.toml;

import fovlight.internal.image.Raster;
import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.SpecularFinish;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.asset.TexturePictures;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.load.ModelMaterials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a scene file's [[material]] tables. */
final class SceneMaterials {
  private static final double CARVING_DEPTH = 0.15;

  private SceneMaterials() {}

  /** Returns each name's index among the builder's materials. */
  static Map<String, Integer> read(
      List<TomlSection> sections, NearbyFiles nearby, SceneBuilder builder) {
    ScenePictures painter = new ScenePictures(nearby, builder);
    List<Supplier<Optional<Raster>>> jobs = new ArrayList<>();
    for (TomlSection section : sections) {
      section.allowOnly(
          "name",
          "colour",
          "roughness",
          "metallic",
          "emission",
          "glow",
          "image",
          "wrap",
          "pattern",
          "palette",
          "count",
          "cutout",
          "texels",
          "relief",
          "relief_image",
          "relief_depth",
          "mirror",
          "glass",
          "index",
          "thin");
      jobs.add(painter.colours(section));
      jobs.add(painter.heights(section));
    }
    List<Optional<Raster>> pictures = jobs.parallelStream().map(Supplier::get).toList();
    Map<String, Integer> materials = new LinkedHashMap<>();
    for (int i = 0; i < sections.size(); i++) {
      TomlSection section = sections.get(i);
      String name = SceneValues.newName(section, materials);
      Material material = material(section, pictures.get(2 * i), pictures.get(2 * i + 1), builder);
      materials.put(name, builder.add(material));
    }
    return materials;
  }

  private static Material material(
      TomlSection section,
      Optional<Raster> picture,
      Optional<Raster> heights,
      SceneBuilder builder) {
    Texture.Wrap wrap =
        section.has("wrap")
            ? ScenePictures.choice(section, "wrap", Texture.Wrap.values())
            : Texture.Wrap.REPEAT;
    int texture =
        picture
            .map(image -> builder.add(new Texture(image, wrap, wrap)))
            .orElse(Material.NO_TEXTURE);
    boolean cut = picture.filter(image -> TexturePictures.alphaRange(image)[0] < 0.5).isPresent();
    SpecularFinish finish = finish(section);
    Rgb usual =
        section.has("emission") || section.has("glass")
            ? Rgb.BLACK
            : picture.isPresent() ? Rgb.WHITE : ImportedMaterial.NEUTRAL;
    Rgb colour = SceneValues.colour(section, "colour", usual);
    Rgb emission =
        section.has("glow")
            ? colour.times(section.number("glow", 0, SceneValues.BRIGHTEST))
            : SceneValues.colour(section, "emission", Rgb.BLACK);
    if (section.has("glow") && section.has("emission")) {
      throw section.error("glow", "cannot stand beside 'emission'");
    }
    double shininess = ModelMaterials.shininess(section.number("roughness", 0, 1, 1));
    double metallic = section.number("metallic", 0, 1, 0);
    double mirrored =
        finish instanceof SpecularFinish.Mirror mirror ? mirror.reflectance().brightest() : 0;
    Relief relief =
        heights
            .map(map -> new Relief(builder.add(new Texture(map, wrap, wrap)), depth(section)))
            .orElse(null);
    return new Material(
        ModelMaterials.diffuse(colour, metallic).times(1 - mirrored),
        texture,
        ModelMaterials.specular(colour.times(builder.meanColour(texture)), metallic, shininess),
        shininess,
        emission,
        emission.brightest() > 0 ? texture : Material.NO_TEXTURE,
        cut ? 0.5 : 0,
        false,
        relief,
        finish);
  }

  /**
   * A procedural relief's usual depth keeps in proportion to its stones, however many a tile holds.
   */
  private static double depth(TomlSection section) {
    double usual =
        section.has("relief") ? CARVING_DEPTH / ScenePictures.count(section) : Relief.USUAL_DEPTH;
    return section.number("relief_depth", 0, Relief.MAX_DEPTH, usual);
  }

  private static @Nullable SpecularFinish finish(TomlSection section) {
    for (String key : List.of("index", "thin")) {
      if (section.has(key) && !section.has("glass")) {
        throw section.error(key, "needs 'glass'");
      }
    }
    if (!section.has("glass")) {
      return section.has("mirror") ? new SpecularFinish.Mirror(share(section, "mirror")) : null;
    }
    if (section.has("mirror")) {
      throw section.error("mirror", "cannot stand beside 'glass', which reflects by its 'index'");
    }
    return new SpecularFinish.Glass(
        share(section, "glass"),
        section.number(
            "index", 1, SpecularFinish.Glass.MAX_INDEX, SpecularFinish.Glass.USUAL_INDEX),
        section.flag("thin", false));
  }

  private static Rgb share(TomlSection section, String key) {
    Rgb colour = SceneValues.colour(section, key, Rgb.BLACK);
    if (colour.brightest() > 1) {
      throw section.error(key, "is a share of the light, so it must be from 0 to 1");
    }
    return colour;
  }
}

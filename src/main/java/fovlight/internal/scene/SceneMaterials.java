package fovlight.internal.scene;

import fovlight.internal.io.Raster;
import fovlight.internal.io.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a scene file's [[material]] tables. */
final class SceneMaterials {
  private static final int MOST_PATTERN_SIDE_PX = 2048;
  private static final long MOST_PATTERN_TEXELS = 1 << 26;

  private SceneMaterials() {}

  /** Returns each name's index among the stage's materials. */
  static Map<String, Integer> read(List<Section> sections, NearbyFiles nearby, Stage stage) {
    long patternTexels = 0;
    List<Supplier<Optional<Raster>>> painters = new ArrayList<>();
    for (Section section : sections) {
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
          "texels");
      int sidePx = section.integer("texels", 2, MOST_PATTERN_SIDE_PX, 256);
      patternTexels += isPainted(section) ? (long) sidePx * sidePx : 0;
      if (patternTexels > MOST_PATTERN_TEXELS) {
        throw section.error("patterns pass the limit of " + MOST_PATTERN_TEXELS + " texels in all");
      }
      painters.add(painter(section, sidePx, nearby, stage));
    }
    List<Optional<Raster>> pictures = painters.parallelStream().map(Supplier::get).toList();
    Map<String, Integer> materials = new LinkedHashMap<>();
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      String name = Values.newName(section, materials);
      materials.put(name, stage.add(material(section, pictures.get(i), stage)));
    }
    return materials;
  }

  private static boolean isPainted(Section section) {
    return section.has("pattern") || section.has("cutout");
  }

  private static Supplier<Optional<Raster>> painter(
      Section section, int sidePx, NearbyFiles nearby, Stage stage) {
    for (String key : List.of("palette", "count")) {
      if (section.has(key) && !section.has("pattern")) {
        throw section.error(key, "needs a 'pattern'");
      }
    }
    if (section.has("image")) {
      if (isPainted(section)) {
        throw section.error("image", "cannot stand beside 'pattern' or 'cutout'");
      }
      Path file = Values.file(section, "image", nearby);
      return () -> {
        try {
          return Optional.of(
              Pictures.decode(file.toString(), Pictures.readFile(file), stage.texels));
        } catch (IOException e) {
          throw section.error("image", "cannot be read: " + e.getMessage());
        }
      };
    }
    if (!isPainted(section)) {
      return Optional::empty;
    }
    Paint paint = section.has("pattern") ? choice(section, "pattern", Paint.values()) : Paint.PLAIN;
    Cutout cutout =
        section.has("cutout") ? choice(section, "cutout", Cutout.values()) : Cutout.NONE;
    int count = section.integer("count", 1, 512, 1);
    List<Rgb> palette =
        section.has("palette")
            ? Values.words(section, "palette").stream()
                .map(word -> Values.hex(section, "palette", word))
                .toList()
            : List.of(Rgb.BLACK, Rgb.WHITE);
    return () -> Optional.of(paint.picture(sidePx, count, palette, cutout));
  }

  private static <T extends Enum<T>> T choice(Section section, String key, T[] values) {
    List<String> names = Stream.of(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[names.indexOf(section.word(key, names.toArray(String[]::new)))];
  }

  private static Material material(Section section, Optional<Raster> picture, Stage stage) {
    Texture.Wrap wrap =
        section.has("wrap") ? choice(section, "wrap", Texture.Wrap.values()) : Texture.Wrap.REPEAT;
    int texture =
        picture.map(image -> stage.add(new Texture(image, wrap, wrap))).orElse(Material.NO_TEXTURE);
    boolean cut = picture.filter(image -> Pictures.alphaRange(image)[0] < 0.5).isPresent();
    Rgb usual =
        section.has("emission") ? Rgb.BLACK : picture.isPresent() ? Rgb.WHITE : Surface.NEUTRAL;
    Rgb colour = Values.colour(section, "colour", usual);
    Rgb emission =
        section.has("glow")
            ? colour.times(section.number("glow", 0, Values.BRIGHTEST))
            : Values.colour(section, "emission", Rgb.BLACK);
    if (section.has("glow") && section.has("emission")) {
      throw section.error("glow", "cannot stand beside 'emission'");
    }
    double shininess = ModelMaterials.shininess(section.number("roughness", 0, 1, 1));
    double metallic = section.number("metallic", 0, 1, 0);
    return new Material(
        ModelMaterials.diffuse(colour, metallic),
        texture,
        ModelMaterials.specular(colour.times(stage.meanColour(texture)), metallic, shininess),
        shininess,
        emission,
        emission.brightest() > 0 ? texture : Material.NO_TEXTURE,
        cut ? 0.5 : 0);
  }
}

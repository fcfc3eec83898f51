package fovlight.internal.scene.toml;

import fovlight.internal.image.Raster;
import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.asset.TexturePictures;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.procedural.Cutout;
import fovlight.internal.scene.procedural.ProceduralRelief;
import fovlight.internal.scene.procedural.ProceduralTexture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks what pictures a [[material]] asks for, and gives the jobs that paint or read them. */
final class ScenePictures {
  private static final int MAX_PATTERN_SIDE_PX = 2048;
  private static final long MAX_PATTERN_TEXELS = 1 << 26;

  private final NearbyFiles nearby;
  private final SceneBuilder builder;
  private long patternTexels;

  ScenePictures(NearbyFiles nearby, SceneBuilder builder) {
    this.nearby = nearby;
    this.builder = builder;
  }

  Supplier<Optional<Raster>> colours(TomlSection section) {
    boolean painted = section.has("pattern") || section.has("cutout") || section.has("palette");
    int sidePx = side(section, painted);
    for (String key : List.of("palette", "count")) {
      if (section.has(key) && !section.has("pattern") && !section.has("relief")) {
        throw section.error(key, "needs a 'pattern' or a 'relief'");
      }
    }
    if (section.has("image")) {
      if (painted) {
        throw section.error("image", "cannot stand beside 'pattern', 'palette' or 'cutout'");
      }
      return reader(section, "image", false);
    }
    if (!painted) {
      return Optional::empty;
    }
    ProceduralTexture texture =
        section.has("pattern")
            ? choice(section, "pattern", ProceduralTexture.values())
            : ProceduralTexture.PLAIN;
    Cutout cutout =
        section.has("cutout") ? choice(section, "cutout", Cutout.values()) : Cutout.NONE;
    int count = count(section);
    List<Rgb> palette =
        section.has("palette")
            ? SceneValues.words(section, "palette").stream()
                .map(word -> SceneValues.hex(section, "palette", word))
                .toList()
            : List.of(Rgb.BLACK, Rgb.WHITE);
    if (section.has("palette") && !section.has("pattern")) {
      ProceduralRelief relief = choice(section, "relief", ProceduralRelief.values());
      return () -> Optional.of(relief.picture(sidePx, count, palette, cutout));
    }
    return () -> Optional.of(texture.picture(sidePx, count, palette, cutout));
  }

  Supplier<Optional<Raster>> heights(TomlSection section) {
    if (section.has("relief_image")) {
      if (section.has("relief")) {
        throw section.error("relief_image", "cannot stand beside 'relief'");
      }
      return reader(section, "relief_image", true);
    }
    if (section.has("relief")) {
      ProceduralRelief relief = choice(section, "relief", ProceduralRelief.values());
      int sidePx = side(section, true);
      int count = count(section);
      return () -> Optional.of(relief.heights(sidePx, count));
    }
    if (section.has("relief_depth")) {
      throw section.error("relief_depth", "needs a 'relief' or a 'relief_image'");
    }
    return Optional::empty;
  }

  static int count(TomlSection section) {
    return section.integer("count", 1, 512, 1);
  }

  static <T extends Enum<T>> T choice(TomlSection section, String key, T[] values) {
    List<String> names = Stream.of(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[names.indexOf(section.word(key, names.toArray(String[]::new)))];
  }

  private int side(TomlSection section, boolean painted) {
    int sidePx = section.integer("texels", 2, MAX_PATTERN_SIDE_PX, 256);
    patternTexels += painted ? (long) sidePx * sidePx : 0;
    if (patternTexels > MAX_PATTERN_TEXELS) {
      throw section.error("patterns pass the limit of " + MAX_PATTERN_TEXELS + " texels in all");
    }
    return sidePx;
  }

  private Supplier<Optional<Raster>> reader(TomlSection section, String key, boolean isHeights) {
    Path file = SceneValues.file(section, key, nearby);
    return () -> {
      try {
        byte[] bytes = TexturePictures.readFile(file);
        Raster picture = TexturePictures.decode(file.toString(), bytes, builder.texels);
        return Optional.of(isHeights ? TexturePictures.heights(bytes) : picture);
      } catch (IOException e) {
        throw section.error(key, "cannot be read: " + e.getMessage());
      }
    };
  }
}

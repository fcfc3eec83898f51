package fovlight.internal.scene.model.load;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.asset.TexturePictures;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.model.ImportedMaterial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The pictures that a model's materials use, each decoded once and all in parallel. */
final class ModelPictures {
  private final Path file;
  private final Map<String, byte[]> embedded;
  private final NearbyFiles nearby;
  private final Map<String, Raster> rasters = new ConcurrentHashMap<>();
  private final Map<String, Rgb> means = new ConcurrentHashMap<>();

  ModelPictures(
      Path file,
      Map<String, byte[]> embedded,
      List<ImportedMaterial> surfaces,
      SceneBuilder builder) {
    this.file = file;
    this.embedded = embedded;
    nearby = new NearbyFiles(file);
    Set<String> kept = new LinkedHashSet<>();
    Set<String> all = new LinkedHashSet<>();
    for (ImportedMaterial imported : surfaces) {
      addName(kept, imported.colourImage);
      addName(kept, imported.opacityImage);
      addName(kept, imported.heightImage);
      addName(kept, imported.emission.brightest() > 0 ? imported.emissionImage : null);
      addName(all, imported.unlit ? null : imported.metallicRoughnessImage);
    }
    all.addAll(kept);
    List.copyOf(all).parallelStream()
        .map(name -> load(name, kept.contains(name) ? builder.texels : null))
        .flatMap(Optional::stream)
        .toList()
        .forEach(builder.warnings);
  }

  private static void addName(Set<String> names, ImportedMaterial.@Nullable Image image) {
    if (image != null) {
      names.add(image.name());
    }
  }

  @Nullable Raster raster(ImportedMaterial.@Nullable Image image) {
    return image == null ? null : rasters.get(image.name());
  }

  /** The mean of a picture of linear data, such as roughness; white without one. */
  Rgb mean(ImportedMaterial.@Nullable Image image) {
    return image == null ? Rgb.WHITE : means.getOrDefault(image.name(), Rgb.WHITE);
  }

  /**
   * Decodes a picture, and counts its texels against the limit. With a null counter, keeps only its
   * mean. Returns a warning, if any.
   */
  private Optional<String> load(String name, @Nullable AtomicLong texels) {
    String title = file + ": texture '" + name + "'";
    try {
      Raster raster =
          TexturePictures.decode(title, bytes(name), texels == null ? new AtomicLong() : texels);
      means.put(name, TexturePictures.mean(raster, false));
      if (texels != null) {
        rasters.put(name, raster);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(title + " is left out: " + e.getMessage());
    }
  }

  byte[] bytes(String name) throws IOException {
    byte[] inside = embedded.get(NearbyFiles.lastName(name));
    return inside != null
        ? inside
        : TexturePictures.readFile(
            nearby
                .find(name)
                .orElseThrow(() -> new IOException("no such file" + nearby.hint(name))));
  }
}

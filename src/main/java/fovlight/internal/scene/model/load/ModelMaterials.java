package fovlight.internal.scene.model.load;

import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.SpecularFinish;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.asset.TexturePictures;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.model.ImportedMaterial;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a model's imported materials into the renderer's. */
public final class ModelMaterials {
  private static final double DIELECTRIC_REFLECTANCE = 0.04;

  /** A metal that does not mirror its surroundings would be black without its diffuse colour. */
  private static final double METAL_DIFFUSE = 0.8;

  private static final double METAL_SPECULAR = 0.3;

  /** A highlight whose peak is fainter than this is not worth its rays. */
  private static final double FAINTEST_PEAK = 0.08;

  private static final double MAX_SHININESS = 1000;

  /** Reflections are sharp, so they fade out as a surface's roughness rises to this. */
  private static final double DULL_ROUGHNESS = 0.5;

  private record TextureKey(ImportedMaterial.Image image, ImportedMaterial.@Nullable Image mask) {}

  private final ModelPictures pictures;
  private final SceneBuilder builder;
  private final Map<TextureKey, Integer> textures = new HashMap<>();
  private final Map<ImportedMaterial.Image, Integer> heightMaps = new HashMap<>();
  private final Map<Integer, double[]> alphaRanges = new HashMap<>();

  ModelMaterials(ModelPictures pictures, SceneBuilder builder) {
    this.pictures = pictures;
    this.builder = builder;
  }

  /** Whether the alpha test would discard the whole surface. */
  boolean isAbsent(ImportedMaterial imported) {
    return imported.cutoff > 0 && opacity(imported) * alphaRange(imported)[1] < imported.cutoff;
  }

  /** The opacity for the alpha test. Glass counts as opaque, so that it is not cut away. */
  private double opacity(ImportedMaterial imported) {
    return builder.modelMirrors && imported.clearness > 0 ? 1 : imported.opacity;
  }

  /** Vertex colours tint the diffuse colour alone, so a surface that has them stays lit. */
  Material material(ImportedMaterial imported, boolean vertexColours) {
    int texture = colourTexture(imported);
    boolean cut =
        imported.cutoff > 0
            && !isAbsent(imported)
            && opacity(imported) * alphaRange(imported)[0] < imported.cutoff;
    double cutoff = cut ? imported.cutoff / opacity(imported) : 0;
    Rgb colour = imported.colour;
    if (imported.colourImage != null && pictures.raster(imported.colourImage) == null) {
      colour = colour.times(Math.min(1, ImportedMaterial.NEUTRAL.red() / colour.brightest()));
    } else if (vertexColours
        && Math.abs(colour.brightest() - ImportedMaterial.NEUTRAL.red()) < 1e-6) {
      // The grey that stands in for a missing material must not darken a scan.
      colour = colour.times(1 / colour.brightest());
    }
    if (imported.unlit && !vertexColours) {
      return new Material(
          Rgb.BLACK,
          cut ? texture : Material.NO_TEXTURE,
          Rgb.BLACK,
          1,
          colour,
          texture,
          cutoff,
          imported.oneSided,
          relief(imported),
          null);
    }
    Rgb seen = colour.times(builder.meanColour(texture));
    Rgb mirror = imported.mirror;
    double mirrorShare = Math.min(1, mirror.brightest());
    double clearness = Math.min(1, imported.clearness);
    Rgb specular;
    double shininess;
    if (imported.physical) {
      Rgb mean = pictures.mean(imported.metallicRoughnessImage);
      double metallic = Math.max(0, Math.min(1, imported.metallic * mean.blue()));
      shininess = shininess(imported.roughness * mean.green());
      specular = specular(seen, metallic, shininess);
      colour = diffuse(colour, metallic);
      mirrorShare = metallic * Math.max(0, 1 - imported.roughness * mean.green() / DULL_ROUGHNESS);
      mirror = seen.times(mirrorShare);
      clearness *= 1 - metallic;
    } else {
      shininess = Math.max(1, Math.min(MAX_SHININESS, imported.shininess));
      boolean glossy = imported.shininess > 1;
      specular = glossy ? imported.highlight.times(1 / peakGain(shininess)) : Rgb.BLACK;
    }
    int glow = texture(imported.emissionImage, null);
    boolean lostGlow = imported.emissionImage != null && glow == Material.NO_TEXTURE;
    Rgb emission = lostGlow ? Rgb.BLACK : imported.emission;
    SpecularFinish finish = null;
    boolean oneSided = imported.oneSided;
    if (builder.modelMirrors && clearness > 0) {
      finish = glass(imported, Objects.requireNonNullElse(imported.filter, seen).times(clearness));
      colour = colour.times(1 - clearness);
      // A ray inside a solid must meet the back of its far side.
      oneSided &= imported.thin;
    } else if (builder.modelMirrors && mirror.brightest() > 0) {
      finish = new SpecularFinish.Mirror(atMostWhite(mirror));
      colour = colour.times(1 - mirrorShare);
    }
    return new Material(
        colour,
        texture,
        specular,
        shininess,
        emission,
        glow,
        cutoff,
        oneSided,
        relief(imported),
        finish);
  }

  private static SpecularFinish glass(ImportedMaterial imported, Rgb tint) {
    double index =
        imported.index >= 1
            ? Math.min(SpecularFinish.Glass.MAX_INDEX, imported.index)
            : SpecularFinish.Glass.USUAL_INDEX;
    return new SpecularFinish.Glass(atMostWhite(tint), index, imported.thin);
  }

  /** Limits a reflectance to 1, to conserve energy. */
  private static Rgb atMostWhite(Rgb colour) {
    return colour.times(1 / Math.max(1, colour.brightest()));
  }

  private @Nullable Relief relief(ImportedMaterial imported) {
    ImportedMaterial.Image image = imported.heightImage;
    Raster picture = pictures.raster(image);
    if (image == null || picture == null || imported.reliefDepth == 0) {
      return null;
    }
    int texture =
        heightMaps.computeIfAbsent(
            image, key -> builder.add(new Texture(heights(key), key.wrapU(), key.wrapV())));
    return new Relief(texture, imported.reliefDepth);
  }

  private Raster heights(ImportedMaterial.Image image) {
    try {
      return TexturePictures.heights(pictures.bytes(image.name()));
    } catch (IOException e) {
      throw new BadInputException(
          builder.source + ": texture '" + image.name() + "' cannot be read: " + e.getMessage(), e);
    }
  }

  /** The Blinn-Phong exponent whose lobe is as wide as a microfacet lobe of this roughness. */
  public static double shininess(double roughness) {
    return Math.max(1, Math.min(MAX_SHININESS, 2 / Math.pow(roughness, 4) - 2));
  }

  public static Rgb diffuse(Rgb colour, double metallic) {
    return colour.times(1 - (1 - METAL_DIFFUSE) * metallic);
  }

  public static Rgb specular(Rgb colour, double metallic, double shininess) {
    Rgb specular = Rgb.grey(DIELECTRIC_REFLECTANCE).mix(colour.times(METAL_SPECULAR), metallic);
    return specular.brightest() * peakGain(shininess) < FAINTEST_PEAK ? Rgb.BLACK : specular;
  }

  /** How far a normalised highlight's peak lies above its specular colour. */
  private static double peakGain(double shininess) {
    return (shininess + 8) / 8;
  }

  private double[] alphaRange(ImportedMaterial imported) {
    int texture = colourTexture(imported);
    double[] solid = {1, 1};
    if (texture == Material.NO_TEXTURE) {
      return solid;
    }
    double[] range =
        alphaRanges.computeIfAbsent(
            texture, index -> TexturePictures.alphaRange(builder.textures.get(index).image()));
    // Older formats' pictures often carry an alpha channel that nobody filled in.
    boolean unused =
        range[1] < imported.cutoff && !imported.physical && imported.opacityImage == null;
    return unused ? solid : range;
  }

  private int colourTexture(ImportedMaterial imported) {
    return texture(imported.colourImage, imported.opacityImage);
  }

  private int texture(
      ImportedMaterial.@Nullable Image colourImage, ImportedMaterial.@Nullable Image maskImage) {
    Raster colour = pictures.raster(colourImage);
    Raster mask = pictures.raster(maskImage);
    ImportedMaterial.Image image = colour == null ? maskImage : colourImage;
    if (image == null || (colour == null && mask == null)) {
      return Material.NO_TEXTURE;
    }
    // One picture named as both colour and opacity means its alpha, even where it has none.
    boolean own = colour != null && maskImage != null && maskImage.name().equals(image.name());
    return textures.computeIfAbsent(
        new TextureKey(image, own ? null : maskImage),
        key -> {
          Raster base = colour == null ? new Raster(1, 1, IntBuffer.wrap(new int[] {-1})) : colour;
          Raster merged = mask == null || own ? base : TexturePictures.withOpacity(base, mask);
          return builder.add(new Texture(merged, image.wrapU(), image.wrapV()));
        });
  }
}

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

/** Turns a model's surfaces into the renderer's materials. */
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
  private final SceneBuilder stage;
  private final Map<TextureKey, Integer> textures = new HashMap<>();
  private final Map<ImportedMaterial.Image, Integer> heightMaps = new HashMap<>();
  private final Map<Integer, double[]> alphaRanges = new HashMap<>();

  ModelMaterials(ModelPictures pictures, SceneBuilder stage) {
    this.pictures = pictures;
    this.stage = stage;
  }

  /** Whether cutting out would leave nothing of the surface. */
  boolean isAbsent(ImportedMaterial surface) {
    return surface.cutoff > 0 && opacity(surface) * alphaRange(surface)[1] < surface.cutoff;
  }

  /** Glass is there, however clear. */
  private double opacity(ImportedMaterial surface) {
    return stage.modelMirrors && surface.clearness > 0 ? 1 : surface.opacity;
  }

  /** Vertex colours tint the diffuse colour alone, so a surface that has them stays lit. */
  Material material(ImportedMaterial surface, boolean vertexColours) {
    int texture = colourTexture(surface);
    boolean cut =
        surface.cutoff > 0
            && !isAbsent(surface)
            && opacity(surface) * alphaRange(surface)[0] < surface.cutoff;
    double cutoff = cut ? surface.cutoff / opacity(surface) : 0;
    Rgb colour = surface.colour;
    if (surface.colourImage != null && pictures.raster(surface.colourImage) == null) {
      colour = colour.times(Math.min(1, ImportedMaterial.NEUTRAL.red() / colour.brightest()));
    } else if (vertexColours
        && Math.abs(colour.brightest() - ImportedMaterial.NEUTRAL.red()) < 1e-6) {
      // The grey that stands in for a missing material must not darken a scan.
      colour = colour.times(1 / colour.brightest());
    }
    if (surface.unlit && !vertexColours) {
      return new Material(
          Rgb.BLACK,
          cut ? texture : Material.NO_TEXTURE,
          Rgb.BLACK,
          1,
          colour,
          texture,
          cutoff,
          surface.oneSided,
          relief(surface),
          null);
    }
    Rgb seen = colour.times(stage.meanColour(texture));
    Rgb mirror = surface.mirror;
    double mirrorShare = Math.min(1, mirror.brightest());
    double clearness = Math.min(1, surface.clearness);
    Rgb specular;
    double shininess;
    if (surface.physical) {
      Rgb mean = pictures.mean(surface.metallicRoughnessImage);
      double metallic = Math.max(0, Math.min(1, surface.metallic * mean.blue()));
      shininess = shininess(surface.roughness * mean.green());
      specular = specular(seen, metallic, shininess);
      colour = diffuse(colour, metallic);
      mirrorShare = metallic * Math.max(0, 1 - surface.roughness * mean.green() / DULL_ROUGHNESS);
      mirror = seen.times(mirrorShare);
      clearness *= 1 - metallic;
    } else {
      shininess = Math.max(1, Math.min(MAX_SHININESS, surface.shininess));
      boolean glossy = surface.shininess > 1;
      specular = glossy ? surface.highlight.times(1 / peakGain(shininess)) : Rgb.BLACK;
    }
    int glow = texture(surface.emissionImage, null);
    boolean lostGlow = surface.emissionImage != null && glow == Material.NO_TEXTURE;
    Rgb emission = lostGlow ? Rgb.BLACK : surface.emission;
    SpecularFinish finish = null;
    boolean oneSided = surface.oneSided;
    if (stage.modelMirrors && clearness > 0) {
      finish = glass(surface, Objects.requireNonNullElse(surface.filter, seen).times(clearness));
      colour = colour.times(1 - clearness);
      // A ray inside a solid must meet the back of its far side.
      oneSided &= surface.thin;
    } else if (stage.modelMirrors && mirror.brightest() > 0) {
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
        relief(surface),
        finish);
  }

  private static SpecularFinish glass(ImportedMaterial surface, Rgb tint) {
    double index =
        surface.index >= 1
            ? Math.min(SpecularFinish.Glass.MAX_INDEX, surface.index)
            : SpecularFinish.Glass.USUAL_INDEX;
    return new SpecularFinish.Glass(atMostWhite(tint), index, surface.thin);
  }

  /** Light must not grow as it bounces. */
  private static Rgb atMostWhite(Rgb colour) {
    return colour.times(1 / Math.max(1, colour.brightest()));
  }

  private @Nullable Relief relief(ImportedMaterial surface) {
    ImportedMaterial.Image image = surface.heightImage;
    Raster picture = pictures.raster(image);
    if (image == null || picture == null || surface.reliefDepth == 0) {
      return null;
    }
    int texture =
        heightMaps.computeIfAbsent(
            image, key -> stage.add(new Texture(heights(key), key.wrapU(), key.wrapV())));
    return new Relief(texture, surface.reliefDepth);
  }

  private Raster heights(ImportedMaterial.Image image) {
    try {
      return TexturePictures.heights(pictures.bytes(image.name()));
    } catch (IOException e) {
      throw new BadInputException(
          stage.source + ": texture '" + image.name() + "' cannot be read: " + e.getMessage(), e);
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

  private double[] alphaRange(ImportedMaterial surface) {
    int texture = colourTexture(surface);
    double[] solid = {1, 1};
    if (texture == Material.NO_TEXTURE) {
      return solid;
    }
    double[] range =
        alphaRanges.computeIfAbsent(
            texture, index -> TexturePictures.alphaRange(stage.textures.get(index).image()));
    // Older formats' pictures often carry an alpha channel that nobody filled in.
    boolean unused = range[1] < surface.cutoff && !surface.physical && surface.opacityImage == null;
    return unused ? solid : range;
  }

  private int colourTexture(ImportedMaterial surface) {
    return texture(surface.colourImage, surface.opacityImage);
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
          return stage.add(new Texture(merged, image.wrapU(), image.wrapV()));
        });
  }
}

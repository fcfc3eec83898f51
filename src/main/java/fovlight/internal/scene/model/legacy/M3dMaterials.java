package fovlight.internal.scene.model.legacy;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.obj.MtlReader;
import fovlight.internal.scene.model.obj.ObjFaces;
import fovlight.internal.scene.model.obj.ObjVertices;
import java.util.HashMap;
import java.util.Map;

/** The materials and inlined pictures of a Model 3D file, by the text form's keywords. */
final class M3dMaterials {
  private final Map<String, MtlReader.Entry> entries = new HashMap<>();
  private final Map<String, byte[]> pictures = new HashMap<>();
  private ImportedMaterial surface = new ImportedMaterial();

  void begin(String name) {
    MtlReader.Entry entry = new MtlReader.Entry();
    entries.put(name, entry);
    surface = entry.imported();
  }

  /** {@code pixel} is {@code 0xAABBGGRR}, with codes in proportion to MTL's numbers. */
  void colour(String keyword, int pixel) {
    Rgb colour =
        new Rgb(Raster.channel(pixel, 0), Raster.channel(pixel, 1), Raster.channel(pixel, 2))
            .times(1 / 255.0);
    switch (keyword) {
      case "Kd" -> surface.colour = colour;
      case "Ks" -> surface.highlight = colour;
      case "Ke" -> surface.emission = colour;
      default -> {}
    }
  }

  void number(String keyword, double written) {
    double value = ImportedMaterial.sane(written);
    switch (keyword) {
      case "Ns" -> surface.shininess = value;
      case "d" -> surface.opacity = value;
      case "Pm" -> surface.metallic = value;
      case "Pr" -> {
        surface.roughness = value;
        surface.physical = true;
      }
      default -> {}
    }
  }

  void picture(String keyword, String name) {
    var image =
        new ImportedMaterial.Image(fileName(name), Texture.Wrap.REPEAT, Texture.Wrap.REPEAT);
    switch (keyword) {
      case "map_Kd" -> {
        surface.colourImage = image;
        surface.colour =
            surface.colour.equals(ImportedMaterial.NEUTRAL) ? Rgb.WHITE : surface.colour;
      }
      case "map_Ke" -> surface.emissionImage = image;
      case "map_d" -> surface.opacityImage = image;
      default -> {}
    }
  }

  void inline(String name, byte[] file) {
    pictures.put(NearbyFiles.lastName(fileName(name)), file);
  }

  /** A PNG is named without its extension. */
  private static String fileName(String name) {
    return name.matches("(?is).*\\.(png|jpe?g|tga|bmp)") ? name : name + ".png";
  }

  Model model(ObjFaces faces) {
    entries.values().forEach(entry -> entry.imported().fillBlackFactors());
    return faces.model(name -> entries.getOrDefault(name, new MtlReader.Entry()), pictures);
  }

  /** Gives the latest vertex its colour. Writers put 0 for none. */
  static void colourLast(ObjVertices vertices, int pixel) {
    if (pixel != 0) {
      vertices.colourLast(
          Raster.channel(pixel, 0) / 255.0,
          Raster.channel(pixel, 1) / 255.0,
          Raster.channel(pixel, 2) / 255.0);
    }
  }
}

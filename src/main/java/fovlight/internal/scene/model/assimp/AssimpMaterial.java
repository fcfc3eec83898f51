package fovlight.internal.scene.model.assimp;

import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.model.ImportedMaterial;
import java.util.Arrays;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMaterialProperty;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Reads one of Assimp's materials. The keys are those of its material.h and GltfMaterial.h. */
final class AssimpMaterial {
  private static final int DIFFUSE = Assimp.aiTextureType_DIFFUSE;
  private static final int BASE_COLOUR = Assimp.aiTextureType_BASE_COLOR;
  private static final int EMISSIVE = Assimp.aiTextureType_EMISSIVE;

  private final AIMaterial material;

  AssimpMaterial(AIMaterial material) {
    this.material = material;
  }

  ImportedMaterial surface() {
    ImportedMaterial surface = new ImportedMaterial();
    surface.colourImage = image(colourType());
    surface.colour =
        colour("$clr.diffuse", surface.colourImage == null ? ImportedMaterial.NEUTRAL : Rgb.WHITE);
    surface.emissionImage = image(EMISSIVE);
    surface.emission =
        colour("$clr.emissive", Rgb.BLACK)
            .times(ImportedMaterial.sane(number("$mat.emissiveIntensity", 0, 1)));
    surface.opacity = number("$mat.opacity", 0, 1);
    if (isGltf()) {
      readGltf(surface);
    } else {
      surface.opacityImage = image(Assimp.aiTextureType_OPACITY);
      surface.highlight =
          colour("$clr.specular", Rgb.BLACK)
              .times(ImportedMaterial.sane(number("$mat.shinpercent", 0, 1)));
      surface.shininess = ImportedMaterial.sane(number("$mat.shininess", 0, 0));
      surface.fillBlackFactors();
    }
    return surface;
  }

  private void readGltf(ImportedMaterial surface) {
    String mode = text("$mat.gltf.alphaMode", 0);
    surface.cutoff =
        switch (mode) {
          case "MASK" -> number("$mat.gltf.alphaCutoff", 0, 0.5);
          case "BLEND" -> 0.5;
          default -> 0;
        };
    surface.unlit = number("$mat.shadingm", 0, 0) == Assimp.aiShadingMode_NoShading;

    surface.physical = true;
    surface.oneSided = !isSet("$mat.twosided");
    surface.clearness = ImportedMaterial.sane(number("$mat.transmission.factor", 0, 0));
    surface.thin = number("$mat.volume.thicknessFactor", 0, 0) <= 0;
    surface.index = number("$mat.refracti", 0, surface.index);
    double glossiness = number("$mat.glossinessFactor", 0, -1);
    if (glossiness >= 0) {
      surface.roughness = 1 - glossiness;
    } else {
      surface.metallic = number("$mat.metallicFactor", 0, 0);
      surface.roughness = number("$mat.roughnessFactor", 0, 1);
      surface.metallicRoughnessImage = image(Assimp.aiTextureType_METALNESS);
    }
  }

  /** A mesh keeps one set of texture coordinates: that of the picture that matters most. */
  int uvSet() {
    int set = (int) number("$tex.uvwsrc", mainType(), 0);
    return set > 0 && set < Assimp.AI_MAX_NUMBER_OF_TEXTURECOORDS ? set : 0;
  }

  /** From Assimp's texture coordinates, where v runs upward, to ours. */
  Matrix3x2d uvTransform() {
    Matrix3x2d flip = new Matrix3x2d(1, 0, 0, -1, 0, 1);
    float[] t = numbers("$tex.uvtrafo", mainType(), 5);
    if (t.length < 5) {
      return flip;
    }
    if (!isGltf()) {
      return flip.translate(t[0], t[1]).rotateAbout(t[4], 0.5, 0.5).scale(t[2], t[3]);
    }
    // Assimp converts glTF's UV offset to suit a rotation about the texture's centre. Undo that.
    double cosine = Math.cos(-t[4]);
    double sine = Math.sin(-t[4]);
    double offsetU = t[0] - 0.5 * t[2] * (sine - cosine + 1);
    double offsetV = 0.5 * t[3] * (sine + cosine - 1) + 1 - t[3] - t[1];
    return new Matrix3x2d().translate(offsetU, offsetV).rotate(t[4]).scale(t[2], t[3]).mul(flip);
  }

  private boolean isGltf() {
    return !text("$mat.gltf.alphaMode", 0).isEmpty();
  }

  private int colourType() {
    return text("$tex.file", DIFFUSE).isEmpty() ? BASE_COLOUR : DIFFUSE;
  }

  private int mainType() {
    return text("$tex.file", colourType()).isEmpty() ? EMISSIVE : colourType();
  }

  private ImportedMaterial.@Nullable Image image(int type) {
    String name = text("$tex.file", type);
    return name.isBlank()
        ? null
        : new ImportedMaterial.Image(
            name, wrap("$tex.mapmodeu", type), wrap("$tex.mapmodev", type));
  }

  private Texture.Wrap wrap(String key, int type) {
    return switch ((int) number(key, type, 0)) {
      case Assimp.aiTextureMapMode_Clamp, Assimp.aiTextureMapMode_Decal -> Texture.Wrap.CLAMP;
      case Assimp.aiTextureMapMode_Mirror -> Texture.Wrap.MIRROR;
      default -> Texture.Wrap.REPEAT;
    };
  }

  private Rgb colour(String key, Rgb fallback) {
    float[] values = numbers(key, 0, 4);
    return values.length < 3 ? fallback : ImportedMaterial.sane(values[0], values[1], values[2]);
  }

  private double number(String key, int type, double fallback) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      AIMaterialProperty property = property(key, type, stack);
      if (property != null && property.mType() == Assimp.aiPTI_Buffer) {
        // Enumerations and flags are stored as bare bytes, and all fit the first.
        return property.mData().get(0);
      }
    }
    float[] values = numbers(key, type, 1);
    return values.length == 1 && Float.isFinite(values[0]) ? values[0] : fallback;
  }

  private boolean isSet(String key) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      AIMaterialProperty property = property(key, 0, stack);
      return property != null && property.mData().get(0) != 0;
    }
  }

  private @Nullable AIMaterialProperty property(String key, int type, MemoryStack stack) {
    PointerBuffer found = stack.callocPointer(1);
    Assimp.aiGetMaterialProperty(material, key, type, 0, found);
    return AIMaterialProperty.createSafe(found.get(0));
  }

  private float[] numbers(String key, int type, int most) {
    float[] values = new float[most];
    int[] count = {most};
    int status = Assimp.aiGetMaterialFloatArray(material, key, type, 0, values, count);
    return Arrays.copyOf(values, status == Assimp.aiReturn_SUCCESS ? count[0] : 0);
  }

  private String text(String key, int type) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      AIString text = AIString.calloc(stack);
      Assimp.aiGetMaterialString(material, key, type, 0, text);
      return AssimpImport.text(text);
    }
  }
}

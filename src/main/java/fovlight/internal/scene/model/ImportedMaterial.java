package fovlight.internal.scene.model;

import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.SpecularFinish;
import fovlight.internal.scene.Texture;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A material as a model file states it. A reader fills in what it finds. */
public final class ImportedMaterial implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final Rgb NEUTRAL = Rgb.grey(0.6);

  /** A picture's name as the file writes it. */
  public record Image(String name, Texture.Wrap wrapU, Texture.Wrap wrapV)
      implements Serializable {}

  public Rgb colour = NEUTRAL;
  public @Nullable Image colourImage;
  public Rgb emission = Rgb.BLACK;
  public @Nullable Image emissionImage;
  public boolean unlit;
  public boolean oneSided;

  public double opacity = 1;
  public @Nullable Image opacityImage;

  /** The opacity below which the surface is absent; 0 is solid. */
  public double cutoff = 0.5;

  /** The highlight's peak and exponent, unless the surface is {@link #physical}. */
  public Rgb highlight = Rgb.BLACK;

  public double shininess;

  public boolean physical;
  public double metallic;
  public double roughness = 1;

  /** Roughness in green and metalness in blue. */
  public @Nullable Image metallicRoughnessImage;

  public @Nullable Image heightImage;
  public double reliefDepth = Relief.USUAL_DEPTH;

  /**
   * The reflectance at normal incidence. Used if mirrors are asked for, unless the material is
   * {@link #physical}.
   */
  public Rgb mirror = Rgb.BLACK;

  /** The transmission, from 0 to 1. Used if glass is asked for. */
  public double clearness;

  /** The glass's tint; null for the surface's own colour. */
  public @Nullable Rgb filter;

  public double index = SpecularFinish.Glass.USUAL_INDEX;
  public boolean thin = true;

  /** A colour with anything negative, infinite or not a number taken as zero. */
  public static Rgb sane(double red, double green, double blue) {
    return new Rgb(sane(red), sane(green), sane(blue));
  }

  public static double sane(double value) {
    return value > 0 && value < 1e30 ? value : 0;
  }

  /** Outside glTF, exporters write a black factor beside a picture that is meant to replace it. */
  public void fillBlackFactors() {
    if (emissionImage != null && emission.brightest() == 0) {
      emission = Rgb.WHITE;
    }
    if (colourImage != null && colour.brightest() == 0 && emission.brightest() == 0) {
      colour = Rgb.WHITE;
    }
  }
}

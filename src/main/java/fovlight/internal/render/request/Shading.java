package fovlight.internal.render.request;

import static fovlight.internal.io.NumberText.plain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much light is simulated for each ray. See docs/reference/shading.md.
 *
 * @param samples over the patch of the display that a ray stands for
 * @param lightSizeDeg how wide every light looks; null leaves each its own size
 * @param shadowSamples rays to each light that has a size, shared among a ray's samples
 * @param occlusionSamples rays for ambient occlusion, shared likewise; 0 is none
 * @param occlusionReach their length, as a share of the opening view's from the eye to the display
 * @param bounces how many mirrors and faces of glass a path may pass
 */
public record Shading(
    int samples,
    @Nullable Double lightSizeDeg,
    int shadowSamples,
    int occlusionSamples,
    double occlusionReach,
    int bounces) {
  public static final int MAX_SAMPLES = 1024;
  public static final int MAX_BOUNCES = 16;
  public static final Shading PLAIN = new Shading(1, null, 16, 0, 0.1, 8);

  public Shading {
    // The kernels' stack of waiting rays holds no more.
    if (bounces < 0 || bounces > MAX_BOUNCES || samples < 1) {
      throw new IllegalArgumentException(bounces + " bounces, " + samples + " samples");
    }
  }

  public Shading withSamples(int newSamples) {
    return new Shading(
        newSamples, lightSizeDeg, shadowSamples, occlusionSamples, occlusionReach, bounces);
  }

  /** The settings for a picture's metadata; empty for {@link #PLAIN}. */
  public String words() {
    List<String> words = new ArrayList<>();
    if (samples != PLAIN.samples) {
      words.add("samples " + samples);
    }
    if (lightSizeDeg != null) {
      words.add("light size " + plain(lightSizeDeg) + " deg");
    }
    if (shadowSamples != PLAIN.shadowSamples) {
      words.add("shadow samples " + shadowSamples);
    }
    if (occlusionSamples > 0) {
      words.add("occlusion " + occlusionSamples + " within " + plain(occlusionReach));
    }
    if (bounces != PLAIN.bounces) {
      words.add("bounces " + bounces);
    }
    return String.join(", ", words);
  }
}

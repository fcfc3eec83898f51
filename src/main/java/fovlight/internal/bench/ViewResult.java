package fovlight.internal.bench;

import fovlight.internal.perception.RetinalQuality.Score;
import fovlight.internal.perception.Visibility;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything measured on one view.
 *
 * @param loadMs from the file to a scene in device memory
 * @param unshadedMs our primary and shadow rays alone, over the full light field
 */
public record ViewResult(
    String name,
    long triangles,
    double loadMs,
    WholeCommand command,
    long deviceBytes,
    List<Run> methods,
    List<Run> qualityCurve,
    Shimmer shimmer,
    double unshadedMs,
    EmbreeBaseline.@Nullable Result embree,
    @Nullable Rasterised rasteriser) {

  /** One method at one quality; the score and the difference are against the full method. */
  record Run(Method method, double quality, FrameStats stats, Score score, Difference difference) {}

  /** The figures of the worst retinal image's {@link Visibility}, without its map. */
  record Difference(double probability, double thresholds, double seenShare) {
    static Difference of(Visibility seen) {
      return new Difference(seen.probability(), seen.thresholds(), seen.seenShare());
    }
  }

  /**
   * The worst change between frames whose gazes are one pixel apart; the share is of all pixels.
   */
  record Shimmer(double changedShare, double peripheryDb) {}

  record Rasterised(
      double frameMs, int views, String renderer, Score score, Difference difference) {}

  Run foveated() {
    return methods.stream().filter(run -> run.method == Method.FOVEATED).findFirst().orElseThrow();
  }

  /** Embree's bare light field over one of our whole frames; NaN without Embree. */
  double speedUp(double frameMs) {
    return embree == null ? Double.NaN : embree.primaryAndShadowMs() / frameMs;
  }
}

package fovlight.internal.bench;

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

  /** One method at one quality. */
  record Run(Method method, double quality, FrameStats stats, Judgements judgements) {}

  /** Against the full method, and against the truth unless that was skipped. */
  record Judgements(Judgement full, @Nullable Judgement truth) {}

  /**
   * The worst change between frames whose gazes are one pixel apart; the share is of all pixels.
   */
  record Shimmer(double changedShare, double peripheryDb) {}

  record Rasterised(double frameMs, int views, String renderer, Judgements judgements) {}

  Run of(Method method) {
    return methods.stream().filter(run -> run.method == method).findFirst().orElseThrow();
  }

  Run foveated() {
    return of(Method.FOVEATED);
  }

  boolean hasTruth() {
    return foveated().judgements.truth != null;
  }

  /** Embree's bare light field over one of our whole frames; NaN without Embree. */
  double speedUp(double frameMs) {
    return embree == null ? Double.NaN : embree.primaryAndShadowMs() / frameMs;
  }
}

package fovlight.internal.live.replay;

import static java.util.Objects.requireNonNullElse;

import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripherySettings;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Settings that take the place of the recorded ones; null keeps those. */
public record ReplayChanges(
    @Nullable Method method, @Nullable Double quality, @Nullable PeripherySettings foveation)
    implements UnaryOperator<FrameRequest> {

  @Override
  public FrameRequest apply(FrameRequest recorded) {
    MethodSettings changed =
        new MethodSettings(
            requireNonNullElse(method, recorded.method()),
            requireNonNullElse(quality, recorded.quality()),
            requireNonNullElse(foveation, recorded.foveation()));
    return recorded.withSettings(method == null && foveation == null ? changed : changed.suited());
  }
}

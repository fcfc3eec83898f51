package fovlight.internal.live.replay;

import static java.util.Objects.requireNonNullElse;

import fovlight.internal.live.input.FoveationKeys;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripherySettings;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Settings that take the place of the recorded ones; null keeps those. */
public record ReplayChanges(
    @Nullable Method method, @Nullable Double quality, @Nullable PeripherySettings foveation)
    implements UnaryOperator<FrameRequest> {

  @Override
  public FrameRequest apply(FrameRequest recorded) {
    FrameRequest request = quality == null ? recorded : recorded.withQuality(quality);
    if (method == null && foveation == null) {
      return request;
    }
    Method used = requireNonNullElse(method, recorded.method());
    PeripherySettings wanted = requireNonNullElse(foveation, recorded.foveation());
    return request.withMethod(used).withFoveation(FoveationKeys.suited(wanted, used));
  }
}

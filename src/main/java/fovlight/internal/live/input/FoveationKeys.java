package fovlight.internal.live.input;

import fovlight.internal.display.Display;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The keys for the savings' level and the blur. */
public final class FoveationKeys {
  private final PeripherySettings start;
  private final boolean canBlur;
  private final Set<PeripheralLod> savings;
  private final Map<PeripheralLod, Double> levels = new EnumMap<>(PeripheralLod.class);
  private boolean blurred;

  FoveationKeys(Display display, PeripherySettings start) {
    this.start = start;
    DisplayKinds.Kind kind = DisplayKinds.of(display);
    canBlur = kind.hasScreenSpaceStages();
    blurred = start.blur() != null;
    levels.putAll(start.periphery());
    savings = levels.isEmpty() ? kind.savings() : start.periphery().keySet();
  }

  String help() {
    return "1 2 3 periphery low, medium, high   0 full" + (canBlur ? "   B blur" : "");
  }

  /** What changed, if the key is one of these. */
  Optional<String> obey(String key) {
    return switch (key) {
      case "1" -> setLevels("low", saving -> saving.low);
      case "2" -> setLevels("medium", saving -> saving.medium);
      case "3" -> setLevels("high", saving -> saving.high);
      case "0" -> setLevels("full", saving -> saving.foveal);
      case "b" -> {
        blurred = canBlur && !blurred;
        yield canBlur ? Optional.of(blurred ? "blur on" : "blur off") : Optional.empty();
      }
      default -> Optional.empty();
    };
  }

  private Optional<String> setLevels(String name, ToDoubleFunction<PeripheralLod> level) {
    savings.forEach(saving -> levels.put(saving, level.applyAsDouble(saving)));
    return Optional.of("periphery " + name);
  }

  /** All that the keys have asked for, whether or not the current method takes it. */
  PeripherySettings foveation() {
    Blur blur = blurred ? Objects.requireNonNullElse(start.blur(), Blur.DEFAULT) : null;
    return new PeripherySettings(
        start.window(), levels, start.chromatic(), start.wideBokeh(), blur);
  }
}

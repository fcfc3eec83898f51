package fovlight.internal.render.request;

import java.util.EnumMap;
import java.util.Map;

/**
 * How a frame's rays are chosen. Unlike {@link RenderOptions}, it may change in any frame.
 *
 * @param quality from {@link #MIN_QUALITY} to {@link #MAX_QUALITY}; doubling it halves the error
 *     that {@link Method#FOVEATED} leaves untraced
 */
public record MethodSettings(Method method, double quality, PeripherySettings foveation) {
  public static final double MIN_QUALITY = 0.125;
  public static final double DEFAULT_QUALITY = 1;
  public static final double MAX_QUALITY = 8;

  /** The default quality, with nothing lowered in the periphery. */
  public static MethodSettings of(Method method) {
    return new MethodSettings(method, DEFAULT_QUALITY, PeripherySettings.NONE);
  }

  public MethodSettings withMethod(Method newMethod) {
    return new MethodSettings(newMethod, quality, foveation);
  }

  public MethodSettings withQuality(double newQuality) {
    return new MethodSettings(method, newQuality, foveation);
  }

  public MethodSettings withFoveation(PeripherySettings newFoveation) {
    return new MethodSettings(method, quality, newFoveation);
  }

  /** A copy without the foveation settings that its method does not take. */
  public MethodSettings suited() {
    boolean hybrid = method == Method.HYBRID;
    Map<PeripheralLod, Double> periphery = new EnumMap<>(PeripheralLod.class);
    periphery.putAll(foveation.periphery());
    if (hybrid) {
      periphery.remove(PeripheralLod.OCCLUSION);
    }
    return withFoveation(
        new PeripherySettings(
            foveation.window(),
            periphery,
            hybrid && foveation.chromatic(),
            hybrid && foveation.wideBokeh(),
            hybrid ? null : foveation.blur()));
  }
}

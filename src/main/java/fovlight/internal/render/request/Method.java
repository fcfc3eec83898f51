package fovlight.internal.render.request;

import java.util.Locale;

/** The rule that decides which rays are traced. See docs/method.md. */
public enum Method {
  /** Rays go where the eye could tell a reconstruction from the truth. */
  FOVEATED,
  /** The budget of Sun et al. 2017. */
  PAPER,
  /** As many rays as {@link #FOVEATED}, spread evenly. */
  UNIFORM,
  /** One ray for every pixel. */
  FULL,
  /** Polar samples, thinned by depth of field (Liu et al. 2021), on a flat monitor. */
  HYBRID;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

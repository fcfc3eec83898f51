package fovlight.internal.render;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.render.request.Method;

/** Counts the releases in which a method's pictures changed, so that stored work can say which. */
public final class MethodGeneration {
  /** That of any stored work that names none. */
  public static final int FIRST = 1;

  /** The light-field methods aim at the filtered light field, and no longer at one ray a pixel. */
  public static final int NEWEST = 2;

  private MethodGeneration() {}

  public static int of(Display display, Method method) {
    return display.overlay() instanceof ApertureArray && method != Method.FULL ? NEWEST : FIRST;
  }
}

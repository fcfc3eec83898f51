package fovlight.internal.scene.procedural;

import static fovlight.internal.scene.procedural.ProceduralTexture.fraction;
import static fovlight.internal.scene.procedural.ProceduralTexture.length;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.sin;

/** Outlines cut from a square. Those that grow from somewhere start at its bottom centre. */
public enum Cutout {
  NONE,
  DISC,
  RING,
  LEAF,
  PETAL,
  FERN,
  WING,
  LATTICE,
  ARCH;

  /** u runs to the right and v upward, from 0 to 1. */
  boolean keeps(double u, double v) {
    double x = abs(u - 0.5);
    double radius = length(x, v - 0.5);
    return switch (this) {
      case NONE -> true;
      case DISC -> radius < 0.49;
      case RING -> radius < 0.49 && radius > 0.32;
      case LEAF -> x < 0.49 * sin(PI * Math.pow(v, 0.8));
      case PETAL -> x < 1.25 * v * Math.sqrt(1 - v);
      case FERN -> x < 0.012 || isLeaflet(x / (0.49 * sin(PI * Math.pow(v, 0.65))), v - 0.15 * x);
      case WING -> isWing(u, v);
      case LATTICE ->
          abs(radius - 0.46) < 0.045 || abs(length(0.5 - x, 0.5 - abs(v - 0.5)) - 0.46) < 0.045;
      case ARCH -> x > 0.42 || length(x + 0.08, Math.max(0, v - 0.42)) > 0.5;
    };
  }

  private static boolean isLeaflet(double outward, double along) {
    double halfWidth = 0.42 * (1 - outward * outward * outward);
    return along > 0.06 && abs(fraction(18 * along) - 0.5) < halfWidth;
  }

  /** A large forewing toward u = 1 and a round hindwing, hinged along v = 0. */
  private static boolean isWing(double u, double v) {
    boolean fore = length((u - 0.52 - 0.27 * v) / 0.24, (v - 0.48) / 0.5) < 1;
    boolean hind = length((u - 0.42 + 0.4 * v) / 0.24, (v - 0.33) / 0.36) < 1;
    return fore || hind;
  }
}

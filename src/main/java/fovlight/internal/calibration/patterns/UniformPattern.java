package fovlight.internal.calibration.patterns;

/** One code everywhere. */
record UniformPattern(String name, int level) implements Pattern {
  @Override
  public int code(int column, int row) {
    return level;
  }
}

package fovlight.internal.calibration.decode;

/** Why one camera position has to be left out. The others may still give a fit. */
final class UnusablePosition extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnusablePosition(String reason) {
    super(reason);
  }
}

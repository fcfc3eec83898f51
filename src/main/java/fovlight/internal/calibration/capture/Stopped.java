package fovlight.internal.calibration.capture;

/** A run at the display ended early: the user stopped it, or a device failed. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean fault;

  public Stopped(String reason, boolean fault) {
    super(reason);
    this.fault = fault;
  }

  public boolean isFault() {
    return fault;
  }
}

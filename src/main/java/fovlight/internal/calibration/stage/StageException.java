package fovlight.internal.calibration.stage;

/** The stage failed. The message names the port and the cause. */
public final class StageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StageException(String port, String problem) {
    super("the stage on " + port + " " + problem);
  }
}

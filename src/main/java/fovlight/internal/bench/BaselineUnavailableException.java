package fovlight.internal.bench;

/** A baseline cannot run on this machine. The message says why, and what to install. */
public final class BaselineUnavailableException extends Exception {
  private static final long serialVersionUID = 1L;

  BaselineUnavailableException(String message) {
    super(message);
  }

  BaselineUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}

package fovlight;

import fovlight.internal.io.BadInputException;
import java.util.function.Supplier;

/** A file or a device cannot be used. The message names it and the cause, and suits end users. */
public final class FovlightException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private FovlightException(BadInputException cause) {
    super(cause.getMessage(), cause);
  }

  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new FovlightException(e);
    }
  }
}

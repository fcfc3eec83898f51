package fovlight.internal.io;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads binary files whose lengths cannot be trusted. */
public final class ByteBuffers {
  private ByteBuffers() {}

  /** Slices off the next {@code length} bytes, in the buffer's byte order. */
  public static ByteBuffer take(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = in.slice(in.position(), (int) length).order(in.order());
    in.position(in.position() + (int) length);
    return part;
  }
}

package fovlight.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** This process's resident memory, native and OpenCL buffers included. Only Linux tells. */
public final class ProcessMemory {
  private ProcessMemory() {}

  public static OptionalLong residentBytes() {
    return status("VmRSS:");
  }

  /** The most since the start, or since {@link #resetPeak}. */
  public static OptionalLong peakBytes() {
    return status("VmHWM:");
  }

  /** Returns whether the system allowed it. */
  public static boolean resetPeak() {
    try {
      Files.writeString(Path.of("/proc/self/clear_refs"), "5");
      return true;
    } catch (IOException notLinux) {
      return false;
    }
  }

  private static OptionalLong status(String field) {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith(field))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst();
    } catch (IOException notLinux) {
      return OptionalLong.empty();
    }
  }
}

package fovlight.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** A process's resident memory, native and OpenCL buffers included. It is known only on Linux. */
public final class ProcessMemory {
  private ProcessMemory() {}

  public static OptionalLong residentBytes() {
    return residentBytes(ProcessHandle.current());
  }

  public static OptionalLong residentBytes(ProcessHandle process) {
    return status(process, "VmRSS:");
  }

  public static OptionalLong peakBytes(ProcessHandle process) {
    return status(process, "VmHWM:");
  }

  private static OptionalLong status(ProcessHandle process, String field) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith(field))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst();
    } catch (IOException goneOrNotLinux) {
      return OptionalLong.empty();
    }
  }
}

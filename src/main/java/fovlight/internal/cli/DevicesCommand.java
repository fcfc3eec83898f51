package fovlight.internal.cli;

import fovlight.internal.opencl.Device;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fovlight devices}. */
@Command(name = "devices", description = "List the OpenCL devices, best first.")
final class DevicesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Device> devices = Device.all();
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      out.printf(
          Locale.ROOT,
          "%d  %s%s%n   %s, %d compute units, %.1f GB, %d-ray work-items%n   %s%n",
          i,
          device.name(),
          i == 0 ? " (default)" : "",
          device.isGpu() ? "GPU" : "CPU",
          device.computeUnits(),
          device.memoryBytes() / 1e9,
          device.preferredLanes(),
          device.version());
    }
  }
}

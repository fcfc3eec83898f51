package fovlight.internal.cli.options;

import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --device} option. */
public final class DeviceOption {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description = "A number from 'fovlight devices', part of a name, gpu or cpu (default: best).")
  private @Nullable String choice;

  /** Device 0 is the best. */
  public String choice() {
    return choice == null ? "0" : choice;
  }

  public Context open() {
    return new Context(Device.choose(choice));
  }
}

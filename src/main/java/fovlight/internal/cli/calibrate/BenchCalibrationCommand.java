package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.rig.RigTrial;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.display.Display;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight bench calibration}. */
@Command(
    name = "calibration",
    description = "Fit seeded virtual rigs, and print each fit's error against the truth.",
    sortOptions = false)
public final class BenchCalibrationCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;
  @Mixin private RigOptions options;

  @Option(
      names = "--rigs",
      paramLabel = "N",
      description = "How many seeds to try, from --seed on (default: 20).")
  private int rigs = 20;

  @Option(names = "--known-gap", description = "Tell each fit its rig's true gap.")
  private boolean gapKnown;

  @Override
  public void run() {
    Display nominal = display.loadPinhole();
    var setup = options.setup();
    Checks.within("--rigs", rigs, 1, 10_000);
    PrintWriter out = spec.commandLine().getOut();
    out.println(RigTrial.HEADER);
    for (int i = 0; i < rigs; i++) {
      out.println(RigTrial.run(nominal, options.seed + i, setup, gapKnown).row());
    }
  }
}

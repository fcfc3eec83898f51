package fovlight.internal.cli.calibrate;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The parent of the calibration commands. */
@Command(
    name = "calibrate",
    description = "Measure a built display, with a camera or by eye.",
    subcommands = {
      CaptureCommand.class,
      AlignCommand.class,
      CalibratePatternsCommand.class,
      CalibrateFitCommand.class,
      CalibrateRigCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class CalibrateCommand {}

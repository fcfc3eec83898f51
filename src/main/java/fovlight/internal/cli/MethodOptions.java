package fovlight.internal.cli;

import fovlight.internal.io.BadInputException;
import fovlight.internal.render.FrameRequest;
import fovlight.internal.render.Method;
import picocli.CommandLine.Option;

/** The options that choose how many rays are traced. */
final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "foveated (default), paper, uniform or full.")
  private Method method = Method.FOVEATED;

  @Option(
      names = "--quality",
      paramLabel = "Q",
      description = "From 0.125 (fastest) to 8 (closest to full); the default is 1.")
  private double quality = FrameRequest.DEFAULT_QUALITY;

  Method method() {
    return method;
  }

  double quality() {
    if (!(quality >= FrameRequest.LEAST_QUALITY && quality <= FrameRequest.MOST_QUALITY)) {
      throw new BadInputException("--quality must be from 0.125 to 8, not " + quality);
    }
    return quality;
  }
}

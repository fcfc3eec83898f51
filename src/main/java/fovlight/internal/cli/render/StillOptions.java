package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.image.PngFile;
import fovlight.internal.output.OutputNames;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code render} that only a single frame takes. */
@HelpGroup("Single frames")
final class StillOptions {
  private static final int MAX_REPEATS = 100_000;

  @Option(names = "--save-depth", paramLabel = "FILE.png", description = "Also draw the depths.")
  @Writes
  private @Nullable Path depthFile;

  @Option(
      names = "--save-importance",
      paramLabel = "FILE.png",
      description = "Also draw how much each region steers the eye's focus.")
  @Writes
  private @Nullable Path importanceFile;

  @Option(
      names = "--save-density",
      paramLabel = "FILE.png",
      description = "Also draw where the rays went.")
  @Writes
  private @Nullable Path densityFile;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Render N more times, and report the fastest.")
  private int repeats;

  void check() {
    require(repeats >= 0 && repeats <= MAX_REPEATS, "--repeat must be from 0 to " + MAX_REPEATS);
    for (Path file : pictures().toList()) {
      require(
          OutputNames.ending(file).equals(".png"),
          file + ": pictures of the plan are PNG, so end the name in .png");
    }
  }

  int repeats() {
    return repeats;
  }

  Stream<Path> pictures() {
    return Stream.of(depthFile, importanceFile, densityFile).filter(Objects::nonNull);
  }

  void savePlan(Renderer renderer, FrameRequest request) {
    if (densityFile != null) {
      PngFile.write(densityFile, renderer.plan().density(), Map.of());
    }
    if (request.method() == Method.FULL && (depthFile != null || importanceFile != null)) {
      // The full method has no depth pass of its own.
      renderer.render(request.withMethod(Method.FOVEATED));
    }
    PlanPictures plan = renderer.plan();
    if (depthFile != null) {
      PngFile.write(depthFile, plan.depth(), Map.of());
    }
    if (importanceFile != null) {
      PngFile.write(importanceFile, plan.importance(), Map.of());
    }
  }
}

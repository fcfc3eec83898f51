package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.image.ColourScale;
import fovlight.internal.image.ScalarMap;
import fovlight.internal.image.ScalarMapFile;
import fovlight.internal.output.OutputNames;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code render} that only a single frame takes. */
@HelpGroup("Single frames")
final class StillOptions {
  private static final int MAX_REPEATS = 100_000;

  @Option(
      names = "--save-depth",
      paramLabel = "FILE",
      description = "Also map the depths in dioptres: a .png with a legend, or an .exr of numbers.")
  @Writes
  private @Nullable Path depthFile;

  @Option(
      names = "--save-importance",
      paramLabel = "FILE",
      description = "Likewise, how much each region steers the eye's focus.")
  @Writes
  private @Nullable Path importanceFile;

  @Option(
      names = "--save-density",
      paramLabel = "FILE",
      description = "Likewise, the rays a pixel.")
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
          List.of(".png", ".exr").contains(OutputNames.ending(file)),
          file + ": end the name in .png for a picture of the plan, or in .exr for its numbers");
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
      PlanPictures plan = renderer.plan();
      save(densityFile, plan, plan.raysPerPixel(), PlanPictures.DENSITY_SCALE);
    }
    if (request.method() == Method.FULL && (depthFile != null || importanceFile != null)) {
      // The full method has no depth pass of its own.
      renderer.render(request.withMethod(Method.FOVEATED));
    }
    PlanPictures plan = renderer.plan();
    if (depthFile != null) {
      ScalarMap dioptres = plan.dioptres();
      save(depthFile, plan, dioptres, PlanPictures.depthScale(dioptres));
    }
    if (importanceFile != null) {
      save(importanceFile, plan, plan.importance(), plan.importanceScale());
    }
  }

  private static void save(Path file, PlanPictures plan, ScalarMap map, ColourScale scale) {
    ScalarMap sized = map.resized(plan.size().widthPx(), plan.size().heightPx());
    if (OutputNames.ending(file).equals(".exr")) {
      ScalarMapFile.writeExr(file, sized, scale);
    } else {
      ScalarMapFile.writePng(file, sized, scale);
    }
  }
}

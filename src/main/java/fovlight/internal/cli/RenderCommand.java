package fovlight.internal.cli;

import fovlight.internal.display.Display;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.PngFile;
import fovlight.internal.output.StatsReport;
import fovlight.internal.render.Frame;
import fovlight.internal.render.FrameRequest;
import fovlight.internal.render.Gaze;
import fovlight.internal.render.Method;
import fovlight.internal.render.PlanPictures;
import fovlight.internal.render.Renderer;
import fovlight.internal.scene.Scene;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight render}. */
@Command(name = "render", description = "Render an elemental image of a scene or a model.")
final class RenderCommand implements Runnable {
  private static final int MOST_REPEATS = 100_000;
  private static final double MOST_GAZE = 100;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png",
      description = "The picture for the panels.")
  private Path output;

  @Mixin private SceneOptions sceneOptions;
  @Mixin private DisplayOption displayOption;
  @Mixin private MethodOptions methodOptions;

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.Xy.class,
      description = "In canvas widths and heights from the bottom left (default: 0.5,0.5).")
  private Vector2d gaze = new Vector2d(0.5, 0.5);

  @Option(
      names = "--pupil-mm",
      paramLabel = "MM",
      description = "The pupil's diameter (default: 6).")
  private double pupilMm = Gaze.DEFAULT_PUPIL_MM;

  @Option(names = "--left-eye", description = "Use the left eye's retina, not the right's.")
  private boolean leftEye;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "The moment to draw, in a scene that moves (default: 0).")
  private double timeS;

  @Option(names = "--save-depth", paramLabel = "FILE.png", description = "Also draw the depths.")
  private @Nullable Path depthFile;

  @Option(
      names = "--save-importance",
      paramLabel = "FILE.png",
      description = "Also draw how much each region steers the eye's focus.")
  private @Nullable Path importanceFile;

  @Option(
      names = "--save-density",
      paramLabel = "FILE.png",
      description = "Also draw where the rays went.")
  private @Nullable Path densityFile;

  @Option(names = "--stats", paramLabel = "FILE.json", description = "Write rays and times.")
  private @Nullable Path statsFile;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Render N more times, and report the fastest.")
  private int repeats;

  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    checkOptions();
    Display display = displayOption.load();
    try (Context context = deviceOption.open()) {
      Scene scene = sceneOptions.load(display, this::warn);
      FrameRequest request =
          new FrameRequest(
              scene.motion().viewAt(timeS).orElse(scene.view()),
              timeS,
              methodOptions.method(),
              methodOptions.quality(),
              new Gaze(gaze.x, gaze.y, pupilMm, 0, true, !leftEye),
              null,
              null);
      Renderer renderer = new Renderer(context, display, scene);
      Frame frame = Frame.fastestOf(1 + repeats, () -> renderer.render(request));
      PngFile.write(output, frame.pixels(), settings(display, request));
      String device = context.device().name();
      if (statsFile != null) {
        AtomicFile.writeText(statsFile, StatsReport.json(frame.stats(), device));
      }
      spec.commandLine().getOut().println(StatsReport.summary(frame.stats(), device));
      savePlan(renderer, request);
    }
  }

  private void checkOptions() {
    methodOptions.quality();
    require(repeats >= 0 && repeats <= MOST_REPEATS, "--repeat must be from 0 to " + MOST_REPEATS);
    require(pupilMm >= 0.5 && pupilMm <= 12, "--pupil-mm must be from 0.5 to 12");
    require(timeS >= 0 && Double.isFinite(timeS), "--time must be 0 or more");
    require(
        Math.max(Math.abs(gaze.x), Math.abs(gaze.y)) <= MOST_GAZE,
        "--gaze is in canvas widths and heights, such as 0.5,0.5, not in pixels");
    Set<Path> taken = new HashSet<>();
    for (Path file :
        new @Nullable Path[] {output, depthFile, importanceFile, densityFile, statsFile}) {
      if (file != null) {
        boolean png = file.toString().toLowerCase(Locale.ROOT).endsWith(".png");
        require(taken.add(file.toAbsolutePath().normalize()), file + ": named for two outputs");
        AtomicFile.requireWritable(file);
        require(
            png || file.equals(statsFile), file + ": pictures are PNG, so end the name in .png");
      }
    }
  }

  private void savePlan(Renderer renderer, FrameRequest request) {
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

  private static Map<String, String> settings(Display display, FrameRequest request) {
    return Map.of(
        "Display", display.name(),
        "Method", request.method().toString(),
        "Quality", String.valueOf(request.quality()),
        "Gaze", request.gaze().x() + "," + request.gaze().y());
  }

  private void warn(String warning) {
    spec.commandLine().getErr().println("fovlight: warning: " + warning);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }
}

package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.FileArguments;
import fovlight.internal.cli.options.GazeOptions;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.MethodOptions;
import fovlight.internal.cli.options.OutputOptions;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.display.Display;
import fovlight.internal.io.FileGuard;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.PanelImages;
import fovlight.internal.output.StatsReport;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.sequence.FrameFolder;
import fovlight.internal.sequence.FramePattern;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.sequence.Progress;
import fovlight.internal.sequence.SceneMetadata;
import fovlight.internal.sequence.SequenceRenderer;
import fovlight.internal.sequence.SequenceReport;
import fovlight.internal.sequence.SequenceSpec;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code fovlight render}. */
@Command(
    name = "render",
    description = "Render an elemental image of a scene or a model, or a sequence of them.")
public final class RenderCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Mixin private OutputOptions outputs;
  @Mixin private SceneOptions sceneOptions;
  @Mixin private DisplayOption displayOption;
  @Mixin private MethodOptions methodOptions;
  @Mixin private GazeOptions gazeOptions;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "The moment to draw, or that of frame 0 (default: 0).")
  private double timeS;

  @Mixin private SequenceOptions sequenceOptions;
  @Mixin private SlurmOptions slurmOptions;
  @Mixin private StillOptions stillOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    methodOptions.quality();
    stillOptions.check();
    gazeOptions.check();
    sequenceOptions.check(spec.commandLine().getParseResult());
    slurmOptions.check(spec.commandLine().getParseResult());
    require(timeS >= 0 && Double.isFinite(timeS), "--time must be 0 or more");
    outputs.check(spec.commandLine(), sequenceOptions.given());
    if (outputs.file == null) {
      timeSequence(sequenceOptions.range(), displayOption.load());
      return;
    }
    Path file = displayOption.pictureFile(outputs.file);
    if (sequenceOptions.given()) {
      renderSequence(FramePattern.parse(file), sequenceOptions.range(), displayOption.load());
    } else {
      renderStill(file, displayOption.load());
    }
  }

  private void renderStill(Path file, Display display) {
    PanelImages images = new PanelImages(display, outputs.perPanel);
    images.files(file).forEach(FileGuard::claim);
    outputs.requireWritable(Stream.concat(images.files(file).stream(), stillOptions.pictures()));
    try (Context context = deviceOption.open()) {
      SequenceSpec sequence = load(display, sequenceOptions.range());
      FrameRequest request = sequence.request(0);
      Renderer renderer = new Renderer(context, display, sequence.scene(), sequence.options());
      Frame frame =
          Frame.fastestOf(1 + stillOptions.repeats(), () -> renderer.poseAndRender(request));
      images.write(file, frame.canvas(), sequence.metadata(0, source(display)));
      String device = context.device().name();
      report(
          StatsReport.summary(frame.stats(), device),
          () -> StatsReport.json(frame.stats(), device));
      stillOptions.savePlan(renderer, request);
    }
  }

  private void renderSequence(FramePattern pattern, FrameRange range, Display display) {
    FileArguments.claimFrames(pattern, range, outputs.perPanel);
    FrameFolder folder =
        new FrameFolder(load(display, range), pattern, outputs.perPanel, source(display));
    if (slurmOptions.given()) {
      ParseResult parsed = spec.commandLine().getParseResult();
      String outcome = slurmOptions.submit(parsed, pattern.folder(), folder, range, messages::warn);
      spec.commandLine().getOut().println(outcome);
      return;
    }
    outputs.requireWritable(Stream.empty());
    Progress progress = Progress.on(spec.commandLine().getErr());
    SequenceReport report =
        SequenceRenderer.render(folder, range, sequenceOptions.devices(deviceOption), progress);
    report(report.summary(), report::json);
  }

  private void timeSequence(FrameRange range, Display display) {
    outputs.requireWritable(Stream.empty());
    Progress progress = Progress.on(spec.commandLine().getErr());
    SequenceReport report =
        SequenceRenderer.time(
            load(display, range), range, sequenceOptions.devices(deviceOption), progress);
    report(report.summary(), report::json);
  }

  private SequenceSpec load(Display display, FrameRange range) {
    // Mistakes in these should not wait for a large scene to load.
    MethodSettings settings = methodOptions.settings(display);
    RenderOptions options = methodOptions.renderOptions(outputs.format());
    double fps = sequenceOptions.framesPerS();
    DoubleFunction<EyeState> gaze =
        gazeOptions.load(
            display, timeS + range.first() / fps, timeS + range.last() / fps, messages::warn);
    SequenceSpec sequence =
        SequenceSpec.timed(
            display,
            sceneOptions.load(display, messages::warn),
            options,
            settings,
            gaze,
            timeS,
            fps);
    return sequenceOptions.reuse ? sequence.withReuse() : sequence;
  }

  private Map<String, String> source(Display display) {
    return SceneMetadata.of(sceneOptions.request(display));
  }

  private void report(String summary, Supplier<String> json) {
    outputs.saveStats(json);
    spec.commandLine().getOut().println(summary);
  }
}

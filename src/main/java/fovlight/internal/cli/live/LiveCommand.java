package fovlight.internal.cli.live;

import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.FileArguments;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.MethodOptions;
import fovlight.internal.cli.options.PupilOptions;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.cli.options.ViewerOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.live.LiveRun;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.live.playback.PlaybackSettings;
import fovlight.internal.live.playback.ReplayRun;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.sequence.FrameFolder;
import fovlight.internal.sequence.FramePattern;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.sequence.Progress;
import fovlight.internal.sequence.SceneMetadata;
import fovlight.internal.sequence.SequenceRenderer;
import fovlight.internal.sequence.SequenceReport;
import fovlight.internal.window.Interruption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code fovlight live}. */
@Command(
    name = "live",
    description = "Drive the panels live, preview what the eye would see, or replay a run.")
public final class LiveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;
  @Mixin private SceneOptions sceneOptions;

  @Mixin private DisplayOption displayOption;
  @Mixin private PupilOptions pupilOptions;
  @Mixin private ViewerOption viewerOption;

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.GazePoint.class,
      description = "A fixed gaze instead of a tracker or the mouse.")
  private @Nullable Vector2d gaze;

  @Option(names = "--follow-head", description = "Aim the eyebox at the tracked eye's position.")
  private boolean followHead;

  @Option(
      names = "--trust-eye",
      paramLabel = "MM",
      description = "The pupil's position is good to this much: trace only rays that can reach it.")
  private @Nullable Double trustedEyeMm;

  @Option(
      names = "--record",
      paramLabel = "NAME",
      description = "Have Capture record the run under this name.")
  private @Nullable String recording;

  @Mixin private MethodOptions methodOptions;

  @Option(
      names = "--target-fps",
      paramLabel = "N",
      description = "Adjust quality to hold this rate.")
  private @Nullable Double targetFps;

  @Option(
      names = "--no-reuse",
      description = "Make every frame from nothing, and never refine a still picture.")
  private boolean noReuse;

  @Mixin private ShowOptions showOptions;
  @Mixin private ReplayOptions replayOptions;

  @Option(names = "--log", paramLabel = "FILE.csv", description = "Write a row for every frame.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path logFile;

  @Option(
      names = "--save-to",
      paramLabel = "DIR",
      description = "The folder for frames saved with P (default: the current one).")
  @Writes(Writes.Kind.DERIVED)
  private @Nullable Path saveFolder;

  @Option(names = "--no-sharing", description = "Never share buffers between OpenCL and OpenGL.")
  private boolean noSharing;

  @Mixin private DeviceOption deviceOption;

  @Override
  public Integer call() {
    ParseResult parsed = spec.commandLine().getParseResult();
    replayOptions.check(parsed);
    checkOptions();
    PlaybackSettings showing = showOptions.showing();
    return replayOptions.file == null
        ? live(parsed, showing)
        : replay(parsed, showing, Replay.read(replayOptions.file, messages::warn));
  }

  private int live(ParseResult parsed, PlaybackSettings showing) {
    Viewer viewer = viewerOption.load();
    Display display = displayOption.load();
    LiveSettings settings =
        settings(
            viewer,
            methodOptions.settings(display),
            methodOptions.renderOptions(CanvasFormat.CODES_8));
    LiveRun.Records records =
        new LiveRun.Records(logFile, replayOptions.saveFile, RecordedOptions.given(parsed));
    try (Interruption interruption = new Interruption();
        EyeTracker tracker = pupilOptions.given() ? pupilOptions.connect(display, viewer) : null;
        Context context = deviceOption.open()) {
      Scene scene = sceneOptions.load(display, messages::warn);
      LiveRun run =
          new LiveRun(
              settings,
              tracker,
              gaze,
              recording,
              showing.seconds(),
              records,
              file -> sceneOptions.loadOther(file, display, messages::warn),
              messages::say);
      return ShowOptions.report(run.run(context, display, scene, interruption), interruption, spec);
    }
  }

  private int replay(ParseResult parsed, PlaybackSettings showing, Replay whole) {
    RecordedOptions recorded = RecordedOptions.of(whole, parsed);
    Display display = recorded.display.load();
    FrameRange range = showOptions.range();
    Replay replay =
        (range == null ? whole : whole.only(range))
            .changed(ReplayOptions.changes(parsed, methodOptions, display))
            .changed(request -> noReuse ? request.withReuse(null) : request);
    RenderOptions options = replayOptions.renderOptions(parsed, methodOptions, replay, recorded);
    Path output = replayOptions.output;
    FramePattern pattern =
        output == null ? null : FramePattern.parse(recorded.display.pictureFile(output));
    if (pattern != null) {
      FileArguments.claimFrames(pattern, replay.range(), false);
    }
    Device device = Device.choose(deviceOption.choice());
    Scene scene = recorded.scene.load(display, messages::warn);
    replay.check(display, scene, device.name(), replayOptions.allowChanges, messages::warn);
    if (pattern != null) {
      Map<String, String> source = SceneMetadata.of(recorded.scene.request(display));
      FrameFolder folder =
          new FrameFolder(replay.sequence(display, scene, options), pattern, false, source);
      Progress progress = Progress.on(spec.commandLine().getErr());
      SequenceReport report =
          SequenceRenderer.render(folder, replay.range(), List.of(deviceOption::open), progress);
      spec.commandLine().getOut().println(report.written(pattern.folder()));
      return 0;
    }
    try (Interruption interruption = new Interruption();
        Context context = deviceOption.open()) {
      FrameRequest first = replay.frames().get(0).request();
      LiveSettings settings = settings(Viewer.DEFAULT, first.settings(), options);
      ReplayRun run = new ReplayRun(replay, settings, showing, logFile, messages::say);
      return ShowOptions.report(run.run(context, display, scene, interruption), interruption, spec);
    }
  }

  private LiveSettings settings(Viewer viewer, MethodSettings method, RenderOptions options) {
    return new LiveSettings(
        showOptions.showing().preview(),
        !noSharing,
        !noReuse,
        method,
        options,
        Checks.optional("--target-fps", targetFps, 0.5, 1000),
        viewer,
        followHead,
        Checks.optional("--trust-eye", trustedEyeMm, 0, 100),
        saveFolder == null ? Path.of("") : saveFolder);
  }

  private void checkOptions() {
    if (gaze != null && pupilOptions.given()) {
      throw new BadInputException("--gaze fixes the gaze, so it cannot go with a tracker");
    }

    if ((followHead || recording != null) && !pupilOptions.given()) {
      throw new BadInputException(
          (followHead ? "--follow-head" : "--record") + " needs a tracker: give --pupil HOST:PORT");
    }
    if (logFile != null) {
      AtomicFile.requireWritable(logFile);
    }
    if (saveFolder != null) {
      AtomicFile.requireWritable(saveFolder.resolve("fovlight-0000.png"));
    }
  }
}

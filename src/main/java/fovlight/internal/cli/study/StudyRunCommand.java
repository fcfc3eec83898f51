package fovlight.internal.cli.study;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;
import static java.util.Objects.requireNonNullElse;

import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.PupilOptions;
import fovlight.internal.cli.options.ViewerOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.opencl.Context;
import fovlight.internal.study.Protocol;
import fovlight.internal.study.ResultsFile;
import fovlight.internal.study.Seeds;
import fovlight.internal.study.Study;
import fovlight.internal.study.StudySession;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Interruption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight study run}. */
@Command(
    name = "run",
    description = "Take one subject through a protocol. The same command resumes a stopped run.")
final class StudyRunCommand implements Callable<Integer> {
  private static final int MAX_NAME_CHARS = 100;

  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Option(
      names = "--subject",
      required = true,
      paramLabel = "NAME",
      description = "The subject's name or code.")
  private String subject;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RESULTS.csv",
      description = "This subject's results.")
  @Writes
  private Path file;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the trials' order (default: from the subject's name).")
  private @Nullable Integer seed;

  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description = "A display file or a built-in one (default: prototype for sun, else monitor).")
  private @Nullable String displayName;

  @Option(
      names = "--screen",
      paramLabel = "panels|window|none",
      description =
          "The display's panels (default), an ordinary window for trying it out, or with"
              + " --simulate none.")
  private Study.Screen screen = Study.Screen.PANELS;

  @Option(names = "--simulate", description = "Let a simulated observer answer.")
  private boolean simulated;

  @Option(
      names = "--time-scale",
      paramLabel = "FACTOR",
      description = "Multiplies the protocol's times, for rehearsing (default: 1).")
  private double timeScale = 1;

  @Mixin private PupilOptions pupilOptions;
  @Mixin private ViewerOption viewerOption;

  @Option(
      names = "--fixation-deg",
      paramLabel = "DEG",
      description = "How far from the cross the tracked gaze may be (default: 2.5).")
  private double fixationDeg = 2.5;

  @Option(
      names = "--record",
      paramLabel = "NAME",
      description = "Have Capture record the run under this name.")
  private @Nullable String recording;

  @Mixin private StudyProtocolOptions protocolOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public Integer call() {
    checkOptions();
    Viewer viewer = viewerOption.load();
    String displaySource = requireNonNullElse(displayName, protocolOptions.usualDisplay());
    Display display = DisplayReader.load(displaySource);
    require(
        display.overlay().hasPanels(),
        displaySource
            + ": a quilt is a file's layout, not a screen; give the device's visual.json");
    int order = requireNonNullElse(seed, Seeds.ofSubject(subject));
    Protocol protocol = protocolOptions.plan(order, display, messages::warn);
    try (Interruption interruption = new Interruption();
        EyeTracker tracker = pupilOptions.given() ? pupilOptions.connect(display, viewer) : null) {
      Study study =
          new Study(
              protocol,
              subject,
              order,
              display,
              displaySource,
              viewer,
              screen,
              simulated,
              timeScale,
              tracker,
              fixationDeg,
              messages::say);
      try (ResultsFile results = ResultsFile.open(file, study)) {
        Optional<Ending> ending =
            results.done() < results.total()
                ? sit(study, results, tracker, interruption)
                : Optional.empty();
        ending.ifPresent(why -> messages.say("stopped: " + why.reason()));
        spec.commandLine().getOut().println(summary(results));
        int status = ending.filter(Ending::fault).isPresent() ? 1 : 0;
        interruption.exitWith(status);
        return status;
      }
    }
  }

  private Optional<Ending> sit(
      Study study, ResultsFile results, @Nullable EyeTracker tracker, Interruption interruption) {
    if (results.done() > 0) {
      messages.say("resuming at trial " + (results.done() + 1));
    }
    if (tracker == null && !simulated) {
      messages.warn("no tracker (--pupil), so the eye is taken to stay on the cross, unchecked");
    }
    if (tracker != null && recording != null) {
      tracker.startRecording(recording);
    }
    try (Context context = deviceOption.open()) {
      Optional<Ending> ending = StudySession.run(study, results, context, interruption);
      if (tracker != null && recording != null && !tracker.everRecorded()) {
        messages.warn("Capture never took the request to record");
      }
      return ending;
    }
  }

  private String summary(ResultsFile results) {
    String next =
        results.done() < results.total()
            ? "The same command resumes the run."
            : "'fovlight study analyze' gives the statistics.";
    return "%s holds %s of %s trials%s. %s"
        .formatted(
            file,
            results.done(),
            results.total(),
            simulated ? " of a simulated observer" : "",
            next);
  }

  private void checkOptions() {
    subject = subject.strip();
    require(
        !subject.isEmpty()
            && subject.length() <= MAX_NAME_CHARS
            && subject.matches("[^\\p{C}\\p{Zl}\\p{Zp}]*"),
        "--subject must be one line of 1 to " + MAX_NAME_CHARS + " printable characters");
    within("--seed", requireNonNullElse(seed, 0), 0, Seeds.MAX);
    within("--time-scale", timeScale, 0, 100);
    within("--fixation-deg", fixationDeg, 0.1, 90);
    require(simulated || screen != Study.Screen.NONE, "--screen none needs --simulate");
    require(
        recording == null || pupilOptions.given(),
        "--record needs a tracker: give --pupil HOST:PORT");
  }
}

package fovlight.internal.live.replay;

import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.MethodGeneration;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.sequence.Fingerprints;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.sequence.SequenceSpec;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A live run's frames, each with all that decided it. See docs/reference/live.md.
 *
 * @param source the file's name, for messages
 * @param earlier the frames before those that were chosen, which these may build on
 */
public record Replay(String source, Origin origin, List<Cue> earlier, List<Cue> frames) {
  /** Marks a frame that is made from nothing, which every release can replay. */
  static final int FIRST_VERSION = 1;

  /** Marks a frame with reuse, which a release without it would get wrong. */
  static final int REUSE_VERSION = 2;

  public Replay(String source, Origin origin, List<Cue> frames) {
    this(source, origin, List.of(), frames);
  }

  /**
   * What stayed the same through the run. Texts are empty where the file does not give them.
   *
   * @param options those that chose the scene, the display and the shading, by name
   * @param generation the newest {@link MethodGeneration} of the release that recorded the run
   */
  public record Origin(
      Map<String, String> options,
      boolean meshDetail,
      String sceneDigest,
      String displayDigest,
      String device,
      int generation) {
    public Origin(
        Map<String, String> options,
        boolean meshDetail,
        String sceneDigest,
        String displayDigest,
        String device) {
      this(options, meshDetail, sceneDigest, displayDigest, device, MethodGeneration.NEWEST);
    }
  }

  /** A frame, and when it was on the screen. */
  public record Cue(int number, double shownS, FrameRequest request) {}

  public static Replay read(Path file, Consumer<String> warnings) {
    return ReplayReader.read(file, warnings);
  }

  /** The recorded options, under those that are given now. */
  public Map<String, String> options(Map<String, String> given) {
    Map<String, String> options = new LinkedHashMap<>(given);
    origin.options.forEach(
        (name, value) ->
            options.computeIfAbsent(name.toLowerCase(Locale.ROOT), n -> found(n, value)));
    return options;
  }

  /** A file that has left its place may have travelled with the replay. */
  private String found(String option, String value) {
    int nameAt = Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\')) + 1;
    if (nameAt == 0 || new File(value).exists()) {
      return value;
    }
    File beside = new File(new File(source).getAbsoluteFile().getParent(), value.substring(nameAt));
    if (!beside.isFile()) {
      throw new BadInputException(
          source
              + ": its "
              + option
              + ", "
              + value
              + ", is neither there nor beside the replay; name it on the command line");
    }
    return beside.getPath();
  }

  public Replay only(FrameRange range) {
    if (range.last() >= frames.size()) {
      throw new BadInputException(
          source + ": has no frame " + range.last() + "; its last is " + (frames.size() - 1));
    }
    return new Replay(
        source,
        origin,
        frames.subList(0, range.first()),
        frames.subList(range.first(), range.last() + 1));
  }

  public FrameRange range() {
    return new FrameRange(frames.get(0).number(), frames.get(frames.size() - 1).number(), 1);
  }

  /** Any frame from 0 to the last of {@link #range}. */
  public Cue cue(int number) {
    return number < earlier.size() ? earlier.get(number) : frames.get(number - earlier.size());
  }

  /** The frames up to the last of {@link #range}, to be rendered to files. */
  public SequenceSpec sequence(Display display, Scene scene, RenderOptions options) {

    return new SequenceSpec(
        display, scene, options, number -> cue(number).request(), number -> cue(number).shownS());
  }

  public Replay changed(UnaryOperator<FrameRequest> change) {
    return new Replay(source, origin, changed(earlier, change), changed(frames, change));
  }

  private static List<Cue> changed(List<Cue> cues, UnaryOperator<FrameRequest> change) {
    return cues.stream()
        .map(f -> new Cue(f.number(), f.shownS(), change.apply(f.request())))
        .toList();
  }

  /** Refuses a scene or display that is not the recorded one, unless changes are allowed. */
  public void check(
      Display display,
      Scene scene,
      String device,
      boolean allowChanges,
      Consumer<String> warnings) {
    List<String> changed = new ArrayList<>();
    if (differs(origin.displayDigest, Fingerprints.ofOptics(display))) {
      changed.add("display");
    }
    if (differs(origin.sceneDigest, Fingerprints.of(scene))) {
      changed.add("scene");
    }
    if (!changed.isEmpty()) {
      String problem =
          source
              + ": recorded with another "
              + String.join(" and ", changed)
              + ", so the frames would differ";
      if (!allowChanges) {
        throw new BadInputException(problem + "; --allow-changes goes on all the same");
      }
      warnings.accept(problem);
    }
    if (origin.sceneDigest.isEmpty() || origin.displayDigest.isEmpty()) {
      warnings.accept(
          source + ": its first row has no digests, so the scene and display go unchecked");
    }
    if (differs(origin.device, device)) {
      warnings.accept(source + ": recorded on " + origin.device + ", which may round differently");
    }
    if (frames.stream()
        .anyMatch(
            cue -> MethodGeneration.of(display, cue.request().method()) > origin.generation)) {
      warnings.accept(
          source
              + ": recorded with an earlier generation of the method, so its pictures now differ"
              + " from what was shown");
    }
    frames.stream()
        .map(frame -> frame.request().method())
        .distinct()
        .forEach(method -> DisplayKinds.requireMethod(display, method));
  }

  private static boolean differs(String recorded, String now) {
    return !recorded.isEmpty() && !recorded.equalsIgnoreCase(now.strip());
  }
}

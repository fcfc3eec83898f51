package fovlight.internal.sequence;

import static java.util.Map.entry;

import fovlight.internal.output.Provenance;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Motion;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The metadata that says what a frame was made from. Each frame carries its own, so there is no
 * shared record for a kill to leave behind or for shards to fight over.
 */
final class FrameSignature {
  static final String SCENE_DIGEST_KEY = "Scene digest";
  private static final String EYEBOX_DIGEST_KEY = "Eyebox digest";
  private static final String POSE_DIGEST_KEY = "Pose digest";
  private static final String VERSION_KEY = "Sequence format";
  private static final String VERSION = "1";
  private static final String HISTORY_DIGEST_KEY = "History digest";

  /** Frames are stamped nearly in order, so this many spare almost every walk back to a restart. */
  private static final int REMEMBERED_FRAMES = 4096;

  /** Checksums of a frame's pose, and of all that was asked from the last restart up to it. */
  private record History(String pose, String requests) {}

  /** The keys that must match, and what users call them. */
  private static final Map<String, String> COMPARED =
      new TreeMap<>(
          Map.ofEntries(
              entry(FrameList.DISPLAY_DIGEST_KEY, "display"),
              entry(SCENE_DIGEST_KEY, "scene"),
              entry("Camera digest", "camera"),
              entry(POSE_DIGEST_KEY, "animation"),
              entry("Gaze digest", "gaze"),
              entry(EYEBOX_DIGEST_KEY, "eye position"),
              entry(SequenceSpec.SHOWN_KEY, "time"),
              entry("Method", "method"),
              entry("Quality", "quality"),
              entry("Time", "time"),
              entry(Provenance.PIXELS, "bit depth"),
              entry(Provenance.FOVEATION, "foveation"),
              entry(Provenance.REUSE, "use of --reuse"),
              entry(Provenance.SHADING, "shading"),
              entry(Provenance.MESH_DETAIL, "mesh detail")));

  private final SequenceSpec sequence;
  private final Map<String, String> source;
  private final String displayDigest;
  private final String sceneDigest;
  private final Map<Integer, History> histories = new LinkedHashMap<>();

  FrameSignature(SequenceSpec sequence, Map<String, String> source) {
    this.source = source;
    this.sequence = sequence;
    displayDigest = Fingerprints.stamped(sequence.display());
    sceneDigest = Digest.of(sequence.scene().content().toArray());
  }

  Map<String, String> of(int frame) {
    FrameRequest request = sequence.request(frame);
    EyeState gaze = request.gaze();
    Map<String, String> stamp = sequence.metadata(frame, source);
    stamp.put(VERSION_KEY, VERSION);
    stamp.put(FrameList.DISPLAY_DIGEST_KEY, displayDigest);
    stamp.put(SCENE_DIGEST_KEY, sceneDigest);
    stamp.put("Camera digest", Digest.of(request.view()));
    if (request.reuse() == null) {
      stamp.put(POSE_DIGEST_KEY, poseDigest(request.timeS()));
    } else {
      History history = history(frame);
      stamp.put(POSE_DIGEST_KEY, history.pose);
      stamp.put(HISTORY_DIGEST_KEY, history.requests);
    }
    stamp.put("Gaze digest", Digest.of(gaze));
    if (request.eyebox() != null || request.pupil() != null) {
      stamp.put(EYEBOX_DIGEST_KEY, Digest.of(Arrays.asList(request.eyebox(), request.pupil())));
    }
    return stamp;
  }

  /** What changed between a file's stamp and the wanted one. */
  static List<String> differences(Map<String, String> found, Map<String, String> wanted) {
    if (!VERSION.equals(found.get(VERSION_KEY))) {
      return List.of("origin");
    }
    List<String> changed =
        COMPARED.entrySet().stream()
            .filter(key -> !Objects.equals(found.get(key.getKey()), wanted.get(key.getKey())))
            .map(Map.Entry::getValue)
            .toList();
    boolean samePast =
        Objects.equals(found.get(HISTORY_DIGEST_KEY), wanted.get(HISTORY_DIGEST_KEY));
    return changed.isEmpty() && !samePast ? List.of("earlier frame to build on") : changed;
  }

  /** Whether a file's stamp names the wanted method, but as another release made it. */
  static boolean isOtherGeneration(Map<String, String> found, Map<String, String> wanted) {
    return Objects.equals(found.get("Method"), wanted.get("Method"))
        && !Objects.equals(found.get(Provenance.GENERATION), wanted.get(Provenance.GENERATION));
  }

  private synchronized History history(int frame) {
    int start = frame;
    while (!histories.containsKey(start) && !sequence.restartsAt(start)) {
      start--;
    }
    History history = histories.computeIfAbsent(start, restart -> extend("", restart));
    for (int next = start + 1; next <= frame; next++) {
      history = extend(history.requests, next);
      histories.put(next, history);
      while (histories.size() > REMEMBERED_FRAMES) {
        histories.remove(histories.keySet().iterator().next());
      }
    }
    return history;
  }

  private History extend(String earlier, int frame) {
    FrameRequest request = sequence.request(frame);
    String pose = poseDigest(request.timeS());
    List<?> eye = Arrays.asList(request.gaze(), request.eyebox(), request.pupil());
    List<?> work =
        Arrays.asList(
            request.method(), request.quality(), request.foveation().words(), request.reuse());
    return new History(pose, Digest.of(earlier, request.view(), request.timeS(), pose, eye, work));
  }

  private String poseDigest(double timeS) {
    Motion motion = sequence.scene().motion();
    return Digest.of(
        IntStream.range(0, sequence.scene().meshes().size())
            .filter(motion::moves)
            .mapToObj(mesh -> Digest.of(motion.pose(mesh, timeS)))
            .toList());
  }
}

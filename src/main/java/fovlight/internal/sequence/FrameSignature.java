package fovlight.internal.sequence;

import static java.util.Map.entry;

import fovlight.internal.output.Provenance;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Motion;
import java.util.Arrays;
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
  private static final String VERSION_KEY = "Sequence format";
  private static final String VERSION = "1";

  /** The keys that must match, and what users call them. */
  private static final Map<String, String> COMPARED =
      new TreeMap<>(
          Map.ofEntries(
              entry(FrameList.DISPLAY_DIGEST_KEY, "display"),
              entry(SCENE_DIGEST_KEY, "scene"),
              entry("Camera digest", "camera"),
              entry("Pose digest", "animation"),
              entry("Gaze digest", "gaze"),
              entry(EYEBOX_DIGEST_KEY, "eye position"),
              entry(SequenceSpec.SHOWN_KEY, "time"),
              entry("Method", "method"),
              entry("Quality", "quality"),
              entry("Time", "time"),
              entry(Provenance.PIXELS, "bit depth"),
              entry(Provenance.FOVEATION, "foveation"),
              entry(Provenance.SHADING, "shading"),
              entry(Provenance.MESH_DETAIL, "mesh detail")));

  private final SequenceSpec sequence;
  private final Map<String, String> source;
  private final String displayDigest;
  private final String sceneDigest;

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
    stamp.put("Pose digest", poseDigest(request.timeS()));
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
    return COMPARED.entrySet().stream()
        .filter(key -> !Objects.equals(found.get(key.getKey()), wanted.get(key.getKey())))
        .map(Map.Entry::getValue)
        .toList();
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

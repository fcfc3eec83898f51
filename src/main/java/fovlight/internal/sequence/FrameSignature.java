package fovlight.internal.sequence;

import static java.util.Map.entry;

import fovlight.internal.output.Provenance;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Motion;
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
  private static final String VERSION_KEY = "Sequence format";
  private static final String VERSION = "1";

  /** The keys that must match, and what users call them. */
  private static final Map<String, String> COMPARED =
      new TreeMap<>(
          Map.ofEntries(
              entry(FrameList.DISPLAY_DIGEST_KEY, "display"),
              entry("Scene digest", "scene"),
              entry("Camera digest", "camera"),
              entry("Pose digest", "animation"),
              entry("Gaze digest", "gaze"),
              entry("Method", "method"),
              entry("Quality", "quality"),
              entry("Time", "time"),
              entry(Provenance.PIXELS, "bit depth"),
              entry(Provenance.FOVEATION, "foveation"),
              entry(Provenance.SHADING, "shading"),
              entry(Provenance.MESH_DETAIL, "mesh detail")));

  private final SequenceSpec storyboard;
  private final Map<String, String> source;
  private final String displayDigest;
  private final String sceneDigest;

  FrameSignature(SequenceSpec storyboard, Map<String, String> source) {
    this.source = source;
    this.storyboard = storyboard;
    displayDigest = Fingerprints.stamped(storyboard.display());
    sceneDigest = Digest.of(storyboard.scene().content().toArray());
  }

  Map<String, String> of(int frame) {
    FrameRequest request = storyboard.request(frame);
    EyeState gaze = request.gaze();
    Map<String, String> stamp = storyboard.metadata(frame, source);
    stamp.put(VERSION_KEY, VERSION);
    stamp.put(FrameList.DISPLAY_DIGEST_KEY, displayDigest);
    stamp.put("Scene digest", sceneDigest);
    stamp.put("Camera digest", Digest.of(request.view()));
    stamp.put("Pose digest", poseDigest(request.timeS()));
    stamp.put("Gaze digest", Digest.of(gaze));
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
    Motion motion = storyboard.scene().motion();
    return Digest.of(
        IntStream.range(0, storyboard.scene().meshes().size())
            .filter(motion::moves)
            .mapToObj(mesh -> Digest.of(motion.pose(mesh, timeS)))
            .toList());
  }
}

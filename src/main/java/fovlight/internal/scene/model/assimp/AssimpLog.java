package fovlight.internal.scene.model.assimp;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.lwjgl.assimp.AILogStream;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Watches Assimp's log for dropped geometry, which Assimp reports nowhere else. */
final class AssimpLog {
  /** Our warning for each phrase of the log. */
  private static final Map<String, String> LOSSES =
      Map.of(
          "out-of-range indices",
          "some faces use vertices that are not there, and are left out",
          "not compatible with the TRIANGLES mode",
          "a list of triangles stops part of the way through one, which is left out",
          "external file",
          "a model that it names is missing or cannot be read, and is left out");

  private final Set<String> heard = new TreeSet<>();

  private boolean listening;

  /** Forgets earlier losses. The callback lasts as long as the process. */
  void listen() {
    heard.clear();
    if (listening) {
      return;
    }
    listening = true;
    AILogStream stream = AILogStream.calloc();
    stream
        .callback((message, user) -> hear(MemoryUtil.memASCII(message)))
        .user(MemoryUtil.memCalloc(1));
    Assimp.aiAttachLogStream(stream);
  }

  private void hear(String message) {
    LOSSES.forEach(
        (words, loss) -> {
          if (message.contains(words)) {
            heard.add(loss);
          }
        });
  }

  Set<String> losses() {
    return heard;
  }
}

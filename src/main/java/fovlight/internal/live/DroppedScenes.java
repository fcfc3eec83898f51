package fovlight.internal.live;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Scene;
import fovlight.internal.window.Gestures;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens a model or scene file that is dropped on the preview. The run goes on while it loads. */
final class DroppedScenes {
  private static final long NOTICE_NS = 8_000_000_000L;

  private final LiveSession session;
  private final Function<String, Scene> loader;
  private final boolean recording;
  private final Consumer<String> say;
  private @Nullable CompletableFuture<Scene> loading;
  private String name = "";
  private long noticeNs;

  /** While {@code recording} a replay, which holds one scene, it turns every file down. */
  DroppedScenes(
      LiveSession session,
      Function<String, Scene> loader,
      boolean recording,
      Consumer<String> say) {
    this.session = session;
    this.loader = loader;
    this.recording = recording;
    this.say = say;
  }

  /** Call it between frames. It returns the file's name once the session has changed to it. */
  Optional<String> poll() {
    List<String> files = session.gestures().map(Gestures::takeDroppedFiles).orElse(List.of());
    if (!files.isEmpty()) {
      start(files);
    }
    if (loading == null && System.nanoTime() - noticeNs > NOTICE_NS) {
      session.output.notice("");
    }
    return loading != null && loading.isDone() ? finish(loading) : Optional.empty();
  }

  private void start(List<String> files) {
    if (recording) {
      tell("not opened: the replay that is being saved can hold only one scene");
    } else if (loading != null) {
      tell("not opened: " + name + " is still loading");
    } else if (files.size() > 1) {
      tell("not opened: drop one file, the model itself; its textures are found beside it");
    } else {
      name = files.get(0);
      session.output.notice("Loading " + name);
      loading =
          CompletableFuture.supplyAsync(
              () -> loader.apply(files.get(0)), DroppedScenes::onItsOwnThread);
    }
  }

  /** Loading fills the common pool, and must not keep the program from ending. */
  private static void onItsOwnThread(Runnable task) {
    Thread thread = new Thread(task, "fovlight-load");
    thread.setDaemon(true);
    thread.start();
  }

  private Optional<String> finish(CompletableFuture<Scene> loaded) {
    loading = null;
    try {
      session.changeScene(Windows.await(loaded));
    } catch (BadInputException e) {
      tell("not opened: " + e.getMessage());
      return Optional.empty();
    }
    session.output.notice("");
    say.accept("opened " + name);
    return Optional.of(name);
  }

  private void tell(String message) {
    say.accept(message);
    session.output.notice(message.lines().findFirst().orElse(""));
    noticeNs = System.nanoTime();
  }
}

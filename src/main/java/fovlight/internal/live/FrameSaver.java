package fovlight.internal.live;

import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.window.Windows;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Saves frames in the background, under names that are not yet taken. */
public final class FrameSaver implements AutoCloseable {
  private final Path folder;
  private final Consumer<String> say;
  private CompletableFuture<?> saving = CompletableFuture.completedFuture(true);
  private int number;

  public FrameSaver(Path folder, Consumer<String> say) {
    this.folder = folder;
    this.say = say;
  }

  /** Waits for the frame before, so that no more than two are ever held. */
  public void save(LiveSession session, Buffer rendered) {
    int width = session.display.widthPx();
    int height = session.display.heightPx();
    Raster canvas = new Raster(width, height, IntBuffer.wrap(rendered.readInts(width * height)));
    Optional<Raster> retinalImage = session.output.retinalImage();
    Windows.await(saving);
    do {
      number++;
    } while (Files.exists(canvasName(session)) || Files.exists(name("-retina")));
    Path file = canvasName(session);
    saving =
        CompletableFuture.runAsync(
            () -> {
              write(file, canvas);
              retinalImage.ifPresent(image -> write(name("-retina"), image));
            });
  }

  private Path canvasName(LiveSession session) {
    return session.display.pictureFile(name(""));
  }

  private Path name(String suffix) {
    return folder.resolve(String.format(Locale.ROOT, "fovlight-%04d%s.png", number, suffix));
  }

  private void write(Path file, Raster picture) {
    try {
      PngFile.write(file, picture);
      say.accept("saved " + file.normalize());
    } catch (BadInputException e) {
      say.accept("not saved: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    Windows.await(saving);
  }
}

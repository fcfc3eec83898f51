package fovlight.internal.calibration.align;

import fovlight.internal.display.Display;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.Backup;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A file that one run may save many times. What it held before the run is backed up. */
public final class ResultFile implements Alignment.Store {
  private final Path file;
  private final BiConsumer<Path, Display> writer;
  private final Consumer<String> say;
  private boolean backedUp;

  /** Fails now if the file could not be written later. */
  public ResultFile(Path file, BiConsumer<Path, Display> writer, Consumer<String> say) {
    AtomicFile.requireWritable(file);
    this.file = file;
    this.writer = writer;
    this.say = say;
  }

  @Override
  public void save(Display display) {
    if (!backedUp) {
      Backup.keep(file).ifPresent(copy -> say.accept("The earlier file is now " + copy));
      backedUp = true;
    }
    writer.accept(file, display);
    say.accept("Saved " + file);
  }

  @Override
  public void rescue(Display display) {
    String name = file.getFileName().toString().replaceFirst("(\\.[^.]*)?$", ".unsaved$1");
    Path spare = file.resolveSibling(name);
    Backup.keep(spare);
    writer.accept(spare, display);
    say.accept("Changes that were not saved are in " + spare);
  }
}

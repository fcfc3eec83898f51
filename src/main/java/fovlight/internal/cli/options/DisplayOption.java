package fovlight.internal.cli.options;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --display} option. */
public final class DisplayOption {
  @Mixin private Messages messages;

  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description =
          "A display file, a Looking Glass's visual.json, or a built-in display (default:"
              + " prototype).")
  private String nameOrFile = "prototype";

  /** Kept, as a pipe can be read only once. */
  private @Nullable Display loaded;

  public String nameOrFile() {
    return nameOrFile;
  }

  /** The output's name, to which a quilt adds its layout. The user is told of a change. */
  public Path pictureFile(Path asked) {
    Path file = load().pictureFile(asked);
    if (!file.equals(asked)) {
      messages.say("a quilt's name states its layout: " + file);
    }
    return file;
  }

  public Display load() {
    if (loaded == null) {
      loaded = DisplayReader.load(nameOrFile);
    }
    return loaded;
  }

  /** Loads the display, and refuses it unless it has a pinhole barrier. */
  public Display loadPinhole() {
    load().barrier();
    return load();
  }
}

package fovlight.internal.cli.options;

import fovlight.internal.gaze.Viewer;
import fovlight.internal.gaze.ViewerFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --viewer} option. */
@HelpGroup("Eye tracker")
public final class ViewerOption {
  @Option(
      names = "--viewer",
      paramLabel = "FILE",
      description = "A viewer file: which eye, where it rests, and the tracker's error for it.")
  private @Nullable Path file;

  public Viewer load() {
    return file == null ? Viewer.DEFAULT : ViewerFile.read(file);
  }
}

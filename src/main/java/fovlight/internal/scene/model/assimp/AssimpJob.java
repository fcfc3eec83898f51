package fovlight.internal.scene.model.assimp;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.FarOrigin;
import fovlight.internal.scene.model.Model;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Imports one file. If Assimp refuses it, a repaired copy is tried. A model far from the origin is
 * read again from a recentred copy, to keep its precision.
 */
final class AssimpJob {
  /** {@code inputs} are the files that Assimp opened, as URIs, which keep any name's bytes. */
  record Result(Model model, List<String> warnings, List<URI> inputs) implements Serializable {}

  private final Path file;
  private final boolean keepAxes;
  private final Path scratch;
  private final AssimpFiles files;
  private final List<String> warnings = new ArrayList<>();

  /** {@code scratch} takes a changed copy of the file, and the caller deletes it. */
  AssimpJob(Path file, boolean keepAxes, Path scratch, AssimpFiles files) {
    this.file = file;
    this.keepAxes = keepAxes;
    this.scratch = scratch;
    this.files = files;
  }

  Result run(AssimpLog log) {
    log.listen();
    files.startOn(file);
    Model model = readOrMend();
    FarOrigin far = FarOrigin.of(model);
    if (far.isFar() && ShiftedCopy.write(file, far.origin(), scratch)) {
      model = far.restore(readScratch(""));
    } else {
      far.warning(file).ifPresent(warnings::add);
    }
    log.losses().forEach(loss -> warnings.add(file + ": " + loss));
    return new Result(model, warnings, files.opened().stream().map(Path::toUri).toList());
  }

  private Model readOrMend() {
    try {
      return AssimpImport.read(file, file.toAbsolutePath().toString(), keepAxes, files);
    } catch (BadInputException refusal) {
      AssimpRepairs.Mended mended =
          AssimpRepairs.of(file, warnings::add).orElseThrow(() -> refusal);
      try {
        Files.write(scratch, mended.bytes());
      } catch (IOException e) {
        throw BadInputException.cannot("write", scratch, e);
      }
      return readScratch(mended.suffix());
    }
  }

  /** Assimp sees the copy under the original's name, so it still finds textures and buffers. */
  private Model readScratch(String suffix) {
    String name = file.toAbsolutePath() + suffix;
    files.substitute(name, scratch);
    return AssimpImport.read(file, name, keepAxes, files);
  }
}

package fovlight.internal.image;

import fovlight.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Stores a canvas of any format: codes as PNG, and light as OpenEXR. */
public final class CanvasFile {
  private CanvasFile() {}

  public static void write(Path file, Canvas canvas, Map<String, String> metadata) {
    AtomicFile.write(file, out -> encode(out, canvas, metadata));
  }

  public static void encode(OutputStream out, Canvas canvas, Map<String, String> metadata)
      throws IOException {
    if (canvas.format() == CanvasFormat.LIGHT) {
      ExrFile.encode(out, canvas, metadata);
    } else {
      PngFile.encode(out, canvas, metadata);
    }
  }

  /** Nothing if the file is missing, cut short or of another kind. */
  public static Optional<Map<String, String>> metadata(Path file) {
    return PngMetadata.read(file).or(() -> ExrMetadata.read(file));
  }
}

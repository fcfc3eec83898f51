package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.image.CanvasFormat;
import fovlight.internal.output.OutputNames;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --bit-depth} option, which with a file's ending chooses its format. */
public final class BitDepthOption {
  @Option(
      names = "--bit-depth",
      paramLabel = "8|16",
      description = "A PNG's bits a channel (default: 8). An EXR holds 16-bit floats.")
  private @Nullable Integer bits;

  /** For a name that must end in .png or .exr. */
  public CanvasFormat requireFormat(Path file) {
    String ending = OutputNames.ending(file);
    require(
        ending.equals(".png") || ending.equals(".exr"),
        file + ": pictures are PNG or OpenEXR, so end the name in .png or .exr");
    return format(file);
  }

  /** Any name that does not end in .exr is a PNG's. */
  public CanvasFormat format(Path file) {
    if (OutputNames.ending(file).equals(".exr")) {
      require(bits == null || bits == 16, file + ": holds 16-bit floats; leave out --bit-depth");
      return CanvasFormat.LIGHT;
    }
    return codes();
  }

  CanvasFormat codes() {
    require(bits == null || bits == 8 || bits == 16, "--bit-depth must be 8 or 16, not " + bits);
    return bits != null && bits == 16 ? CanvasFormat.CODES_16 : CanvasFormat.CODES_8;
  }
}

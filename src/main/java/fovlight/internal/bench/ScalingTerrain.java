package fovlight.internal.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.request.EyeState;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.joml.Vector3d;

/** One landscape as a PLY file, at any number of triangles, to see how costs grow. */
public final class ScalingTerrain implements AutoCloseable {
  private static final int OCTAVES = 7;

  private final Path file;

  public ScalingTerrain(int triangles) {
    try {
      file = Files.createTempFile("fovlight-terrain", ".ply");
    } catch (IOException e) {
      throw BadInputException.cannot("write", "the temporary folder", e);
    }
    file.toFile().deleteOnExit();
    AtomicFile.write(file, out -> write(out, (int) Math.round(Math.sqrt(triangles / 2.0))));
  }

  public BenchView view() {
    return new BenchView(
        "terrain",
        file.toString(),
        new Vector3d(0, 0.7, 1),
        new Vector3d(0, 0, 0.15),
        EyeState.at(0.5, 0.5));
  }

  private static void write(OutputStream stream, int cells) throws IOException {
    int side = cells + 1;
    DataOutputStream out = new DataOutputStream(stream);
    String header =
        "ply\nformat binary_big_endian 1.0\nelement vertex "
            + side * side
            + "\nproperty float x\nproperty float y\nproperty float z\nelement face "
            + 2 * cells * cells
            + "\nproperty list uchar int vertex_indices\nend_header\n";
    out.write(header.getBytes(US_ASCII));
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        double x = 2.0 * column / cells - 1;
        double z = 2.0 * row / cells - 1;
        out.writeFloat((float) x);
        out.writeFloat((float) height(x, z));
        out.writeFloat((float) z);
      }
    }
    for (int cell = 0; cell < cells * cells; cell++) {
      int corner = cell + cell / cells;
      face(out, corner, corner + side, corner + 1);
      face(out, corner + 1, corner + side, corner + side + 1);
    }
  }

  private static double height(double x, double z) {
    double height = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      double frequency = 5 << octave;
      height +=
          0.35
              / frequency
              * Math.sin(frequency * (x + 0.4 * z) + octave)
              * Math.cos(frequency * (z - 0.3 * x));
    }
    return height;
  }

  private static void face(DataOutputStream out, int a, int b, int c) throws IOException {
    out.writeByte(3);
    out.writeInt(a);
    out.writeInt(b);
    out.writeInt(c);
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw BadInputException.cannot("delete", file, e);
    }
  }
}

package fovlight.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A growing CSV file. Each row is one write, so the file is whole however the program ends. */
public final class RowFile implements AutoCloseable {
  private final Path file;
  private final OutputStream out;

  public RowFile(Path file) {
    this.file = file;
    FileGuard.writing(file);
    try {
      out = Files.newOutputStream(file);
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  /** No cell may need quotes. */
  public void add(Stream<String> cells) {
    try {
      out.write(cells.collect(Collectors.joining(",", "", "\n")).getBytes(UTF_8));
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }
}

package fovlight.internal.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party data that may lie beside the checkout. A test is skipped without it. */
public final class SharedData {
  private SharedData() {}

  public static Path path(String name) {
    Path path = Path.of("..", "shared", name);
    assumeTrue(Files.exists(path), path + " is not there");
    return path;
  }
}

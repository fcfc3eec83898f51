package fovlight.internal.hardware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An outside program. Without it a test is skipped, or fails in CI. */
public final class Tool {
  private Tool() {}

  public static void require(String name) {
    boolean found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    assertThat(found || !"true".equals(System.getenv("CI"))).as(name + " is installed").isTrue();
    assumeTrue(found, name + " is not installed");
  }

  /** Returns all that it printed. */
  public static String run(String name, Object... arguments)
      throws IOException, InterruptedException {
    require(name);
    List<String> command = new ArrayList<>(List.of(name));
    Arrays.stream(arguments).forEach(argument -> command.add(argument.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}

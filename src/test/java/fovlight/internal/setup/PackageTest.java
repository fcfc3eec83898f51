package fovlight.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.opencl.SignalChaining;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher, and the real package away from the checkout. */
@EnabledOnOs(OS.LINUX)
class PackageTest {
  @TempDir static Path folder;

  private static Run run(String script) throws Exception {
    return Shell.run(
        folder,
        Map.of(
            "ROOT",
            Path.of("").toAbsolutePath().toString(),
            "JAVA",
            System.getProperty("java.home") + "/bin/java",
            "LC_ALL",
            "C"),
        script);
  }

  @BeforeAll
  static void build() throws Exception {
    run("\"$ROOT/fovlight\" --version; cp \"$ROOT/target/fovlight.jar\" .").succeeded();
  }

  @Test
  void bothReadNamesOutsideAsciiInTheCLocale() throws Exception {
    String script =
        """
        name=$(printf 'caf\\303\\251 \\346\\235\\261.toml')
        "$JAVA" -jar fovlight.jar display prototype-300 --toml > "$name"
        "$JAVA" -jar fovlight.jar display "$name"
        "$ROOT/fovlight" display "$name"
        rm "$name"
        """;
    Run run = run(script).succeeded();
    assertThat(run.out().lines().filter(line -> line.contains("9.8 mm square"))).hasSize(2);
  }

  @Test
  void noDeviceIsOneClearMessage() throws Exception {
    Run run = run("mkdir none; OCL_ICD_VENDORS=$PWD/none \"$ROOT/fovlight\" devices");
    run.refusedWith("no OpenCL device", "pocl-opencl-icd");
    assertThat(run.err().lines()).hasSize(1);
  }

  @Test
  void holdsKernelsDisplaysAndEverySystemsNatives() throws Exception {
    try (ZipFile jar = new ZipFile(folder.resolve("fovlight.jar").toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names).contains("kernels/perception/retina.cl", "calibration/prototype.toml");
      for (String library : List.of("JOCL", "lwjgl", "assimp", "lwjgl_stb")) {
        for (String suffix : List.of("so", "dll", "dylib")) {
          assertThat(names).anyMatch(n -> n.matches(".*/(lib)?" + library + "[^/]*\\." + suffix));
        }
      }
    }
  }

  @Test
  void divisionByZeroStillThrowsUnderABareJavaJar() throws Exception {
    Path classes =
        Path.of(Divide.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.writeString(
        folder.resolve("manifest"),
        "Main-Class: %s\nClass-Path: fovlight.jar %s\n"
            .formatted(Divide.class.getName(), classes.toUri()));
    String script = "\"${JAVA%/*}/jar\" cfm divide.jar manifest; \"$JAVA\" -jar divide.jar";
    assertThat(run(script).succeeded().out()).contains("threw");
  }

  /** Starts as the program does. */
  public static final class Divide {
    private Divide() {}

    public static void main(String[] args) {
      SignalChaining.ensure();
      new Context(Device.choose(null)).close();
      try {
        System.out.println(7 / args.length);
      } catch (ArithmeticException e) {
        System.out.println("threw");
      }
    }
  }
}

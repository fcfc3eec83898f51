package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Device;
import fovlight.internal.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run in a process of its own, whose folders fail it or which is killed. */
@EnabledOnOs(OS.LINUX)
class BrokenMachineTest {
  /** Writes past a few kilobytes fail, as on a full disk. */
  private static final String FULL_DISK = "ulimit -f 16";

  @TempDir Path folder;
  private Path temporary;

  @BeforeEach
  void makeFolderAndModel() throws IOException {
    temporary = Files.createDirectory(folder.resolve("tmp"));
    Files.writeString(folder.resolve("a.off"), "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n");
  }

  @Test
  void anUnwritableHomeIsNamed() throws Exception {
    assumeTrue(Device.all().stream().allMatch(Device::isPocl));
    // Not even root can make a folder inside a file.
    Path home = Files.createFile(folder.resolve("home"));
    String setUp = "unset POCL_CACHE_DIR XDG_CACHE_HOME; export HOME=\"$PWD/home\"";
    Run run = finish(setUp, "devices");
    run.refusedWith(home.getFileName() + "/.cache/pocl", "cannot write", "POCL_CACHE_DIR");
    assertThat(run.err()).doesNotContain("no OpenCL device").hasLineCount(1);
    finish(setUp + " POCL_CACHE_DIR=\"$PWD/cache\"", "devices").succeeded();
  }

  @Test
  void aFullTemporaryFolderIsNamedAndLeftClean() throws Exception {
    Run run = finish(FULL_DISK, "devices");
    run.refusedWith(temporary + ": cannot write", "java.io.tmpdir");
    assertThat(run.err()).doesNotContain("no OpenCL device").hasLineCount(1);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aTemporaryFolderThatFillsLaterIsNotTakenForADamagedFile() throws Exception {
    finish(":", "devices").succeeded();
    finish(FULL_DISK, "render", "a.off", "-o", "a.png").refusedWith(temporary + ": cannot write");
    PngFile.write(folder.resolve("a.png"), Raster.blank(8, 8));
    finish(FULL_DISK, "compare", "a.png", "a.png").refusedWith(temporary + ": cannot write");
  }

  @Test
  void aLibraryThatAFullDiskCutShortIsUnpackedAgain() throws Exception {
    finish(":", "devices").succeeded();
    Path library = temporary("libJOCL").get(0);
    byte[] whole = Files.readAllBytes(library);
    Files.write(library, Arrays.copyOf(whole, 16_384));
    finish(":", "devices").succeeded();
    assertThat(library).hasBinaryContent(whole);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledRunLeavesNoImportWorkerOrFolder(boolean forcibly) throws Exception {
    try (Child child = start(":", "render", "a.off", "-o", "a.png")) {
      Process run = child.process();
      child.await("the worker", () -> worker(run).isPresent());
      ProcessHandle worker = worker(run).orElseThrow();
      try {
        // Held still, the worker cannot finish before the signal comes.
        signal("STOP", worker);
        child.await("the job", () -> !temporary("fovlight-").isEmpty());
        signal(forcibly ? "KILL" : "TERM", run.toHandle());
        assertThat(child.finish().err()).doesNotContain("damaged").doesNotContain("failed");
        if (forcibly) {
          signal("CONT", worker);
          for (int tries = 0; tries < 3000 && isRunning(worker); tries++) {
            Thread.sleep(40);
          }
        }
        assertThat(isRunning(worker)).isFalse();
        assertThat(temporary("fovlight-")).isEmpty();
      } finally {
        worker.destroyForcibly();
      }
    }
  }

  private static Optional<ProcessHandle> worker(Process run) {
    return run.children()
        .filter(child -> child.info().commandLine().orElse("").contains("AssimpWorker"))
        .findAny();
  }

  /** An orphan that nobody has reaped is still alive to Java, but has no command any more. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private static void signal(String name, ProcessHandle process) throws Exception {
    String kill = "kill -" + name + " " + process.pid();
    assertThat(new ProcessBuilder("/bin/sh", "-c", kill).start().waitFor()).isZero();
  }

  private List<Path> temporary(String prefix) {
    return Stream.of(temporary.toFile().listFiles((in, name) -> name.startsWith(prefix)))
        .map(File::toPath)
        .toList();
  }

  private Run finish(String setUp, String... arguments) throws Exception {
    try (Child child = start(setUp, arguments)) {
      return child.finish();
    }
  }

  private Child start(String setUp, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", setUp + "; exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    command.addAll(List.of("-Djava.io.tmpdir=" + temporary, "-Duser.home=" + folder, "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    return new Child(new ProcessBuilder(command).directory(folder.toFile()), folder);
  }
}

package fovlight.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a toy checkout, with stand-ins for Java, Maven and apt-get, and no OpenCL. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final String TOOLS =
      "cat cksum cp dirname env find flock grep locale mkdir mv readlink rm sed sleep sort uname";

  @TempDir Path folder;

  @BeforeEach
  void makeAMachine() throws Exception {
    Shell.run(
            folder,
            Map.of("LAUNCHER", Path.of("fovlight").toAbsolutePath().toString(), "TOOLS", TOOLS),
            """
            mkdir -p bin jdk/bin 'my checkout/kernels'
            for tool in $TOOLS; do ln -s "$(command -v "$tool")" bin/; done
            cp "$LAUNCHER" 'my checkout/'
            echo '<directory>kernels</directory>' > 'my checkout/pom.xml'
            echo 1 > 'my checkout/kernels/a.cl'
            ln -s '../my checkout/fovlight' bin/fovlight
            echo 'JAVA_VERSION="17.0.1"' > jdk/release
            """)
        .succeeded();
    tool("jdk/bin/javac", "");
    tool(
        "jdk/bin/java",
        "case $* in *render*--help) echo --device=DEVICE;; *) printf '<%s>' \"$@\";; esac");
    tool(
        "bin/mvn",
        """
        for a; do case $a in -Dfovlight.build=*) work=${a#*=};; esac; done
        echo compiling; sleep 0.2; mkdir "$work"; : > "$work/fovlight.jar"
        """);
    tool("bin/apt-get", "echo \"APT $*\"");
    tool("bin/ldconfig", "");
    tool("bin/id", "echo 0");
  }

  /** JUnit would warn of each link to a real tool. */
  @AfterEach
  void removeTheLinks() throws Exception {
    Shell.run(folder, Map.of(), "rm -r bin").succeeded();
  }

  private void tool(String name, String script) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script).toFile().setExecutable(true);
  }

  private Run run(String script) throws Exception {
    return Shell.run(
        folder,
        Map.of("PATH", folder + "/bin", "JAVA_HOME", folder + "/jdk"),
        "unset OCL_ICD_VENDORS OCL_ICD_FILENAMES; " + script);
  }

  @Test
  void buildsOnceForTwoStartsAndAgainOnlyAfterAChange() throws Exception {
    Run both = run("fovlight display 'a b' & fovlight display; wait").succeeded();
    assertThat(both.err()).containsOnlyOnce("compiling");
    assertThat(both.out()).contains("<display><a b>").doesNotContain("compiling");
    assertThat(run("fovlight display").succeeded().err()).isEmpty();
    assertThat(run("rm my*/kernels/a.cl; fovlight display").err()).contains("compiling");
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    tool("bin/mvn", "exit 1");
    Run run = run("fovlight display");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("the build failed");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void rootGetsOpenClOnlyWhenItIsNeededAndNotChosen() throws Exception {
    assertThat(run("fovlight render").succeeded().err())
        .containsPattern("APT install .*pocl-opencl-icd ocl-icd-libopencl1");
    assertThat(run("fovlight display; fovlight render --help").err()).isEmpty();
    assertThat(run("OCL_ICD_VENDORS=/none fovlight render").err()).isEmpty();
  }

  @Test
  void anotherUserWhoCannotBeAskedIsToldTheCommand() throws Exception {
    tool("bin/id", "echo 1000");
    assertThat(run("fovlight devices").err())
        .contains("run: apt-get install pocl-opencl-icd")
        .doesNotContain("APT");
  }

  @Test
  void installsMavenOrNamesTheStep() throws Exception {
    tool("bin/apt-get", "case $* in install*maven) cp spare bin/mvn;; esac");
    assertThat(run("mv bin/mvn spare; fovlight display").succeeded().err())
        .contains("installing maven", "compiling");
    Run elsewhere = run("rm -r bin/mvn bin/apt-get my*/target; fovlight display");
    assertThat(elsewhere.status()).isEqualTo(1);
    assertThat(elsewhere.err()).contains("needs Maven");
  }
}

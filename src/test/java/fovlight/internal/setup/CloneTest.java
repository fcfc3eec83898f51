package fovlight.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's clone, in a path with spaces: its launcher, its package and its Maven artifact. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class CloneTest {
  /** It needs Assimp's native library and its process. */
  private static final String MODEL = "OFF\n3 1 0\n0 0 0\n1 0 1\n0 1 0\n3 0 1 2\n";

  private static final String RENDER =
      " render 'my model.off' --display small.toml --gaze 0.75,0.5 --time 2 -o ";

  @TempDir static Path folder;
  private static Path work;
  private static Path expected;

  private static Run run(String script) throws Exception {
    String cache = System.getProperty("user.home") + "/.m2/repository";
    Map<String, String> variables =
        Map.of(
            "ROOT", Path.of("").toAbsolutePath().toString(),
            "TOP", folder.toString(),
            "CLONE", folder.resolve("my clone").toString(),
            "CACHE", System.getProperty("localRepository", cache),
            "JAVA_HOME", System.getProperty("java.home"));
    return Shell.run(work, variables, script);
  }

  /** Clones a commit of the files as they are, so that changes in hand are tested too. */
  @BeforeAll
  static void cloneByUrl() throws Exception {
    work = Files.createDirectory(folder.resolve("my work"));
    assumeTrue(
        run("command -v git && command -v mvn").status() == 0
            || "true".equals(System.getenv("CI")));
    run("""
        unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
        export GIT_CONFIG_GLOBAL=/dev/null
        git init -q --bare "$TOP/origin.git"
        origin() { git -C "$ROOT" --git-dir="$TOP/origin.git" --work-tree=. "$@"; }
        origin add -A
        origin -c user.name=test -c user.email=test@example.invalid commit -q -m Snapshot
        git clone -q "file://$TOP/origin.git" "$CLONE"
        """)
        .succeeded();
    Path model = Files.writeString(work.resolve("my model.off"), MODEL);
    Path display = Files.writeString(work.resolve("small.toml"), SmallDisplay.TOML);
    expected = folder.resolve("expected.png");
    Run.fovlight(
            "render", model, "--display", display, "--gaze=0.75,0.5", "--time=2", "-o", expected)
        .succeeded();
  }

  /** JUnit would warn of each link that leaves its folder. */
  @AfterAll
  static void removeTheLinks() throws Exception {
    run("rm -rf \"$TOP/repository\"").succeeded();
  }

  @Test
  void theCloneAndItsPackageRenderFromAnotherFolder() throws Exception {
    run("\"$CLONE/fovlight\"" + RENDER + "clone.png").succeeded();
    run("cp \"$CLONE/target/fovlight.jar\" .; \"$JAVA_HOME/bin/java\" -jar fovlight.jar"
            + RENDER
            + "jar.png")
        .succeeded();
    assertSamePicture("clone.png");
    assertSamePicture("jar.png");
    run("\"$JAVA_HOME/bin/javac\" -Xlint:all -Werror -cp fovlight.jar -d . \"$CLONE\"/examples/*.java")
        .succeeded();
  }

  /** A repository of its own shares the cached libraries, but never a Fovlight installed there. */
  @Test
  void theExampleBuildsAgainstTheInstalledArtifact() throws Exception {
    String script =
        """
        mkdir "$TOP/repository"
        for group in "$CACHE"/*; do
          case ${group##*/} in fovlight | '*') ;; *) ln -s "$group" "$TOP/repository" ;; esac
        done
        export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}"
        maven() { mvn -B -q "-Dmaven.repo.local=$TOP/repository" "$@" >&2; }
        (cd "$CLONE" && maven -Dmaven.test.skip=true install)
        cp -R "$CLONE/examples" 'my project'
        cd 'my project'
        maven compile exec:exec '-Dscene=../my model.off' -Ddisplay=../small.toml
        """;
    assertThat(run(script).succeeded().err()).contains("sweep-2.png: 480 x 240");
    assertSamePicture("my project/sweep-2.png");
  }

  private static void assertSamePicture(String name) throws IOException {
    assertThat(pixels(work.resolve(name))).isEqualTo(pixels(expected));
  }

  private static int[] pixels(Path file) throws IOException {
    return ImageIO.read(file.toFile()).getRGB(0, 0, 480, 240, null, 0, 480);
  }
}

package fovlight.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.testing.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SlurmTest {
  private static final String ODD = "a b'\"$(touch x)`touch x`;%j\\*\r\n#SBATCH --bad";

  @TempDir Path folder;

  private Object[] render(Object frames, Object... more) {
    Object[] common = {"render", "orrery", "--display", folder.resolve("small.toml"), "--left-eye"};
    Object[] sequence = {"--frames=1:3", "--fps", 1, "-o", frames + "/" + ODD + "%02d.exr"};
    return Stream.of(common, sequence, more).flatMap(Arrays::stream).toArray();
  }

  @Test
  void failedPartsRunAgainAndFramesEqualALocalRuns() throws Exception {
    Tiny.display(folder);
    Path work = Files.createDirectory(folder.resolve(ODD));
    Path frames = work.resolve(ODD);
    try (OneNodeSlurm slurm = new OneNodeSlurm(folder)) {
      slurm.start();
      ProcessBuilder submit =
          Tiny.process(render(ODD, "--slurm=2", "--sbatch=--hold")).directory(work.toFile());
      assertThat(slurm.run(submit).succeeded().out()).contains("2 of 2 parts as Slurm job 1");
      slurm.run(submit).refusedWith("still has parts");
      // Part 2 will find a folder where its only frame should go.
      Path obstacle = Files.createDirectory(frames.resolve(ODD + "02.exr"));
      assertThat(slurm.run(Tiny.process("slurm", "status", frames)).out()).contains("2 pending");
      slurm.run("scontrol", "release", "1");
      slurm.awaitEmptyQueue();
      assertThat(slurm.run(Tiny.process("slurm", "status", frames)).succeeded().out())
          .contains("1 done, 1 failed", "it is a folder");

      Files.delete(obstacle);
      String retried = slurm.run(Tiny.process("slurm", "retry", frames)).succeeded().out();
      assertThat(retried).contains("1 of 2 parts");
      slurm.run("scontrol", "release", retried.substring(retried.lastIndexOf(' ')).strip());
      slurm.awaitEmptyQueue();
      assertThat(slurm.run(Tiny.process("slurm", "status", frames)).out()).contains("2 done");
    }
    Path local = folder.resolve("local");
    Run.fovlight(render(local)).succeeded();
    assertThat(Tiny.names(local)).hasSize(3);
    for (String name : Tiny.names(local)) {
      assertThat(frames.resolve(name)).hasSameBinaryContentAs(local.resolve(name));
    }
    assertThat(Tiny.names(work)).containsExactly(ODD);
    assertThat(Run.fovlight(render(local, "--slurm=9")).succeeded().out())
        .contains("every frame is finished");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPartOnAnotherClusterIsFollowedAndNeedsNoLocale() throws Exception {
    Tiny.display(folder);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.writeString(bin.resolve("sbatch"), "#!/bin/sh\necho '7;far'\n");
    Files.writeString(
        bin.resolve("squeue"),
        "#!/bin/sh\ncase \"$*\" in *--clusters=far) printf 'CLUSTER: far\\n7 1 RUNNING\\n';; esac\n");
    // A script holds the names, as this test's own locale may not be able to.
    Files.writeString(
        folder.resolve("user.sh"),
        """
    set -e
    chmod +x bin/*
    export PATH="$PWD/bin:$PATH" LC_ALL=C.UTF-8
    trap 'rm -r é日' EXIT
    "$@" render orrery --display small.toml --frames=1 -o é日/%d.png --slurm=1 --sbatch=-Mfar
    "$@" slurm status é日
    (unset LC_ALL LC_CTYPE LANG; SLURM_ARRAY_TASK_ID=1 sh é日/slurm/job.sh)
    test -s é日/1.png
    """);
    ProcessBuilder user = Tiny.process().directory(folder.toFile());
    user.command().addAll(0, List.of("sh", "user.sh"));

    try (Child child = new Child(user, folder)) {
      assertThat(child.finish().succeeded().out()).contains("1 running");
    }
  }

  @Test
  void badOptionsAreRefused() {
    Run.fovlight(render(folder, "--slurm=0")).refusedWith("from 1 to 1000");
    Run.fovlight(render(folder, "--slurm=2", "--shard=1/2")).refusedWith("not both");
    Run.fovlight(render(folder, "--slurm=2", "--sbatch=gpu")).refusedWith("one whole option");
    Run.fovlight("slurm", "status", folder).refusedWith("no Slurm job");
  }
}

package fovlight.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.cli.Run;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFileTest {
  private static final TrialTiming SHOWING =
      new TrialTiming(
          List.of(), List.of(1000.0, 500.0, 4000.0), 1, 0, Double.NaN, 0, Double.NaN, "");
  private static final Study STUDY = Studies.sunStudy("Zoë \"Z\", 2", 7, 1, null);

  @TempDir Path folder;

  private Path answered(String name, Study study, int trials) {
    Path file = folder.resolve(name);
    try (ResultsFile results = ResultsFile.open(file, study)) {
      for (int trial = 0; trial < trials; trial++) {
        results.add(SHOWING, "same", 321);
      }
    }
    return file;
  }

  private static void assertRefusedAndKept(Path file, Study study, String why) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> ResultsFile.open(file, study))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(why);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aFileCutAnywhereResumesAfterItsLastWholeRow() throws IOException {
    byte[] whole = Files.readAllBytes(answered("whole.csv", STUDY, 2));
    int lines = 0;
    for (int length = 0; length < whole.length; length++) {
      lines += whole[length] == '\n' ? 1 : 0;
      if (length < 20 || length % 29 == 0 || nearLineEnd(whole, length)) {
        Files.write(folder.resolve("cut.csv"), Arrays.copyOf(whole, length));
        List<Map<String, String>> rows = Studies.rows(answered("cut.csv", STUDY, 1));
        assertThat(rows).as("cut at " + length).hasSize(Math.max(1, lines));
        assertThat(rows).allMatch(row -> STUDY.subject().equals(row.get("subject")));
        assertThat(rows.get(rows.size() - 1)).containsEntry("trial", "" + rows.size());
      }
    }
  }

  private static boolean nearLineEnd(byte[] bytes, int at) {
    for (int near = at - 8; near < Math.min(bytes.length, at + 4); near++) {
      if (bytes[near] == '\n') {
        return true;
      }
    }
    return false;
  }

  @Test
  void anotherRunsDataIsNeverTouched() throws IOException {
    Path file = answered("a.csv", Studies.sunStudy("P1", 7, 1, null), 2);
    assertRefusedAndKept(
        file, Studies.sunStudy("P2", 7, 1, null), "subject P1, but this run has P2");
    assertRefusedAndKept(file, Studies.sunStudy("P1", 8, 1, null), "seed 7, but this run has 8");
    assertRefusedAndKept(
        file, Studies.sunStudy("P1", 7, 2, null), "time-scale=1, but this run has time-scale=2");
    String text = Files.readString(file);
    Study same = Studies.sunStudy("P1", 7, 1, null);
    Files.writeString(file, text.replace(",1\n", ",2\n"));
    assertRefusedAndKept(file, same, "study_version 2");
    Files.writeString(file, text.replaceFirst(",same,,", ","));
    assertRefusedAndKept(file, same, ":2: the row is damaged");
    assertRefusedAndKept(Files.writeString(file, "notes"), same, "not a results file");
  }

  @Test
  void aRunOfAnEarlierGenerationGoesOnWithOneWarning() throws IOException {
    Display display = DisplayReader.parse("small", Studies.LIGHT_FIELD_TOML);
    Protocol sun =
        new SunProtocol(7, display, "checks", name -> Studies.SCENE, new Vector2d(0.5), 1);
    List<String> said = new ArrayList<>();
    Study study =
        new Study(
            sun,
            "P1",
            7,
            display,
            "small",
            Viewer.DEFAULT,
            Study.Screen.NONE,
            true,
            1,
            null,
            2.5,
            said::add);
    Path file = answered("a.csv", study, 1);
    answered("a.csv", study, 1);
    assertThat(said).isEmpty();
    String earlier = Files.readString(file).replace(" method-generation=2", "");
    Files.writeString(file, earlier);

    answered("a.csv", study, 1);

    assertThat(said).singleElement().asString().contains("made differently", "another file");
    assertThat(Files.readString(file)).startsWith(earlier).containsOnlyOnce("method-generation=2");
    assertThat(STUDY.settings().toString()).as("a flat monitor").doesNotContain("generation");
  }

  @Test
  void aRunThatCannotBeCarriedOutStartsNoFile() {
    Path file = folder.resolve("a.csv");
    Map.of(
            "sun --display quilt-go", "not a screen",
            "hussain --display prototype", "needs a flat monitor",
            "swafford --block terrain=nowhere.obj", "no such file",
            "swafford --quality 2", "for the protocol sun",
            "sun --screen none", "needs --simulate")
        .forEach(
            (words, why) -> {
              List<Object> command =
                  new ArrayList<>(List.of("study", "run", "--subject=a", "-o", file));
              command.addAll(List.of(words.split(" ", -1)));
              Run.fovlight(command.toArray()).refusedWith(why);
            });
    assertThat(file).doesNotExist();
  }

  @Test
  void aFileThatIsReplacedMeanwhileStopsTheRun() throws IOException {
    Path file = folder.resolve("a.csv");
    try (ResultsFile results = ResultsFile.open(file, STUDY)) {
      Files.move(Files.copy(file, folder.resolve("b.csv")), file, StandardCopyOption.ATOMIC_MOVE);
      assertThatThrownBy(() -> results.add(SHOWING, "same", 1))
          .hasMessageContainingAll("trial 1's answer, same", "replaced");
    }
  }

  @Test
  void namesStayTextAndComeBackInTheAnalysis() {
    for (String name : List.of("=1+1", "007", "-x", "@a", "'q", "TRUE", "Mar1")) {
      Path file = answered(name.hashCode() + ".csv", Studies.sunStudy(name, 7, 1, null), 20);
      assertThat(Studies.rows(file).get(0)).containsEntry("subject", "'" + name);
      assertThat(Run.fovlight("study", "analyze", file).succeeded().err())
          .contains("subject '" + name + "' has 20 of 42 trials");
    }
  }

  @Test
  void theAnalysisSkipsATornRowAndRefusesDoubtfulPools() throws IOException {
    Path file = answered("a.csv", STUDY, 42);
    String text = Files.readString(file);
    Run.fovlight("study", "analyze", file, file).refusedWith("trial 1 of subject", "is also in");
    Path other = folder.resolve("b.csv");
    Files.writeString(other, text.replace("simulated", "person"));
    Run.fovlight("study", "analyze", file, other).refusedWith("cannot be pooled");
    Files.writeString(other, text.replace(",1\n", ",2\n"));
    Run.fovlight("study", "analyze", other).refusedWith("study_version is '2'");
    Files.writeString(other, text.substring(0, text.length() - 30));
    Run run = Run.fovlight("study", "analyze", other).succeeded();
    assertThat(run.err()).contains(":43: the last row is cut short");
    assertThat(run.out()).contains("1 simulated observer, 41 trials");
  }
}

package fovlight.internal.study.analysis;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values that no paper gives are SciPy's. */
class AnalysisTest {
  private static final String WIDE =
      """
      subject,a,b,c,d
      1,3.5,4,7,6
      2,2,4.5,5,9
      3,5,5,8.25,7
      4,4,7,6,9.5
      5,1,2,6,4
      """;
  private static final String LONG = "subject,condition,score\n1,a,1\n1,b,2\n2,a,2\n2,b,5\n";
  private static final String TRIALS = "subject,protocol,block,condition,expected,answer,void\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
  }

  private static Run analyze(Object... arguments) {
    return Run.fovlight(
        Stream.concat(Stream.of("study", "analyze"), Stream.of(arguments)).toArray());
  }

  private static JsonNode json(Object... files) throws IOException {
    Run run = analyze(Stream.concat(Stream.of("--json"), Stream.of(files)).toArray());
    return new ObjectMapper().readTree(run.succeeded().out());
  }

  private static void assertNear(JsonNode json, String pointer, double expected) {
    assertThat(json.at(pointer).asDouble()).as(pointer).isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void sunsTableGivesThePapersFigures() throws IOException {
    JsonNode json = json(SharedData.path("reference/sun-table1.csv"));
    assertThat(json.at("/anova/f").asDouble()).isCloseTo(121.06, within(0.005));
    assertThat(json.at("/anova/df")).hasToString("[2,26]");
    assertThat(json.at("/pairs/0/a").asText() + json.at("/pairs/0/b").asText())
        .isEqualTo("fullfoveated");
    assertThat(json.at("/pairs/0/p").asDouble()).isCloseTo(0.667, within(0.0005));
    for (String pointer : List.of("/anova/p", "/pairs/1/p", "/pairs/2/p")) {
      assertThat(json.at(pointer).asDouble()).isStrictlyBetween(0.0, 0.0001);
    }
  }

  @Test
  void theAnovaAndThePairsAgreeWithSciPy() throws IOException {
    JsonNode json = json(file(WIDE));
    assertNear(json, "/anova/f", 9.4400705);
    assertNear(json, "/anova/p", 0.00175843);
    assertNear(json, "/anova/epsilon", 0.4060827);
    assertNear(json, "/anova/p_greenhouse_geisser", 0.02628405);
    assertNear(json, "/pairs/0/t", -2.4188316);
    assertNear(json, "/pairs/0/p", 6 * 0.07285506);
    assertNear(json, "/pairs/5/p_uncorrected", 0.6379677);
    assertNear(json, "/pairs/5/p", 1);
  }

  @Test
  void tablesAsSpreadsheetsSaveThemGiveTheSame() throws IOException {
    JsonNode clean = json(file(WIDE));
    String german =
        "\uFEFFSubject scores, by condition\r\n;;;;\r\n"
            + WIDE.replace("subject", "Participant").replace(',', ';').replace('.', ',')
            + ";;;;\nMean;3,1;4,5;6,45;7,1\nSD;1;1;1;1\n";
    assertThat(json(Files.write(folder.resolve("de.csv"), german.getBytes(UTF_16LE))))
        .isEqualTo(clean);
    String turned =
        "condition\t#1\t#2\t#3\t#4\t#5\na\t3.5\t2\t5\t4\t1\nb\t4\t4.5\t5\t7\t2\n"
            + "c\t7\t5\t8.25\t6\t6\nd\t6\t9\t7\t9.5\t4";
    assertThat(json(file(turned))).isEqualTo(clean);
    assertThat(json(file(WIDE.replaceAll("\n(\\d)", "\n#$1")))).isEqualTo(clean);
    String noted = WIDE.replaceAll("(?m)^(\\d)", "\"came late,\n\"\"tired\"\"\",$1");
    assertThat(json(file("note," + noted))).isEqualTo(clean);
    String firstFour = WIDE.substring(0, WIDE.indexOf("\n5,"));
    String fifth = "Score (%),CONDITION,Subject ID\n1,A,p5\n\n2, B ,P5\n6,c,p5\n4,\"d\",p5\n";
    assertThat(json(file(firstFour), file(fifth))).isEqualTo(clean);
  }

  @Test
  void summariesAreFoundByTheirValuesInAnyLanguage() throws IOException {
    String scores = "subject,a,b\nIda,3,8\nJon,5,6\nKai,10,13\n";
    JsonNode clean = json(file(scores));
    for (String table :
        List.of(
            scores + "Moyenne,6,9\nÉcart type,3.61,3.61\nEffectif,3,3\n",
            scores + "合計,18,27\n",
            scores + "Mean,6,9\nStreuung,2.94,2.94\n",
            "subject,a,b,Summe\nIda,3,8,11\nJon,5,6,11\nKai,10,13,23\nGesamt,18,27,45\n",
            "subject,a,b,Media\nIda,3,8,5.5\nJon,5,6,5.5\nKai,10,13,11.5\nDE,3.61,3.61,\n",
            "subject,a,b,b-a\nIda,3,8,5\nJon,5,6,1\nKai,10,13,3\n",
            "subject,a,b\nM,6,9\nP1,3,8\nP2,5,6\nP3,10,13\n",
            "condition,1,2,3,Ø\na,3,5,10,6\nb,8,6,13,9\n",
            "subject,method,ms\n1,a,3\n2,a,5\n3,a,10\nM,a,6\n1,b,8\n2,b,6\n3,b,13\nM,b,9\n")) {
      Path path = file(table);
      assertThat(json(path)).as(table).isEqualTo(clean);
      assertThat(analyze(path).err()).contains("taken for a summary");
    }
  }

  @Test
  void aSubjectWhoHappensToBeAverageStays() throws IOException {
    for (String table :
        List.of(
            "subject,a,b,c,d\nIda,1,5,2,4\nJon,5,2,5,1\nKai,4,1,1,5\nLea,3,3,3,3\n",
            "subject,a,b\nP1,10,25\nP2,30,65\nP3,20,45\n",
            "subject,a,b\nIda,3,5\nJon,5,6\nKai,4,7\nLea,4,6\n")) {
      assertThat(analyze(file(table)).succeeded().err()).isEmpty();
      assertThat(json(file(table)).at("/subjects").asLong()).isEqualTo(table.lines().count() - 1);
    }
  }

  @Test
  void thousandsAreReadOrQuestioned() throws IOException {
    String table = "subject;a;b\n1;1_200;1_500\n2;800;950\n";
    for (String separator : List.of(" ", "'", "\u00A0", "\u202F")) {
      assertNear(json(file(table.replace("_", separator))), "/conditions/0/mean", 1000);
    }
    analyze(file(table.replace('_', '.'))).refusedWith(":2", "'1.200' is ambiguous");
    assertNear(json(file("subject;a;b\n1;1.200.000;3\n2;0;5\n")), "/conditions/0/mean", 600_000);
    assertThat(analyze(file("subject;a;b\n1;1.200;1.500\n2;1.300;1.900\n")).succeeded().err())
        .contains("'1.200'", "thousands");
    assertThat(analyze(file("subject,a,b\n1,66.667,100\n2,33.333,50\n")).succeeded().err())
        .isEmpty();
  }

  @Test
  void ignoredColumnsAreNamed() throws IOException {
    assertThat(analyze(file(LONG.replace("score", "score,Age"))).succeeded().err())
        .contains("ignored: 'Age'");
    assertThat(analyze(file("subject,a,b,Hand\n1,1,2,left\n2,2,5,right\n")).succeeded().err())
        .contains("'Hand'");
    assertThat(json(file("#,subject,a,b\n1,1,1,2\n2,2,2,5\n"))).isEqualTo(json(file(LONG)));
  }

  @Test
  void faultsAreNamedWithTheirPlace() throws IOException {
    Path gap = file(LONG.replace("2,b,5", "2,b,"));
    analyze(gap).refusedWith(gap + ":5", "subject '2' in condition 'b' is missing");
    analyze(file(LONG.replace("2,b,5\n", ""))).refusedWith(":4", "no score in condition 'b'");
    analyze(file(LONG + "1,A,7\n")).refusedWith(":6", "a second score", ":2");
    analyze(file(LONG.replace("5", "five")))
        .refusedWith(":5", "'five' in column 3 is not a number");
    analyze(file(LONG.replace("5", "5,5"))).refusedWith(":5", "semicolons");
    analyze(file(LONG.replace("2,b", ",b"))).refusedWith(":5", "the subject is missing");
    analyze(file("subject;a;b\n1;950;1,234\n2;870;990\n")).refusedWith(":2", "ambiguous");
    analyze(file("subject,condition,score\n1,a,1\n2,a,2\n")).refusedWith("two conditions");
    analyze(file("subject,condition,score\n")).refusedWith("no rows");
    analyze(file("who,what,much\n1,a,1\n")).refusedWith("name the columns");
    analyze(file("")).refusedWith("empty");
    analyze(file("PK\u0003\u0004")).refusedWith("save the sheet as CSV");
    analyze(file(LONG), file(TRIALS + "1,sun,1,full,same,same,\n")).refusedWith("together");
    analyze(file(TRIALS + "1,sun,1,full,same,maybe,\n")).refusedWith(":2", "'maybe'");
    analyze(file(TRIALS + "1,sun,1,full,,same,\n1,hussain,1,blur,1,1,\n"))
        .refusedWith(":3", "each protocol by itself");
  }

  @Test
  void whatTheDataDoNotDefineIsNull() throws IOException {
    Path even = file("subject,a,b\n1,0.1,0.3\n2,0.7,0.9\n3,1.1,1.3\n");
    assertThat(json(even).at("/anova/f").isNull()).isTrue();
    assertThat(json(even).at("/pairs/0/p").isNull()).isTrue();
    assertThat(analyze(even).err()).contains("F is not defined");
    Path alone = file("subject,a,b\n1,1,2\n");
    assertThat(json(alone).at("/anova").isNull()).isTrue();
    assertNear(json(alone), "/conditions/1/mean", 2);
    for (Path table : List.of(even, alone, file("subject,a,b\n1,0,0\n2,0,0\n"))) {
      analyze(table, "--plot", folder.resolve("plot.png")).succeeded();
    }
  }

  @Test
  void aVoidTrialCountsNeitherWay() throws IOException {
    String rows =
        """
        1,sun,1,full,same,same,
        1,sun,1,full,same,different,gaze lost
        1,sun,1,foveated,different,same,
        1,sun,1,foveated,different,different,
        1,sun,1,uniform,different,different,
        2,sun,1,full,same,different,
        """;
    Path table = file(TRIALS + rows);
    assertThat(json(table).at("/conditions").findValuesAsText("mean"))
        .containsExactly("100.0", "50.0", "0.0");
    assertThat(analyze(table).err()).contains("'2' has no valid trial in condition 'foveated'");
  }

  @Test
  void preferencesGetAnExactBinomialTest() throws IOException {
    StringBuilder rows = new StringBuilder(TRIALS);
    List<String> levels = List.of("low", "medium", "high");
    int[] correct = {20, 6, 5};
    for (int level = 0; level < 3; level++) {
      String start = "p,swafford,terrain," + levels.get(level) + ",first,";
      rows.append((start + "first,\n").repeat(correct[level]))
          .append((start + "second,\n").repeat(2))
          .append((start + "same,\n").repeat(22 - correct[level]))
          .append(start + "first,gaze left the cross\n");
    }
    Path table = file(rows.toString());
    JsonNode json = json(table);
    assertThat(json.findValuesAsText("verdict")).containsExactly("seen", "undecided", "unseen");
    assertNear(json, "/levels/0/p", 0.00154388);
    assertNear(json, "/levels/1/p", 0.02265584);
    assertNear(json, "/levels/2/p", 0.00661075);
    assertThat(json.at("/levels/2/interval/0").asDouble()).isCloseTo(0.04793, within(1e-5));
    assertThat(json.at("/levels/2/interval/1").asDouble()).isCloseTo(0.48546, within(1e-5));
    Path png = folder.resolve("plot.png");
    analyze(table, "--plot", png).succeeded();
    Raster plot = PictureFile.read(png);
    int[] tops =
        IntStream.range(0, plot.widthPx())
            .flatMap(
                x ->
                    IntStream.range(0, plot.heightPx())
                        .filter(y -> isBlue(plot.get(x, y)))
                        .limit(1))
            .toArray();
    assertThat(tops[0]).as("the first share lies above the last").isLessThan(tops[tops.length - 1]);
  }

  private static boolean isBlue(int pixel) {
    return Raster.channel(pixel, 2) > Raster.channel(pixel, 0) + 100;
  }

  /** The hits of 45 that give each subject's accuracy in Hussain et al. 2020, table II. */
  @Test
  void countsGiveHussainsOverallAccuracy() throws IOException {
    int[] sharp = {3, 8, 13, 2, 5, 9, 9, 2, 10, 14, 4, 7};
    int[] blur = {8, 9, 14, 8, 12, 11, 14, 12, 15, 16, 6, 9};
    StringBuilder rows = new StringBuilder(TRIALS);
    for (int subject = 0; subject < sharp.length; subject++) {
      for (int trial = 0; trial < 45; trial++) {
        rows.append(subject + ",hussain,1,sharp,3," + (trial < sharp[subject] ? 3 : 5) + ",\n");
        rows.append(subject + ",hussain,1,blur,3," + (trial < blur[subject] ? 3 : 2) + ",\n");
      }
    }
    JsonNode json = json(file(rows.toString()));
    assertThat(json.at("/accuracy/sharp/mean").asDouble()).isCloseTo(0.159, within(0.0005));
    assertThat(json.at("/accuracy/blur/mean").asDouble()).isCloseTo(0.248, within(0.0005));
    assertNear(json, "/accuracy/p", 0.000431773);
    assertNear(json, "/mean_error/sharp/mean", 2 * (1 - 86 / 540.0));
    assertNear(json, "/mean_error/blur/mean", 134 / 540.0 - 1);
    assertNear(json, "/mean_absolute_error/blur/mean", 1 - 134 / 540.0);
  }

  @Test
  void aGuessedCodePageIsNamed(@TempDir Path scratch) throws Exception {
    String table = "subject,\u0440\u0435\u0437\u043a\u043e,blur\n1,3,4\n2,5,8\n3,4,4\n";
    Path legacy = Files.write(scratch.resolve("legacy.csv"), table.getBytes("windows-1251"));
    Path unicode = Files.writeString(scratch.resolve("unicode.csv"), table);
    assertThat(Run.fovlight("study", "analyze", legacy).succeeded().err())
        .contains("legacy.csv", "Windows-1252");
    assertThat(Run.fovlight("study", "analyze", unicode).succeeded().err()).isEmpty();
  }
}

package fovlight.internal.gaze.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;

class RecordingTest {
  private static final String PLAIN = "time,x,y\n10,0.25,0.5\n12,0.75,1\n";
  private static final String SURFACE_EXPORT =
      """
      world_timestamp,world_index,gaze_timestamp,x_norm,y_norm,x_scaled,y_scaled,on_surf,confidence
      7,0,100.25,0.75,0.25,750,250,True,0.9
      7,0,100.0,0.25,0.75,250,750,True,1.0
      7,0,100.125,0.9,0.9,900,900,True,0.59
      8,1,101.0,0.5,0.5,500,500,True,0.6
      """;

  private final List<String> warnings = new ArrayList<>();

  private Recording read(byte[] bytes, String surface) throws IOException {
    return Recording.read("g", new ByteArrayInputStream(bytes), surface, warnings::add);
  }

  private Recording read(String text) throws IOException {
    return read(text.getBytes(UTF_8), null);
  }

  private void assertIsPlain(Recording recording) {
    assertThat(recording.startS()).isEqualTo(10);
    assertThat(recording.size()).isEqualTo(2);
    assertThat(recording.at(9)).contains(new Vector2d(0.25, 0.5));
    assertThat(recording.at(11)).contains(new Vector2d(0.5, 0.75));
    assertThat(recording.at(99)).contains(new Vector2d(0.75, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "```csv\n" + PLAIN + "```\n",
        "10,0.25,0.5\n12,0.75,1",
        "10 0,25 0,5\n12 0,75 1",
        "# t x y\n  10   .25\t.5\n# later\n  12   .75  1\n",
        "Trial 3, run 2\n\nsep=;\nY;X;Time (ms);\r\n0,5;0,25;10000;\r\n;;;\r\n1;0,75;12.000,0;\r\n",
        "\"Time\",\"Note\",\"X\",\"Y\"\r10,\"a, \"\"b\"\", c\",\"0,25\",\"0,5\"\r12,,\"0,75\",1\r",
        "time\tx\ty\n12\t75%\t1E0\ntime\tx\ty\n10\t25%\t50%\n",
        "time_s,gaze_x,gaze_y\n10,0,0\n10,0.25,0.5\n12,0.75,1\n13,0.",
      })
  void tablesAsPeopleSaveThem(String text) throws IOException {
    assertIsPlain(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void encodings(String name) throws IOException {
    assertIsPlain(read(("Prüfung\n" + PLAIN).getBytes(Charset.forName(name)), null));
    if (name.startsWith("UTF")) {
      assertIsPlain(read(("\uFEFF" + PLAIN).getBytes(Charset.forName(name)), null));
    }
  }

  @Test
  void aSurfaceExportIsSortedAndLosesTheGazeInGaps() throws IOException {
    Recording recording = read(SURFACE_EXPORT);
    assertThat(recording.startS()).isEqualTo(100);
    assertThat(recording.at(100.125)).contains(new Vector2d(0.5, 0.5));
    assertThat(recording.at(100.25 + 1e-9)).contains(new Vector2d(0.75, 0.25));
    assertThat(recording.at(100.6)).isEmpty();
    assertThat(recording.at(101.4)).isPresent();
    assertThat(recording.at(101.6)).isEmpty();
    assertThat(warnings).isEmpty();
    assertThat(read("t,x,y\n0,0,0\n1,,\n2,NaN,NaN\n3,1,1\n").at(1)).isEmpty();
  }

  @Test
  void aLongTableCrossesManyBuffers() throws IOException {
    StringBuilder text = new StringBuilder("time,x,y\r\n");
    for (int i = 0; i < 50_000; i++) {
      text.append(i ^ 1).append(",0.").append(i ^ 1).append(",1\r\n");
    }
    Recording recording = read(text.toString());
    assertThat(recording.size()).isEqualTo(50_000);
    assertThat(recording.at(43_217)).contains(new Vector2d(0.43217, 1));
    refused(text + "x,1,1\r\n", "g:50002: 'x' in column 1 is not a number");
  }

  @Test
  void whatIsAmbiguousOrWrongNamesItsCause() {
    refused("", "neither");
    refused("time,x,y\n", "no gaze samples");
    refused("frame,x,y\n0,0.5,0.5\n", "g:2: the header 'frame,x,y'");
    refused("0,0.5,0.5,1\n", "4 columns and no header");
    refused("time,x,y\n0,0,5,0,5\n", "decimal commas");
    refused("time;x;y\n1,234;0.5;0.5\n", "ambiguous");
    refused("time,x,y\n0,960,540\n", "pixels");
    refused("time,x,y\n0,0.5\n1,0,0\n", "g:2: too few cells");
    refused("time,x,y\n,0.5,0.5\n", "time is missing");
    refused("time,x,y\n1e999,0.5,0.5\n", "not a number");
    refused("time,x,y,confidence\n0,0.5,0.5,0.1\n", "confidence");
    refused(PLAIN + "#DIV/0!,0.5,0.5\n", "g:4: '#DIV/0!'");
    refused("a".repeat(70_000), "limit");
  }

  /** Rows of time, x and y, 20 a second. */
  private static String stretch(double fromS, int count, double x) {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < count; i++) {
      rows.append(fromS + i / 20.0).append(',').append(x).append(",0.5\n");
    }
    return rows.toString();
  }

  private void assertWarned(String... words) {
    assertThat(warnings).singleElement().asString().contains(words);
    warnings.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"confidence", "Conf", "conf (%)", "gaze_confidence_pct"})
  void confidenceInPercentOrByAShortName(String name) throws IOException {
    String rows = "t,x,y," + name + "\n0,0.25,0,%s\n0.2,1,1,%s\n0.4,0.75,0,%s\n";
    rows = rows.replace("(%)", "(%%)");
    assertThat(read(rows.formatted(0.6, 0.59, 1)).at(0.2)).contains(new Vector2d(0.5, 0));
    assertThat(warnings).isEmpty();
    assertThat(read(rows.formatted(60, 1, 100)).at(0.2)).contains(new Vector2d(0.5, 0));
    assertWarned("percent");
    refused(rows.formatted(255, 3, 200), "scale is unclear");
    refused(rows.formatted(0.9, 0.8, 70), "scale is unclear");
  }

  @Test
  void timeSince1970InAnyUnit() throws IOException {
    String zeros = "";
    for (String unit : List.of("milliseconds", "microseconds", "nanoseconds")) {
      zeros += "000";
      Recording recording = read("time,x,y\n1600000000%s,0,0\n1600000002%1$s,1,1".formatted(zeros));
      assertThat(recording.at(1_600_000_001)).contains(new Vector2d(0.5, 0.5));
      assertWarned(unit);
    }
    assertThat(read("time,x,y\n1600000000,0,0\n1600000002,1,1").endS()).isEqualTo(1_600_000_002);
    assertThat(warnings).isEmpty();
    read("timestamp_ns,x,y\n" + "1.6E+18,0.5,0.5\n".repeat(5));
    assertWarned("too coarse");
    StringBuilder milliseconds = new StringBuilder("time,x,y\n");
    for (int i = 0; i < 30; i++) {
      milliseconds.append(8 * i).append(",0.5,0.5\n");
    }
    read(milliseconds.toString());
    assertWarned("8 s apart", "time_ms");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-500, 3, 900, 901})
  void samplesAfterAResetFollowThoseBefore(double resetToS) throws IOException {
    Recording recording = read(stretch(900, 40, 0.25) + stretch(resetToS, 40, 0.75));
    assertWarned("the clock jumps back from 901.95 s", "sample 41");
    assertThat(recording.startS()).isEqualTo(900);
    assertThat(recording.at(901.5)).contains(new Vector2d(0.25, 0.5));
    assertThat(recording.at(902.5)).contains(new Vector2d(0.75, 0.5));
    assertThat(recording.size()).isEqualTo(80);
  }

  @Test
  void aLeapIsNamedButOtherOrdersAndPausesAreNot() throws IOException {
    read(stretch(5, 10, 0.25) + stretch(7000, 10, 0.75));
    assertWarned("the clock jumps from 5.45 s to 7000 s", "--gaze-start 7000");
    read(stretch(800, 10, 0.25) + "0,0.5,0.5\n" + stretch(800.5, 10, 0.25));
    assertWarned("the clock jumps from 0 s to 800 s");
    assertThat(read(stretch(2, 40, 0.75) + stretch(0, 40, 0.25)).startS()).isZero();
    List<String> rows = new ArrayList<>(stretch(0, 200, 0.5).lines().toList());
    Collections.shuffle(rows, new Random(1));
    assertThat(read(String.join("\n", rows)).endS()).isEqualTo(9.95);
    read(stretch(0, 40, 0.25) + stretch(20, 40, 0.75));
    read("0,0,0\n2,1,1\n120,0,0\n");
    assertThat(warnings).isEmpty();
  }

  @Test
  void neonsExportsRunDownward() throws IOException {
    Recording surface =
        read(
            """
            recording id,timestamp [ns],gaze detected on surface,\
            gaze position on surface x [normalized],gaze position on surface y [normalized]
            r,1000000000,True,0.5,0.25
            r,2000000000,False,,
            r,3000000000,False,1.25,1
            """);
    assertThat(surface.at(1)).contains(new Vector2d(0.5, 0.75));
    assertThat(surface.at(2)).isEmpty();
    assertThat(surface.at(3)).contains(new Vector2d(1.25, 0));
    assertThat(warnings).isEmpty();
    Recording fixations =
        read(
            """
            start timestamp [ns],end timestamp [ns],fixation x [normalized],fixation y [normalized]
            1000000000,4000000000,0.5,0.25
            """);
    assertThat(fixations.at(2.6)).contains(new Vector2d(0.5, 0.75));
    assertWarned("y is taken to run down");
    Recording camera =
        read(
            """
            timestamp [ns],gaze x [px],gaze y [px],worn,blink id,azimuth [deg]
            1000000000,400,300,1.0,,3
            1100000000,0,0,1.0,1,3
            1200000000,0,0,0.0,,3
            """);
    assertThat(camera.at(1.2)).contains(new Vector2d(0.25, 0.75));
    assertWarned("world camera");
  }

  @Test
  void ignoredColumnsAreNamedUnlessTheExportIsKnown() throws IOException {
    read("# t Sicherheit x y\n0 1 0.5 0.5\n");
    assertWarned("ignored: 'Sicherheit'");
    read("world_timestamp,fixation_id,norm_pos_x,norm_pos_y,on_surf\n5,0,0.3,0.6,True\n");
    assertThat(warnings).isEmpty();
  }

  private void refused(String text, String words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private static byte[] surfaces(String... names) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int i = 0; i < names.length; i++) {
      try (MessageBufferPacker map = MessagePack.newDefaultBufferPacker();
          MessageBufferPacker item = MessagePack.newDefaultBufferPacker()) {
        map.packMapHeader(1).packString("gaze_on_surfaces").packArrayHeader(1).packMapHeader(3);
        map.packString("timestamp").packInt(i).packString("confidence").packInt(1);
        map.packString("norm_pos").packArrayHeader(2).packDouble(i / 4.0).packDouble(0.5);
        byte[] payload = map.toByteArray();
        item.packArrayHeader(2).packString("surfaces." + names[i]);
        item.packBinaryHeader(payload.length).writePayload(payload);
        file.write(item.toByteArray());
      }
    }
    return file.toByteArray();
  }

  @Test
  void pldataNeedsAChoiceOfSurfaceAndSurvivesACrash() throws IOException {
    byte[] file = surfaces("screen", "screen2", "screen");
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining("among: screen, screen2");
    assertThatThrownBy(() -> read(file, "wall")).hasMessageContaining("among: screen, screen2");
    assertThat(read(file, "screen").size()).isEqualTo(2);
    assertThat(read(file, "screen2").at(1)).contains(new Vector2d(0.25, 0.5));
    assertThat(warnings).isEmpty();
    assertThat(read(Arrays.copyOf(file, file.length - 3), "screen").size()).isEqualTo(1);
    assertThat(warnings).singleElement().asString().contains("cut short");
  }

  @Test
  void realRecordings() throws IOException {
    Recording packed = Recording.read(SharedData.path("gaze/gaze.pldata"), null, warnings::add);
    ByteBuffer npy =
        ByteBuffer.wrap(Files.readAllBytes(SharedData.path("gaze/gaze_timestamps.npy")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(packed.startS()).isEqualTo(npy.getDouble(10 + npy.getShort(8)));
    Recording table =
        Recording.read(SharedData.path("gaze/gaze_positions.csv"), null, warnings::add);
    assertThat(table.at(329367.897894))
        .contains(new Vector2d(0.501013401785833, 0.48943624382641693));
    assertThat(warnings).filteredOn(warning -> warning.contains("world camera")).hasSize(2);
  }

  @Test
  void damagedFilesGiveAMessageOrFiniteGaze() throws IOException {
    List<byte[]> seeds =
        List.of(PLAIN.getBytes(UTF_8), SURFACE_EXPORT.getBytes(UTF_8), surfaces("a", "a", "a"));
    byte[] syntax = ",;\t \"\r\n.-e%#09".getBytes(UTF_8);
    Random random = new Random(6);
    int accepted = 0;
    int rounds = 6000;
    for (int round = 0; round < rounds; round++) {
      byte[] seed = seeds.get(round % seeds.size());
      byte[] bytes =
          Arrays.copyOf(seed, round % 4 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      for (int edits = random.nextInt(4); edits >= 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : syntax[random.nextInt(syntax.length)];
      }
      try {
        Recording recording = read(bytes, null);
        assertThat(recording.at(recording.endS()).orElseThrow().isFinite()).isTrue();
        accepted++;
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith("g:");
      }
    }
    assertThat(accepted).isBetween(rounds / 20, rounds - rounds / 20);
  }
}

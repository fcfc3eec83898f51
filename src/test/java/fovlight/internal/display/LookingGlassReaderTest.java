package fovlight.internal.display;

import static fovlight.internal.display.LookingGlasses.PORTRAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookingGlassReaderTest {
  private static final Lenticular LENSES =
      new Lenticular(52.594, -7.2115, 0.4028, 324, 40, true, false, false, false, 0, List.of());

  @TempDir Path folder;

  private static void assertPortrait(Display display) {
    assertThat(display.overlay()).isEqualTo(LENSES);
    assertThat(display.panels().get(0).area()).isEqualTo(new Panel.Area(0, 0, 1536, 2048));
    assertThat(display.extent().heightMm()).isCloseTo(160.55, within(0.01));
  }

  private static void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> DisplayReader.parse("v.json", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("v.json:")
        .hasMessageContainingAll(words);
  }

  @Test
  void aCalibrationIsTheSameHoweverItWasSaved() throws IOException {
    String plain = PORTRAIT.replaceAll("\\{\"value\":([^}]*)}", "$1");
    for (String text :
        List.of(
            "\uFEFF" + PORTRAIT.replace("\n", "\r\n"),
            plain,
            plain.replaceAll(":(-?[\\d.]+)", ":\"$1\""),
            plain.replace(":0.0", ":false").replace(":1.0", ":true"),
            plain.replace("\"viewCone\":40.0,\"invView\":1.0,", ""),
            PORTRAIT.toUpperCase(Locale.ROOT),
            PORTRAIT.replace("}}", "}, // mine\n}"),
            PORTRAIT + "\0\0\0")) {
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
        Path file = Files.writeString(folder.resolve("visual"), text, Charset.forName(charset));
        assertPortrait(DisplayReader.load(file.toString()));
      }
    }
  }

  @Test
  void aDisplayFileMayNameOrHoldIt() throws IOException {
    Files.writeString(folder.resolve("visual.json"), PORTRAIT);
    for (String calibration :
        List.of(
            "'visual.json'",
            "'''" + PORTRAIT + "'''",
            "{pitch=52.594, slope=-7.2115, center=0.4028, DPI=324, screenW=1536, screenH=2048}")) {
      String text =
          "version = 1\neyebox.distance_mm = 500\npanel.monitor = 2\ncalibration = " + calibration;
      Display display =
          DisplayReader.load(Files.writeString(folder.resolve("mine.toml"), text).toString());
      assertPortrait(display);
      assertThat(display.eyebox().distanceMm()).isEqualTo(500);
      assertThat(display.panels().get(0).monitor()).isEqualTo("2");
    }
    assertThatThrownBy(() -> DisplayReader.parse("d", "version = 1\ncalibration = 'lost.json'"))
        .hasMessageContainingAll("d:2:", "lost.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          52.594     | 52,594         | decimal comma
          52.594     | "52,594"       | decimal comma
          52.594     | 0.4829         | lenses an inch
          52.594     | 1e999          | 'pitch' must be from
          52.594     | [1]            | 'pitch' must be a number
          -7.2115    | 0              | 'slope' must not be 0
          "center"   | "middle"       | 'center' is missing
          "fringe"   | "dpi"          | given twice
          "fringe"   | "DPI"          | Duplicate
          "fringe"   | "subpixelCells" | must be a list
          1536.0     | 1536.5         | whole number
          1536.0     | 99999          | to 32768
          }}         | }}{}           | more text follows
          """)
  void namesTheCause(String good, String bad, String cause) {
    assertRefused(PORTRAIT.replace(good, bad), cause);
  }

  @Test
  void refusesWhatIsCutShortDeepOrSomethingElse() {
    for (int length = 1; length < PORTRAIT.strip().length(); length++) {
      assertRefused(PORTRAIT.substring(0, length), "cut short");
    }
    assertRefused("", "empty");
    assertRefused("{\"a\":" + "[".repeat(100_000), "nested deeper");
    assertRefused("[1]", "JSON object");
    assertRefused("{\"rays_full\": 1}", "not a Looking Glass");
    assertRefused(LookingGlasses.withCells(PORTRAIT, 1).replace("GOffsetY", "G"), "item 1", "GOff");
    assertRefused(LookingGlasses.withCells(PORTRAIT, 5), "CellPatternMode");
  }

  @Test
  void damageGivesADisplayOrAMessage() {
    Random random = new Random(1);
    String marks = "{}[]\",:.-e09/\\ ";
    for (int trial = 0; trial < 1000; trial++) {
      char[] text = LookingGlasses.withCells(PORTRAIT, 2).toCharArray();
      text[random.nextInt(text.length)] = marks.charAt(random.nextInt(marks.length()));
      try {
        Display display = DisplayReader.parse("v.json", new String(text));
        assertThat(DisplayDescription.of(display, 6)).doesNotContain("NaN", "Infinity");
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("v.json:");
      }
    }
  }

  @Test
  void aDevicesQuiltFollowsItsSerialNumberOrItsScreen() throws IOException {
    Path file = folder.resolve("visual.json");
    Files.writeString(file, PORTRAIT.replace("LKG-P00001", ""));
    assertThat(DisplayDescription.of(DisplayReader.load("quilt:" + file), 6))
        .contains("3360 x 3360", "_qs8x6a0.75", "120.4 x 160.6 mm");
    Files.writeString(
        file, LookingGlasses.sized(3840, 2160).replace("LKG-P", "LKG-J").replace("40.0", "50"));
    assertThat(DisplayDescription.of(DisplayReader.load("quilt:" + file), 6))
        .contains("5999 x 5999", "_qs7x7a1.7778", "50.0 degrees");
    Files.writeString(file, LookingGlasses.sized(3840, 2160).replace("LKG-P", "LKG-Z"));
    assertThatThrownBy(() -> DisplayReader.load("quilt:" + file)).hasMessageContaining("size_px");
    String own = "version=1\ncalibration='visual.json'\nquilt={views=[3,2],size_px=[91,60]}";
    assertThat(DisplayDescription.of(DisplayReader.parse(folder + "/q.toml", own), 6))
        .contains("3 x 2 views of 30 x 30");
  }

  @ParameterizedTest
  @CsvSource({
    "quilt-portrait, a/x.png, a/x_qs8x6a0.75.png",
    "quilt-portrait, frame-%04d.PNG, frame-%04d_qs8x6a0.75.PNG",
    "quilt-portrait, x_qs5x9a1.6.png, x_qs8x6a0.75.png",
    "quilt-go, v1.2.exr, v1.2_qs11x6a0.5625.exr",
    "quilt-go, x_qs11x6a0.56.png, x_qs11x6a0.56.png",
    "quilt-16, x, x_qs7x7a1.7778"
  })
  void aQuiltsNameStatesItsLayoutOnce(String display, Path asked, Path expected) {
    Quilt quilt = (Quilt) DisplayReader.load(display).overlay();
    assertThat(quilt.pictureFile(asked)).isEqualTo(expected);
    assertThat(quilt.pictureFile(expected)).isEqualTo(expected);
  }
}

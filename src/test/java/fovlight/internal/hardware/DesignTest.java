package fovlight.internal.hardware;

import static fovlight.internal.cli.Run.fovlight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
  @TempDir Path folder;

  @Test
  void thePrototypeHasThePublishedFigures() throws Exception {
    String text = fovlight("design", "--as-is", "--json").succeeded().out();
    JsonNode report = new ObjectMapper().readTree(text);
    assertThat(report.get("columns").asInt()).isEqualTo(579);
    assertThat(report.get("views_per_degree").asDouble()).isCloseTo(3.2, within(0.05));
    assertThat(report.get("rays_through_pupil").asDouble()).isCloseTo(10, within(1.0));
    assertThat(report.get("eyebox_mm").asDouble()).isCloseTo(12, within(0.3));
  }

  @Test
  void theRaysOfAProposalFillTheEyeboxAskedFor() {
    Random random = new Random(5);
    for (int trial = 0; trial < 10; trial++) {
      double eyeboxMm = 8 + 20 * random.nextDouble();
      Path file = folder.resolve(trial + ".toml");
      fovlight(
              "design",
              "--panel-size=1200x800",
              "--pixel-pitch=" + (0.03 + 0.05 * random.nextDouble()),
              "--distance=" + (300 + random.nextInt(400)),
              "--glass=" + 3 * random.nextDouble(),
              "--eyebox=" + eyeboxMm,
              "-o",
              file)
          .succeeded();
      Display display = DisplayReader.load(file.toString());
      Panel panel = display.panels().get(0);
      DoubleSummaryStatistics eye = new DoubleSummaryStatistics();
      for (int column = 0; column < 1200; column++) {
        eye.accept(display.ray(panel, column, 400).eyeXMm());
      }
      double filledMm = eye.getMax() - eye.getMin();
      assertThat(filledMm).isBetween(eyeboxMm - display.viewSpacingMm() / 2, eyeboxMm * 1.01);
      assertThat(new DesignFigures(display).moireContrast(0)).isLessThan(0.03);
    }
  }

  @Test
  void theDepthOfFieldEndsWhereNeighbouringViewsDifferByOnePinhole() {
    Display display = DisplayReader.load("prototype");
    DesignFigures figures = new DesignFigures(display);
    for (double depthMm : new double[] {figures.nearMm(), figures.farMm()}) {
      double shiftMm = Math.abs(1 - 300 / depthMm) * 0.05175 * 300 / 9.5;
      assertThat(shiftMm).isCloseTo(0.374, within(1e-9));
    }
  }

  @Test
  void diffractionIsTheWidthOfASummedWave() {
    DesignFigures figures = new DesignFigures(DisplayReader.load("prototype"));
    double halfAngle = figures.diffractionPx() / 2 * 0.05175 / 9.5;
    double amplitude = 0;
    for (int i = 0; i < 1000; i++) {
      amplitude += Math.cos(2 * Math.PI * ((i + 0.5) / 1000 - 0.5) * 0.12 * halfAngle / 550e-6);
    }
    assertThat(Math.pow(amplitude / 1000, 2)).isCloseTo(0.5, within(0.002));
  }

  @Test
  void moireContrastMatchesRaysCountedOnColourStripes() {
    DesignFigures figures = new DesignFigures(DisplayReader.load("prototype"));
    for (double pupilMm : new double[] {0, 1.5}) {
      Random random = new Random(1);
      double mean = 0;
      double wave = 0;
      for (int ray = 0; ray < 1_000_000; ray++) {
        double phase = random.nextDouble();
        double eyeMm =
            pupilMm / 2 * Math.sqrt(random.nextDouble()) * Math.cos(random.nextDouble(2 * Math.PI));
        double holeMm = (random.nextDouble() - 0.5) * 0.12;
        double pixel = phase + (holeMm + (holeMm - eyeMm) * 9.5 / 300) / 0.05175;
        if (Math.abs(pixel - Math.rint(pixel)) < 1 / 6.0) {
          mean++;
          wave += 2 * Math.cos(2 * Math.PI * phase);
        }
      }
      assertThat(figures.moireContrast(pupilMm)).isCloseTo(Math.abs(wave / mean), within(0.01));
    }
  }

  @Test
  void everyEarlierFileIsKept() {
    for (int gapMm = 7; gapMm <= 9; gapMm++) {
      fovlight("design", "--gap", gapMm, "-o", folder.resolve("d.toml")).succeeded();
    }
    assertThat(folder.resolve("d.backup-1.toml")).content().contains("gap_mm = 7");
    assertThat(folder.resolve("d.backup-2.toml")).content().contains("gap_mm = 8");
    assertThat(folder.resolve("d.toml")).content().contains("gap_mm = 9");
  }

  @ParameterizedTest
  @CsvSource({
    "--eyebox=NaN, --json, --eyebox must be",
    "--distance=0.3, --json, --distance must be",
    "--gap=5, --views=8, not both",
    "--glass=50, --json, no room",
    "--aperture=1, --json, does not fit",
    "--gap=0.5, --json, needs 2",
    "--panels=3by1, --json, 3by1",
    "--panel-size=800x600, --json, --pixel-pitch",
    "--as-is, --eyebox=10, --as-is cannot",
  })
  void anImpossibleWishIsRefused(String first, String second, String message) {
    fovlight("design", first, second, "-o", folder.resolve("d.toml")).refusedWith(message);
    assertThat(folder).isEmptyDirectory();
  }
}

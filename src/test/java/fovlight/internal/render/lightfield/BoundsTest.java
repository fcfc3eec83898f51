package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.display.FrequencyBounds;
import fovlight.internal.display.FrequencyBounds.Meridian;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.Sets;
import fovlight.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final Program PROGRAM = Sets.CONTEXT.build("test_bounds.cl", Map.of());

  private static float[] run(String kernel, List<double[]> rows, int inputs, int outputs) {
    float[] in = new float[rows.size() * inputs];
    for (int i = 0; i < in.length; i++) {
      in[i] = (float) rows.get(i / inputs)[i % inputs];
    }
    Buffer out = Sets.CONTEXT.allocate("results", 4L * outputs * rows.size());
    PROGRAM
        .kernel(kernel)
        .launch("test", rows.size(), Sets.CONTEXT.upload("cases", in), out, rows.size());
    Sets.CONTEXT.finish();
    return out.readFloats(outputs * rows.size());
  }

  private static List<double[]> table(String name) throws IOException {
    List<String> lines = Files.readAllLines(SharedData.path("reference/" + name));
    assertThat(lines).hasSizeGreaterThan(10);
    return lines.stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void retinaMatchesTheReferenceTable() throws IOException {
    assertRetina(table("retina.csv"));
  }

  /**
   * Degrees temporal and up, spacing and bound, from Watson's (2014) formula in double precision.
   */
  @Test
  void retinaMatchesWatsonsFormulaOnEachMeridianAndBetween() {
    assertRetina(
        List.of(
            new double[] {2, 0, 0.017634, 28.355},
            new double[] {0, 2, 0.018363, 27.229},
            new double[] {-2, 0, 0.017028, 29.363},
            new double[] {0, -2, 0.01902, 26.288},
            new double[] {25, 0, 0.09871, 5.0653},
            new double[] {0, 25, 0.14515, 3.4448},
            new double[] {-25, 0, 0.15232, 3.2825},
            new double[] {0, -25, 0.17878, 2.7967},
            new double[] {6, 8, 0.058944, 8.4826},
            new double[] {-12, -5, 0.072659, 6.8814}));
  }

  /** His figure is for on-centre cells alone. Sun et al. count the off-centre ones too. */
  @Test
  void theFovealSpacingIsWatsons() {
    double spacingDeg = run("retina", List.of(new double[] {0, 0}), 2, 2)[0];
    assertThat(60 * spacingDeg * Math.sqrt(2)).as("arcminutes").isCloseTo(0.5299, within(0.0002));
  }

  @Test
  void thePlottedBoundsAreTheKernels() {
    int quarters = 0;
    for (Meridian meridian : Meridian.values()) {
      double turn = quarters++ * Math.PI / 2;
      for (double deg : new double[] {0, 1, 7, 40, 90}) {
        double[] place = {deg * Math.rint(Math.cos(turn)), deg * Math.rint(Math.sin(turn))};
        assertThat(FrequencyBounds.retina(meridian, deg))
            .isCloseTo(run("retina", List.of(place), 2, 2)[1], withinPercentage(0.1));
      }
    }
    FrequencyBounds bounds = new FrequencyBounds(Sets.PROTOTYPE, 6);
    for (double off : new double[] {-3, -0.5, 0.25, 2}) {
      float[] out = run("optics", List.of(new double[] {Math.abs(off)}), 1, 3);
      assertThat(bounds.lens(off)).isCloseTo(Math.toRadians(out[0]), withinPercentage(0.1));
      // The test kernel has the prototype's view spacing to three figures.
      assertThat(bounds.displayAt(1 / 0.3 + off))
          .isCloseTo(Math.toRadians(out[1]), withinPercentage(0.3));
    }
  }

  private static void assertRetina(List<double[]> rows) {
    float[] out = run("retina", rows, 2, 2);
    for (int i = 0; i < rows.size(); i++) {
      assertThat((double) out[2 * i]).isCloseTo(rows.get(i)[2], withinPercentage(0.1));
      assertThat((double) out[2 * i + 1]).isCloseTo(rows.get(i)[3], withinPercentage(0.1));
    }
  }

  @Test
  void importanceMatchesTheReferenceTable() throws IOException {
    List<double[]> rows = table("importance.csv");
    float[] out = run("weight", rows, 6, 1);
    for (int i = 0; i < rows.size(); i++) {
      assertThat((double) out[i]).isCloseTo(rows.get(i)[6], within(0.01));
    }
  }

  @Test
  void importanceMatchesItsDefinitionByBruteForce() {
    Random random = new Random(7);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      double far = random.nextDouble(4);
      double focus = random.nextDouble(4);
      rows.add(
          new double[] {
            random.nextDouble(0.002, 0.008),
            random.nextDouble(80, 401),
            far,
            far + random.nextDouble(3),
            focus,
            focus + random.nextDouble(0.6, 3)
          });
    }
    float[] out = run("weight", rows, 6, 1);
    for (int i = 0; i < rows.size(); i++) {
      double[] r = rows.get(i);
      double sum = 0;
      double previous = staticWeight(r, r[4]);
      for (int step = 1; step <= 600; step++) {
        double next = staticWeight(r, r[4] + (r[5] - r[4]) * step / 600);
        sum += Math.abs(next - previous) * (next + previous) / 2;
        previous = next;
      }
      assertThat((double) out[i]).isCloseTo(sum, within(0.01));
    }
  }

  private static double staticWeight(double[] r, double focus) {
    double sum = 0;
    for (int i = 0; i < 300; i++) {
      double scale = r[0] * r[1] * (i + 0.5) / 300;
      sum +=
          Math.abs(
              amplitude(scale * Math.abs(r[2] - focus))
                  - amplitude(scale * Math.abs(r[3] - focus)));
    }
    return sum / 300;
  }

  private static double amplitude(double x) {
    return x >= 1 ? 0 : x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  @Test
  void lensAndDisplayBoundsByHand() {
    float[] out = run("optics", List.of(new double[] {0.25}, new double[] {2}), 1, 3);
    assertThat(out)
        .containsExactly(new float[] {666.7f, 401, 100.25f, 83.3f, 153.4f, 166.7f}, within(0.1f));
  }
}

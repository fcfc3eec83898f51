package fovlight.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalarMapFileTest {
  private static List<String> labels(double low, double high, boolean logarithmic) {
    ColourScale scale = new ColourScale("", low, high, logarithmic);
    return IntStream.rangeClosed(0, 4).mapToObj(tick -> ScalarMapFile.label(scale, tick)).toList();
  }

  @Test
  void labelsTellTheirTicksApart() {
    assertThat(labels(0, 1, false)).containsExactly("0", "0.25", "0.5", "0.75", "1");
    assertThat(labels(0.01, 1, true)).containsExactly("0.01", "0.032", "0.1", "0.32", "1");
    assertThat(labels(1.66, 1.68, false)).containsExactly("1.66", "1.665", "1.67", "1.675", "1.68");
  }

  @Test
  void aValueGetsTheColourThatTheLegendGivesIt() {
    ScalarMap map = new ScalarMap(5, 1, new float[] {0, 0.25f, 0.25f, 4, 99});
    assertThat(new ColourScale("", 1 / 64.0, 4, true).paint(map).pixels().array())
        .containsExactly(IntStream.of(0, 1, 1, 2, 2).map(i -> FalseColour.of(i / 2.0)).toArray());
  }
}

package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.DisplayReader;
import org.junit.jupiter.api.Test;

class DisplayCommandTest {
  /** Sun et al. give 579 columns, a 12 mm eyebox, 3.2 views a degree and about 10 rays. */
  @Test
  void explainsThePrototype() {
    assertThat(Run.fovlight("display").succeeded().out())
        .contains("4320 x 2560", "579 x 343", "7.46 pixels", "12.2 mm square", "3.2 a degree")
        .contains("1.63 mm apart", "10.6 rays", "7.0 cycles", "2.4 pixels at once")
        // 1 / (2 * 0.00163 m * 401 cycles a radian) = 0.76 dioptres about 3.33.
        .contains("244 mm to 389 mm");
  }

  @Test
  void takesTheDisplayEitherWay() {
    String out = Run.fovlight("display", "prototype-300").succeeded().out();
    assertThat(out).contains("723 x 429", "9.8 mm square");
    assertThat(Run.fovlight("display", "--display", "prototype-300").out()).isEqualTo(out);
    Run.fovlight("display", "prototype", "--display", "prototype").refusedWith("not two");
    Run.fovlight("display", "protoype").refusedWith("no such display", "prototype-300");
  }

  @Test
  void warnsOfAPupilThatDoesNotSuit() {
    assertThat(Run.fovlight("display", "--pupil-size", 2).out()).contains("too few");
    assertThat(Run.fovlight("display", "--pupil-size", 13).out()).contains("double image");
  }

  @Test
  void printsAFileThatReadsBack() {
    assertThat(DisplayReader.parse("out", Run.fovlight("display", "--toml").succeeded().out()))
        .isEqualTo(DisplayReader.load("prototype"));
  }
}

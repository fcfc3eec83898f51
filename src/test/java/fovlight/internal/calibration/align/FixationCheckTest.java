package fovlight.internal.calibration.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;

/** A simulated viewer finds each cross's red centre, and gets there after 0.4 s. */
class FixationCheckTest implements Screen {
  private static final Display DISPLAY = DisplayReader.load("prototype");

  private final Vector2d looking = new Vector2d();
  private final Vector2d target = new Vector2d();
  private double shownS;
  private double totalS;

  @Override
  public void show(Raster canvas) {
    Vector2d sum = new Vector2d();
    int count = 0;
    for (int y = 1; y < 2560; y += 2) {
      for (int x = 1; x < 4320; x += 2) {
        if (canvas.get(x, y) == Raster.opaque(255, 0, 0)) {
          sum.add(x / 4320.0, 1 - y / 2560.0);
          count++;
        }
      }
    }
    target.set(sum.div(Math.max(1, count)));
    shownS = 0;
  }

  @Override
  public List<Press> keys(double waitS) {
    return List.of(new Press("enter", false, false));
  }

  @Override
  public void hold(double seconds) {
    shownS += seconds;
    totalS += seconds;
    if (shownS > 0.4) {
      looking.set(target);
    }
  }

  private FixationCheck.Result check(FixationCheck.Tracker tracker) {
    Chart chart = new Chart(DISPLAY, (text, dotPx) -> Raster.blank(1, 1));
    return new FixationCheck(DISPLAY, this, chart).run(tracker, () -> "no markers");
  }

  @Test
  void findsATrackersBiasAndScatterThroughBlinks() {
    Random random = new Random(1);
    double sigmaMm = 309.5 * Math.toRadians(0.5);
    FixationCheck.Result result =
        check(
            () ->
                random.nextInt(10) == 0
                    ? Optional.empty()
                    : Optional.of(
                        new Vector2d(looking)
                            .add(0.03, -0.02)
                            .add(
                                random.nextGaussian() * sigmaMm / 223.56,
                                random.nextGaussian() * sigmaMm / 132.48)));
    assertThat(result.offset().distance(-0.03, 0.02)).isLessThan(0.004);
    // 95% of a round Gaussian lies within 2.45 sigma; outer crosses are seen a little aslant.
    assertThat(result.errorDeg()).isCloseTo(2.45 * 0.5, within(0.15));
    assertThat(totalS).isLessThan(20);
  }

  @Test
  void aTrackerThatIsBlindOrStuckIsRefused() {
    assertThatThrownBy(() -> check(Optional::empty))
        .hasMessageContaining("0 of 9 crosses: no markers");
    assertThatThrownBy(() -> check(() -> Optional.of(new Vector2d(0.5))))
        .hasMessageContaining("does not follow");
  }
}

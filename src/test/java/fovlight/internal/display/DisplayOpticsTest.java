package fovlight.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.perception.Analytic;
import java.util.Random;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;

class DisplayOpticsTest {
  private final Display display = Analytic.crooked(7);

  /** Follows a ray from the eye through a point of the barrier, by angles and Snell's law. */
  private Vector2d landing(Panel panel, Vector2d eye, Vector2d point) {
    Vector2d heading = new Vector2d(point).sub(eye);
    double inAir = Math.atan2(heading.length(), display.eyebox().distanceMm());
    double inGlass = Math.asin(Math.sin(inAir) / display.glass().index());
    double glassMm = display.glass().thicknessMm();
    double shift = (display.gapMm(panel) - glassMm) * Math.tan(inAir) + glassMm * Math.tan(inGlass);
    return heading.normalize(shift).add(point);
  }

  @Test
  void aPixelsRayLandsOnItThroughTheNearestPinhole() {
    Random random = new Random(1);
    Vector2d centre = new Vector2d(display.eyebox().xMm(), display.eyebox().yMm());
    for (int i = 0; i < 500; i++) {
      Panel panel = display.panels().get(i % 2);
      int column = panel.area().left() + random.nextInt(panel.area().width());
      int row = random.nextInt(panel.area().height());
      Vector2d pixel = panel.pointMm(column + 0.5, row + 0.5);
      PixelRay ray = display.ray(panel, column, row);
      Vector2d hole = new Vector2d(ray.holeXMm(), ray.holeYMm());
      Vector2d eye = new Vector2d(ray.eyeXMm(), ray.eyeYMm());
      assertThat(landing(panel, eye, hole).distance(pixel)).isLessThan(1e-4);

      Vector2d crossing = new Vector2d(pixel);
      for (int pass = 0; pass < 20; pass++) {
        crossing.sub(landing(panel, centre, crossing).sub(pixel));
      }
      Vector2d index = display.barrier().holeAt(hole.x, hole.y);
      assertThat(index.distance(new Vector2d(index).round())).isLessThan(1e-9);
      for (int[] step : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        Vector2d other = display.barrier().holeMm(index.x + step[0], index.y + step[1]);
        assertThat(crossing.distance(hole)).isLessThan(crossing.distance(other) + 1e-6);
      }
    }
  }

  @Test
  void rowZeroIsOnTopAndTurnsAreAnticlockwise() {
    Panel panel = Analytic.plain().panels().get(0);
    assertThat(panel.pointMm(0, 0).distance(-10.35, 7.7625)).isLessThan(1e-9);
    Panel turned = panel.withPose(new Panel.Pose(1, 2, 30, 0));
    Vector2d rightEdge = turned.pointMm(400, 150);
    assertThat(rightEdge.y).isCloseTo(2 + 10.35 / 2, within(1e-9));
    assertThat(turned.canvasAt(rightEdge.x, rightEdge.y).distance(400, 150)).isLessThan(1e-9);
  }

  @Test
  void responsesMatchKnownValuesAndInvert() {
    assertThat(Response.SRGB.light(0, 0.5)).isCloseTo(0.21404, within(1e-5));
    assertThat(display.panels().get(1).response().light(0, 0.5)).isCloseTo(0.25, within(1e-9));
    for (Panel panel : display.panels()) {
      for (int percent = 0; percent <= 100; percent++) {
        double code = panel.response().code(1, percent / 100.0);
        assertThat(panel.response().light(1, code)).isCloseTo(percent / 100.0, within(1e-9));
      }
    }
  }
}

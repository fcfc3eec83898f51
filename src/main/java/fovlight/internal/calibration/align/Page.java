package fovlight.internal.calibration.align;

import fovlight.internal.display.Display;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A step, and the index of the panel that it is shown on. */
record Page(Step step, int panel) {
  /** Seams come last: they move whole cells, which the other steps cannot see. */
  static List<Page> forPanels(Display display) {
    List<Page> pages = new ArrayList<>();
    int count = display.panels().size();
    for (int panel = 0; panel < count; panel++) {
      for (Step step : List.of(Step.ROTATION, Step.PITCH, Step.OFFSET)) {
        pages.add(new Page(step, panel));
      }
    }
    for (int panel = 1; panel < count; panel++) {
      pages.add(new Page(Step.SEAM, panel));
    }
    pages.add(new Page(Step.REVIEW, 0));
    return pages;
  }

  static List<Page> forViewer(Display display) {
    int middle =
        IntStream.range(0, display.panels().size())
            .boxed()
            .min(Comparator.comparingDouble(panel -> offCentreMm(display, panel)))
            .orElseThrow();
    return List.of(new Page(Step.DISTANCE, middle), new Page(Step.CENTRE, middle));
  }

  private static double offCentreMm(Display display, int panel) {
    var pose = display.panels().get(panel).pose();
    return Math.hypot(pose.xMm(), pose.yMm());
  }

  String title() {
    return switch (step) {
      case REVIEW -> "Review";
      case DISTANCE, CENTRE -> "Eyebox " + step.title;
      default -> "Panel " + (panel + 1) + " " + step.title;
    };
  }
}

package fovlight.internal.calibration.rig;

import static fovlight.internal.calibration.SmallDisplay.NOMINAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.CoverGlass;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.util.List;
import org.junit.jupiter.api.Test;

class RigTest {
  @Test
  void aHandHeldCameraNeedsNoLengthEvenBehindGlass() {
    Display glazed =
        new Display(
            "glazed",
            NOMINAL.barrier(),
            new CoverGlass(0.2, 1.5),
            NOMINAL.eyebox(),
            NOMINAL.panels());
    assertThat(RigTrial.run(glazed, 101, new Rig.Setup(Rig.Mount.HAND, 4, 0), false))
        .matches(RigTrial::withinBounds);
  }

  @Test
  void aSlideNeedsOneLength() {
    Rig.Setup slide = new Rig.Setup(Rig.Mount.SLIDE, 3, 0);
    RigTrial blind = RigTrial.run(NOMINAL, 102, slide, false);
    assertThat(blind.withinBounds()).isFalse();
    assertThat(blind.expectedPx()).isGreaterThan(blind.score().orElseThrow().rayPx() / 3);
    assertThat(RigTrial.run(NOMINAL, 102, slide, true)).matches(RigTrial::withinBounds);
  }

  @Test
  void aPanelOffByOnePixelScoresOnePixel() {
    Score score = Score.of(NOMINAL, shifted(NOMINAL.pixelPitchMm()));
    assertThat(score.rayPx()).isCloseTo(1, within(1e-6));
    assertThat(score.sidewaysMm()).isCloseTo(0.05175 * 100 / 3.17, within(1e-6));
  }

  @Test
  void anotherPinholeAsOriginIsNoError() {
    Score score = Score.of(NOMINAL, shifted(2 * 0.374));
    assertThat(score.rayPx()).isCloseTo(0, within(1e-6));
    assertThat(score.originMm()).isCloseTo(0.748, within(1e-9));
  }

  @Test
  void aGapOnePercentWiderMovesTheEyeboxOnePercentAway() {
    Barrier wider = new Barrier(0.374, 0.12, 3.17 * 1.01, 0, 0, 0);
    Display built = new Display("", wider, NOMINAL.glass(), NOMINAL.eyebox(), NOMINAL.panels());
    assertThat(Score.of(NOMINAL, built).depthMm()).isCloseTo(1, within(0.05));
  }

  @Test
  void theOpticsUseNeitherTheFitNorTheDisplaysFormulas() {
    var classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("fovlight.internal.calibration.rig");
    List<String> calls =
        classes.stream()
            .filter(
                type -> !type.isEquivalentTo(RigTrial.class) && !type.isEquivalentTo(Score.class))
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .map(access -> access.getTarget().getFullName())
            .toList();
    assertThat(calls)
        .isNotEmpty()
        .noneMatch(
            call ->
                call.matches(
                    ".*calibration\\.(fit|decode|photos)\\..*|.*\\.(ray|pointMm|canvasAt|holeMm|holeAt|airGapMm)\\(.*"));
  }

  private static Display shifted(double mm) {
    List<Panel> panels =
        NOMINAL.panels().stream()
            .map(p -> p.withPose(new Panel.Pose(p.pose().xMm() + mm, 0, 0, 0)))
            .toList();
    return new Display("", NOMINAL.barrier(), NOMINAL.glass(), NOMINAL.eyebox(), panels);
  }
}

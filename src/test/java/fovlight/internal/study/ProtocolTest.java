package fovlight.internal.study;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.study.Protocol.Block;
import fovlight.internal.study.Protocol.Trial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import org.joml.Vector2d;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  private static final Vector2d CENTRE = new Vector2d(0.5);
  private static final Gaze LOST =
      new Gaze(Gaze.State.LOST, CENTRE, CENTRE, 0, 1, OptionalDouble.empty(), Optional.empty());

  private static Map<String, Long> byCondition(List<Trial> trials) {
    return trials.stream().collect(groupingBy(Trial::condition, counting()));
  }

  @Test
  void sunShowsEachMethodFourteenTimesInTheSeedsOrder() {
    List<Trial> trials = Studies.sun(1).trials();
    assertThat(byCondition(trials)).isEqualTo(Map.of("full", 14L, "foveated", 14L, "uniform", 14L));
    assertThat(trials).allMatch(t -> t.pictures().get(0).method().toString().equals(t.condition()));
    assertThat(trials).isEqualTo(Studies.sun(1).trials()).isNotEqualTo(Studies.sun(2).trials());
  }

  @Test
  void swaffordCrossesLevelsFixationsAndOrdersAndAddsNineControls() {
    Map<PeripheralLod, String> scenes =
        Map.of(PeripheralLod.RESOLUTION, "a", PeripheralLod.OCCLUSION, "b");
    Protocol protocol = new SwaffordProtocol(1, Studies.MONITOR, scenes, name -> Studies.SCENE);
    assertThat(protocol.blocks()).hasSize(2);
    assertThat(PeripheralLod.values())
        .extracting(SwaffordProtocol::usualScene)
        .isSubsetOf(SceneLoader.BUILT_IN);
    for (Block block : protocol.blocks()) {
      List<Trial> tests =
          block.trials().stream().filter(t -> !t.condition().startsWith("control")).toList();
      assertThat(block.trials()).hasSize(81);
      assertThat(Set.copyOf(tests)).hasSize(72);
      assertThat(tests.stream().map(Trial::fixation).distinct()).hasSize(12);
      assertThat(byCondition(block.trials())).containsEntry("control-same", 3L).hasSize(7);
      Map<String, Double> levels =
          block.name().equals("resolution")
              ? Map.of("low", 0.25, "medium", 0.5, "high", 0.75)
              : Map.of("low", 4.0, "medium", 16.0, "high", 64.0);
      for (Trial trial : tests) {
        int better = trial.expected().equals("first") ? 0 : 1;
        assertThat(trial.pictures().get(better).method()).isEqualTo(Method.FULL);
        assertThat(trial.pictures().get(1 - better).foveation().periphery().values())
            .containsExactly(levels.get(trial.condition()));
      }
    }
  }

  @Test
  void aTableHasTheStatedCountAtItsReferencesDepthOnAnyScreen() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      DisplayShape shape =
          new DisplayShape(100 + random.nextInt(1500), 100 + random.nextInt(900), 600, 0.6);
      int count = 1 + round % 5;
      Tabletop table = Tabletop.arrange(shape, count, random);
      double depth = table.items().get(0).z();
      assertThat(table.items().stream().filter(item -> Math.abs(item.z() - depth) < 0.05))
          .hasSize(count + 1);
    }
  }

  @Test
  void hussainsPicturesShowWhatTheTrialsExpect() {
    Protocol protocol = new HussainProtocol(1, Studies.MONITOR, new Blur(1, 0.5));
    assertThat(protocol.blocks()).hasSize(3);
    Block block = protocol.blocks().get(2);
    assertThat(
            block.trials().stream()
                .collect(groupingBy(t -> t.condition() + t.expected(), counting())))
        .hasSize(10)
        .allSatisfy((kind, count) -> assertThat(count).isEqualTo(3));
    try (Context context = new Context(Device.choose(null));
        Stimuli stimuli = new Stimuli(context, Studies.MONITOR, Viewer.DEFAULT, block)) {
      for (Trial trial : block.trials()) {
        FrameRequest picture = trial.pictures().get(0);
        Raster shown = stimuli.render(picture, trial.fixation()).copy();
        Raster sharp = stimuli.render(picture.withFoveation(block.reference().foveation()), CENTRE);
        assertThat(shown.equals(sharp.copy())).isEqualTo(trial.condition().equals("sharp"));
        int pixel =
            shown.get((int) (trial.fixation().x() * 320), (int) ((1 - trial.fixation().y()) * 180));
        assertThat(Raster.channel(pixel, 1))
            .as("yellow")
            .isGreaterThan(Raster.channel(pixel, 2) + 80);
      }
    }
  }

  /** Only bounds that hold however busy the machine is. */
  @Test
  void aQuickPictureWaitsAsLongAsTheSlowestAndFollowsTheGaze() {
    Study study = Studies.sunStudy("P1", 1, 0.1, GazeSource.fixed(CENTRE));
    Block block = study.protocol().blocks().get(0);
    Trial trial =
        block.trials().stream()
            .filter(t -> t.condition().equals("foveated"))
            .findAny()
            .orElseThrow();
    try (Context context = new Context(Device.choose(null));
        Stimuli stimuli = new Stimuli(context, Studies.MONITOR, Viewer.DEFAULT, block)) {
      FrameRequest picture = trial.pictures().get(0);
      Raster aside = stimuli.render(picture, rightOfCentre(15)).copy();
      assertThat(aside.equals(stimuli.render(picture, Gaze.exactly(CENTRE)).copy())).isFalse();
      while (stimuli.allowedNs() < 150_000_000) {
        stimuli.allowMore();
      }
      PromptScreens cards = new PromptScreens(Studies.MONITOR);
      TrialTiming showing =
          new TrialRun(study, new Presenter(null), stimuli, trial, "").show(cards, cards.blank());
      assertThat(showing.phasesMs().get(0)).as("a blank of 100 ms").isGreaterThan(150);
      assertThat(showing.frames()).as("in 400 ms").isBetween(2, 3);
    }
  }

  private static FixationWatch watched(LongFunction<Gaze> gazeByMs) {
    FixationWatch watch =
        new FixationWatch(
            timeS -> gazeByMs.apply(Math.round(timeS * 1000)),
            new VisualAngles(Studies.MONITOR),
            CENTRE,
            2.5);
    for (long ms = 0; ms < 500; ms += 5) {
      assertThat(watch.hasRested(ms * 1_000_000, 300_000_000)).isEqualTo(ms >= 300);
    }
    for (long ms = 500; ms < 2000; ms += 5) {
      watch.check(ms * 1_000_000);
    }
    return watch;
  }

  private static Gaze rightOfCentre(double degrees) {
    return Gaze.exactly(new Vector2d(0.5 + 600 * Math.tan(Math.toRadians(degrees)) / 531.2, 0.5));
  }

  @Test
  void aGlanceVoidsAHeldFixationButAStraySampleDoesNot() {
    FixationWatch stray = watched(ms -> rightOfCentre(ms > 1000 && ms < 1040 ? 8 : 2.4));
    assertThat(stray.voidReason(Protocol.GazeRole.HELD)).isEmpty();
    assertThat(stray.maxOffDeg()).isCloseTo(8, within(1e-6));
    FixationWatch glance = watched(ms -> rightOfCentre(ms > 1000 && ms < 1200 ? 2.6 : 0));
    assertThat(glance.voidReason(Protocol.GazeRole.HELD)).isEqualTo("gaze left the cross");
    assertThat(glance.voidReason(Protocol.GazeRole.FOLLOWED)).isEmpty();
    FixationWatch lost = watched(ms -> ms == 1000 ? LOST : rightOfCentre(0));
    assertThat(lost.voidReason(Protocol.GazeRole.FOLLOWED)).isEqualTo("gaze lost");
  }
}

package fovlight.internal.calibration.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.stage.SimulatedGrbl;
import fovlight.internal.calibration.stage.StageAxes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final Display DISPLAY = DisplayReader.parse("small", SmallDisplay.TOML);
  private static final int PATTERNS = new Patterns(DISPLAY).count();
  private static final List<Vector3dc> PLACES =
      List.of(new Vector3d(3, 0, 0), new Vector3d(0, 2, 0));
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;
  private Path photos;
  private CameraCommand camera;
  private int shown;
  private Runnable onShow = () -> {};
  private final List<String> said = new ArrayList<>();

  private final Screen screen =
      new Screen() {
        @Override
        public void show(Raster canvas) {
          shown++;
          onShow.run();
        }

        @Override
        public List<Press> keys(double waitS) {
          LockSupport.parkNanos(waitS > 0 ? 1_000_000 : 0);
          return List.of();
        }
      };

  @BeforeEach
  void makeACamera() throws IOException {
    photos = folder.resolve("100%d; $(touch x) 'photos'");
    Path jpeg = Files.write(folder.resolve("a shot"), new byte[] {-1, -40, -1, -32});
    camera = CameraCommand.ofCommand("cp '" + jpeg + "' {}", PATIENCE);
  }

  private void byHand() {
    Mount hand = new HandMount(screen, new ByteArrayInputStream(new byte[] {10, 10}), said::add);
    new Sweep(DISPLAY, PLACES, photos).run(screen, camera, hand, 0, said::add);
  }

  private void onStage(SimulatedGrbl grbl, Vector3dc centreMm, boolean recentred) {
    var setup =
        new StageMount.Setup(
            grbl.connection(20_000, 10), new StageAxes("-y, Z"), centreMm, recentred, 0);
    try (Mount mount = new StageMount(setup, screen)) {
      new Sweep(DISPLAY, PLACES, photos).run(screen, camera, mount, 0, said::add);
    }
  }

  private List<String> entries(Path under) throws IOException {
    return Folders.list(under).stream().map(path -> path.getFileName().toString()).toList();
  }

  @Test
  void aSweepByHandNamesEachPhotoAfterItsPattern() throws IOException {
    byHand();
    assertThat(entries(photos)).containsExactly("capture.toml", "place-01", "place-02");
    assertThat(entries(photos.resolve("place-02")))
        .isEqualTo(new Patterns(DISPLAY).names().stream().map(name -> name + ".jpg").toList());
    assertThat(said).anyMatch(text -> text.contains("3.0 mm right"));
  }

  @Test
  void aSweepResumesAfterAPulledCableAndAfterAnAlarm() throws Exception {
    try (SimulatedGrbl grbl = new SimulatedGrbl(folder)) {
      Vector3d centre = new Vector3d(999, -30, -20);
      List<Vector3d> seenFrom = new ArrayList<>();
      onShow =
          () -> {
            seenFrom.add(grbl.position());
            if (shown == PATTERNS + 5) {
              grbl.pullCable();
            } else if (shown == 2 * PATTERNS + 5) {
              grbl.hitLimitSwitch();
            }
          };
      assertThatThrownBy(() -> onStage(grbl, centre, false)).hasMessageContaining("disconnected");
      assertThat(seenFrom.subList(1, PATTERNS + 1)).containsOnly(new Vector3d(-1, -33, -20));
      grbl.plugIn();
      assertThatThrownBy(() -> onStage(grbl, centre, false)).hasMessageContaining("ALARM:1");
      assertThat(entries(photos)).containsExactly("capture.toml", "place-01");

      seenFrom.clear();
      onStage(grbl, centre, false);
      assertThat(seenFrom.subList(1, seenFrom.size()))
          .hasSize(PATTERNS)
          .containsOnly(new Vector3d(-1, -30, -18));
      assertThat(entries(photos.resolve("place-02"))).hasSize(PATTERNS);
      assertThat(grbl.position()).isEqualTo(new Vector3d(-1, -30, -20));
    }
  }

  @Test
  void aStageThatDoesNotKnowWhereItIsStaysStill() throws Exception {
    try (SimulatedGrbl grbl = new SimulatedGrbl(folder)) {
      assertThatThrownBy(() -> onStage(grbl, null, false)).hasMessageContaining("--stage-centre");
      assertThatThrownBy(() -> onStage(grbl, new Vector3d(-1), false))
          .hasMessageContaining("sweep needs 1.0");
      assertThat(photos).doesNotExist();
      grbl.disableHoming();
      new SweepFolder(photos, new Patterns(DISPLAY), PLACES).start();
      assertThatThrownBy(() -> onStage(grbl, null, false)).hasMessageContaining("--recentred");
      assertThat(grbl.lines).containsOnly("$$", "$I");
      onStage(grbl, null, true);
      assertThat(photos.resolve("place-02")).isDirectory();
    }
  }

  @Test
  void otherFilesAndOtherSweepsAreLeftAlone() throws IOException {
    assertThatThrownBy(() -> new Sweep(DISPLAY, PLACES, folder))
        .hasMessageContaining("other files");
    new SweepFolder(photos, new Patterns(DISPLAY), PLACES).start();
    assertThatThrownBy(() -> new Sweep(DISPLAY, PLACES.subList(0, 1), photos))
        .hasMessageContaining("capture.toml:4");
    assertThatThrownBy(() -> new Sweep(DisplayReader.load("prototype"), PLACES, photos))
        .hasMessageContaining("another display");
  }

  @Test
  void aFailingCameraIsNamedWithItsOwnWords() throws IOException {
    camera = CameraCommand.ofCommand("sh -c 'echo out of focus >&2; exit 3' {}", PATIENCE);
    assertThatThrownBy(this::byHand).hasMessageContainingAll("status 3", "01-white", "of focus");
    assertThat(said).anyMatch(text -> text.endsWith("trying again"));
    camera = CameraCommand.ofCommand("touch {}", PATIENCE);
    assertThatThrownBy(this::byHand).hasMessageContaining("no JPEG, PNG or TIFF");
    camera = CameraCommand.ofCommand("sh -c 'exec sleep 100' {}", Duration.ofMillis(100));
    assertThatThrownBy(this::byHand).hasMessageContaining("took more than");
    camera = CameraCommand.ofCommand(folder + "/absent {}", PATIENCE);
    assertThatThrownBy(this::byHand).isInstanceOf(BadInputException.class);
    assertThat(entries(photos)).containsExactly("capture.toml");
  }

  @Test
  void theUsualPlacesLieInTheEyeboxAndUseEveryAxisThatThereIs() {
    for (int axes = 1; axes <= 3; axes++) {
      List<Vector3dc> places = Sweep.usualPlacesMm(DISPLAY, axes);
      assertThat(places).doesNotHaveDuplicates().startsWith(new Vector3d());
      assertThat(places).allMatch(at -> Math.hypot(at.x(), at.y()) < 12.18 / 2);
      for (int axis : List.of(0, 1, 2)) {
        assertThat(places.stream().anyMatch(at -> at.get(axis) != 0)).isEqualTo(axis < axes);
      }
    }
  }

  @Test
  void commandsSplitAtSpacesOutsideQuotes() {
    assertThat(CommandWords.split(" \"C:\\My Tools\\cam\"  --to={} '' a'b c'd $HOME;"))
        .containsExactly("C:\\My Tools\\cam", "--to={}", "", "ab cd", "$HOME;");
    assertThatThrownBy(() -> CommandWords.split("cam 'open")).hasMessageContaining("unclosed");
  }
}

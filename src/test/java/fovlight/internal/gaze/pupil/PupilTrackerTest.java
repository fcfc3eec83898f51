package fovlight.internal.gaze.pupil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import fovlight.internal.cli.Run;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.ScreenGeometry;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.SimulatedCapture;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PupilTrackerTest {
  private static final ScreenGeometry PROTOTYPE =
      new ScreenGeometry(-111.78, -66.24, 223.56, 132.48, 300);

  @TempDir Path folder;

  private static PupilTracker connect(SimulatedCapture capture, String surface) {
    return new PupilTracker(
        PupilAddress.parse(capture.address()), surface, PROTOTYPE, Viewer.DEFAULT);
  }

  private static void follows(SimulatedCapture capture, PupilTracker tracker, double x)
      throws Exception {
    capture.tell("'look': [" + x + ", 0.5]");
    capture.await(
        "gaze at " + x,
        () -> tracker.read().tracked() && tracker.read().point().distance(x, 0.5) < 1e-6);
  }

  @Test
  void outlastsALateStartGarbageOldNamesAndAnotherClock() throws Exception {
    try (SimulatedCapture capture = new SimulatedCapture(folder)) {
      capture.tell("'running': false, 'eye_mm': [0, 0, 340]");
      try (PupilTracker tracker = connect(capture, "screen")) {
        assertThat(tracker.read().tracked()).isFalse();
        capture.tell("'running': true, 'do': 'restart'");
        follows(capture, tracker, 0.5);
        Gaze gaze = tracker.read();
        assertThat(gaze.pupilDiameterMm()).hasValue(4.5);
        assertThat(gaze.head().orElseThrow().pupilMm().distance(new Vector3d(0, 0, 330)))
            .isLessThan(1e-3);
        capture.tell("'do': 'garbage'");
        follows(capture, tracker, 0.2);
        assertThat(tracker.diagnosis.symptoms().count(Symptoms.Sign.MALFORMED)).isPositive();
        capture.tell("'old_names': true");
        follows(capture, tracker, 0.7);
        capture.tell("'stamp_error_s': 5000");
        follows(capture, tracker, 0.3);
      }
    }
  }

  @Test
  void recordsAgainAfterARestartAndStopsOnClosing() throws Exception {
    try (SimulatedCapture capture = new SimulatedCapture(folder)) {
      long beforeNs;
      try (PupilTracker tracker = connect(capture, "screen")) {
        tracker.startRecording("Zoë 1");
        capture.await("a recording", tracker::isRecording);
        capture.tell("'do': 'restart'");
        capture.await("another", () -> capture.reports("request").size() == 2);
        beforeNs = System.nanoTime();
        tracker.annotate("trial 1", 2);
      }
      assertThat(capture.reports("request"))
          .map(report -> report.get("request").asText())
          .containsExactly("R Zoë 1", "R Zoë 1", "r");
      JsonNode mark = capture.reports("forwarded").get(2).get("fields");
      assertThat(mark.get("label").asText()).isEqualTo("trial 1");
      // Both processes read the machine's monotonic clock.
      double offsetS = capture.reports("port").get(1).get("clock_offset_s").asDouble();
      assertThat(mark.get("timestamp").asDouble()).isCloseTo(beforeNs / 1e9 + offsetS, within(0.2));
    }
  }

  private static Run check(SimulatedCapture capture, String order) throws Exception {
    capture.tell(order);
    return Run.fovlight("gaze", "check", "--pupil", capture.address(), "--seconds", 0.7);
  }

  @Test
  void checkSaysWhatIsWrong() throws Exception {
    try (SimulatedCapture capture = new SimulatedCapture(folder)) {
      assertThat(check(capture, "'surface': 'Surface 1', 'decoys': []").succeeded().out())
          .contains("3.5.1", "'Surface 1'", "4.5 mm", "Gaze is ready");
      assertThat(check(capture, "'decoys': ['desk']").out())
          .contains("no surface named 'screen'", "'Surface 1', 'desk'");
      assertThat(check(capture, "'surface': null").out()).contains("Surface Tracker");
      assertThat(check(capture, "'surface': 'screen', 'calibrated': false").out())
          .contains("Calibrate in Capture");
      assertThat(check(capture, "'calibrated': true, 'doubtful': 0.95").out())
          .contains("low confidence");
      Run absent = check(capture, "'running': false");
      assertThat(absent.out()).contains("nothing answers at " + capture.address());
      assertThat(absent.status()).isEqualTo(1);
    }
    Run.fovlight("gaze", "check", "--pupil", "127.0.0.1:99999").refusedWith("HOST:PORT");
  }

  @Test
  void theAprilTagLibraryReadsEveryMarkerAtItsSize() throws Exception {
    SimulatedCapture.requirePython("apriltag", "numpy", "PIL");
    Path pdf = folder.resolve("markers.pdf");
    Path png = folder.resolve("markers.png");
    Run.fovlight("gaze", "markers", "-o", pdf, "--count", 12).succeeded();
    try (PDDocument sheet = Loader.loadPDF(pdf.toFile())) {
      ImageIO.write(new PDFRenderer(sheet).renderImageWithDPI(0, 4 * 25.4f), "png", png.toFile());
    }
    ProcessBuilder detector =
        new ProcessBuilder("/usr/bin/python3", "src/test/python/find_markers.py", png.toString());
    try (Child child = new Child(detector, folder)) {
      assertThat(child.finish().succeeded().out().lines())
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 12).mapToObj(id -> id + " 0 120").toList());
    }
  }
}

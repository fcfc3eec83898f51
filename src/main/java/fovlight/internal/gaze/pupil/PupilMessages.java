package fovlight.internal.gaze.pupil;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeFilter;
import fovlight.internal.gaze.ScreenGeometry;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.gaze.pupil.Symptoms.Sign;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.joml.Matrix3d;
import org.joml.Vector2d;

/** What the bus's messages mean. One thread gives it messages while others ask for the gaze. */
public final class PupilMessages {
  public static final double MIN_CONFIDENCE = 0.6;

  private static final double MAX_AHEAD_S = 0.1;
  private static final double MAX_BEHIND_S = 30;
  private static final double DIAMETER_SMOOTHING_S = 0.2;
  private static final double DIAMETER_KEPT_S = 2;

  private record Sample(double pupilS, Vector2d point, double confidence) {}

  private final PupilClock clock;
  private final Symptoms symptoms;
  private final SurfaceChoice choice;
  private final Viewer viewer;
  private final GazeFilter filter;
  private final HeadPose head;
  private final double[] diameterMm = new double[2];
  private final double[] diameterS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
  private double timelyS = PupilClock.localS();

  PupilMessages(
      PupilClock clock,
      Symptoms symptoms,
      SurfaceChoice choice,
      ScreenGeometry surface,
      Viewer viewer) {
    this.clock = clock;
    this.symptoms = symptoms;
    this.choice = choice;
    this.viewer = viewer;
    filter = new GazeFilter(surface, viewer);
    head = new HeadPose(surface, viewer.headset());
  }

  void take(String topic, byte[] payload) {
    if (topic.startsWith("gaze")) {
      // This gaze is in the world camera's image. It only shows that Capture is calibrated.
      symptoms.saw(Sign.GAZE);
      return;
    }
    Optional<MsgpackValue> decoded = MsgpackValue.decode(payload);
    if (decoded.isEmpty()) {
      symptoms.saw(Sign.MALFORMED);
    } else if (topic.startsWith("pupil.")) {
      takePupil(topic.startsWith("pupil.1") ? 1 : 0, decoded.get());
    } else if (topic.startsWith("blink")) {
      takeBlink(decoded.get());
    } else {
      boolean named = topic.startsWith("surfaces.");
      String name =
          named ? topic.substring("surfaces.".length()) : decoded.get().field("name").text();
      if (choice.accepts(name)) {
        takeSurface(decoded.get());
      }
    }
  }

  private synchronized void takePupil(int eye, MsgpackValue datum) {
    symptoms.saw(Sign.PUPIL);
    double mm = datum.field("diameter_3d").number();
    // An eye model that has not settled reports sizes that no pupil has.
    if (datum.field("confidence").number() >= MIN_CONFIDENCE && mm >= 1 && mm <= 9) {
      double nowS = PupilClock.localS();
      double weight = GazeFilter.weight(nowS - diameterS[eye], DIAMETER_SMOOTHING_S, 0);
      diameterMm[eye] += (mm - diameterMm[eye]) * weight;
      diameterS[eye] = nowS;
    }
  }

  private synchronized void takeBlink(MsgpackValue datum) {
    double nowS = PupilClock.localS();
    double timeS = clock.toLocalS(datum.field("timestamp").number());
    String type = datum.field("type").text();
    if (type.equals("onset")) {
      filter.blinkBegan(isTimely(timeS, nowS) ? timeS : nowS);
    } else if (type.equals("offset")) {
      filter.blinkEnded();
    }
  }

  private synchronized void takeSurface(MsgpackValue message) {
    symptoms.saw(Sign.SURFACE);
    double nowS = PupilClock.localS();
    double stampS = message.field("timestamp").number();
    double frameS = clock.toLocalS(stampS);
    Matrix3d homography = matrix(message.field("surf_to_img_trans", "m_to_screen"));
    if (head.add(isTimely(frameS, nowS) ? frameS : nowS, homography)) {
      symptoms.saw(Sign.POSE);
    }
    List<Sample> batch =
        message.field("gaze_on_surfaces", "gaze_on_srf", "gaze_on_surf").items().stream()
            .map(datum -> sample(datum, stampS))
            .filter(s -> s.point.isFinite() && !Double.isNaN(s.pupilS + s.confidence))
            .sorted(Comparator.comparingDouble(Sample::pupilS))
            .toList();
    for (Sample sample : batch) {
      double timeS = clock.toLocalS(sample.pupilS);
      if (isTimely(timeS, nowS)) {
        timelyS = nowS;
        use(timeS, sample, nowS);
      } else if (nowS - timelyS > GazeFilter.LOST_AFTER_S) {
        // The timestamps are on an unknown clock, so the time of arrival is used.
        symptoms.saw(Sign.OTHER_CLOCK);
        use(nowS - (batch.get(batch.size() - 1).pupilS - sample.pupilS), sample, nowS);
      }
    }
  }

  private void use(double timeS, Sample sample, double nowS) {
    symptoms.sawSample(nowS - timeS);
    if (sample.confidence >= MIN_CONFIDENCE) {
      symptoms.saw(Sign.CONFIDENT);
      if (filter.add(timeS, sample.point)) {
        symptoms.saw(Sign.ON_CANVAS);
      }
    }
  }

  private static boolean isTimely(double timeS, double nowS) {
    return timeS < nowS + MAX_AHEAD_S && timeS > nowS - MAX_BEHIND_S;
  }

  /** Old versions stamp the message but not its samples. */
  private static Sample sample(MsgpackValue datum, double messageS) {
    double ownS = datum.field("timestamp").number();
    MsgpackValue position = datum.field("norm_pos");
    return new Sample(
        Double.isNaN(ownS) ? messageS : ownS,
        new Vector2d(position.item(0).number(), position.item(1).number()),
        datum.field("confidence").number());
  }

  private static Matrix3d matrix(MsgpackValue rows) {
    Matrix3d matrix = new Matrix3d();
    for (int i = 0; i < 9; i++) {
      matrix.setRowColumn(i / 3, i % 3, rows.item(i / 3).item(i % 3).number());
    }
    return matrix;
  }

  synchronized Gaze at(double nowS) {
    Gaze gaze = filter.at(nowS);
    // The pupils move together, so the other eye's will do.
    int own = viewer.eye() == Viewer.Eye.RIGHT ? 0 : 1;
    int eye = nowS - diameterS[own] < DIAMETER_KEPT_S ? own : 1 - own;
    boolean fresh = nowS - diameterS[eye] < DIAMETER_KEPT_S;
    return new Gaze(
        gaze.state(),
        gaze.point(),
        gaze.foveaCentre(),
        gaze.marginDeg(),
        gaze.ageS(),
        fresh ? OptionalDouble.of(diameterMm[eye]) : OptionalDouble.empty(),
        head.at(nowS, gaze.point()));
  }
}

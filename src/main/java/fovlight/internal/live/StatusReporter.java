package fovlight.internal.live;

import fovlight.internal.gaze.GazeSource;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Tells the operator how the run is going: a status line, and word when gaze comes and goes. */
public final class StatusReporter {
  private static final long STATUS_EVERY_NS = 300_000_000;
  private static final long REASON_EVERY_NS = 2_000_000_000;

  /** Latencies are counted in whole milliseconds, up to this. */
  private static final int MAX_LATENCY_MS = 60_000;

  private final GazeSource source;
  private final Consumer<String> say;
  private final long[] latencies = new long[MAX_LATENCY_MS + 1];
  private String status = "starting";
  private String whyLost = "";
  private long firstNs;
  private long lastNs;
  private long statusNs;
  private long reasonNs;
  private long framesAtStatus;
  private long frames;
  private long drawnFrames;
  private long trackedFrames;

  StatusReporter(GazeSource source, Consumer<String> say) {
    this.source = source;
    this.say = say;
  }

  void add(FrameReport frame) {
    lastNs = frame.shown().swappedNs();
    if (frames++ == 0) {
      firstNs = frame.readNs();
      statusNs = firstNs;
    }
    if (frame.drawn()) {
      drawnFrames++;
      latencies[(int) Math.min(MAX_LATENCY_MS, Math.round(frame.latencyMs()))]++;
    }
    trackedFrames += frame.gaze().tracked() ? 1 : 0;
    followGaze(frame.gaze().tracked());
    if (frames == 1 || lastNs - statusNs > STATUS_EVERY_NS) {
      status = status(frame, (frames - framesAtStatus) * 1e9 / (lastNs - statusNs));
      statusNs = lastNs;
      framesAtStatus = frames;
    }
  }

  /** A settled picture's status has no figure that changes, so that nothing need be drawn. */
  private static String status(FrameReport frame, double framesPerS) {
    FrameRequest request = frame.request();
    String method =
        String.format(Locale.ROOT, "%s, quality %.2f: ", request.method(), request.quality());
    String gaze = frame.gaze().tracked() ? "gaze known" : "GAZE LOST: sampling evenly";
    if (frame.work() == FrameReport.Work.SETTLED) {
      return method + "settled\n" + gaze + settings(request);
    }
    return String.format(
        Locale.ROOT,
        "%s%s%.2f%% of rays, %.1f ms, %.1f fps\n%s, latency %.0f ms%s",
        method,
        frame.work() == FrameReport.Work.REFINED ? "refining with " : "",
        100 * frame.stats().tracedShare(),
        frame.stats().frameMs(),
        framesPerS,
        gaze,
        frame.latencyMs(),
        settings(request));
  }

  /** A further line with the foveation that acts on a frame, if any does. */
  public static String settings(FrameRequest request) {
    PeripherySettings asked = request.foveation();
    Map<PeripheralLod, Double> acting = new HashMap<>(asked.periphery());
    if (request.method() == Method.FULL || !request.gaze().tracked()) {
      acting.clear();
    } else if (request.method() == Method.HYBRID) {
      acting.remove(PeripheralLod.RESOLUTION);
    }
    String words =
        new PeripherySettings(
                asked.window(), acting, asked.chromatic(), asked.wideBokeh(), asked.blur())
            .words();
    return words.isEmpty() ? "" : "\n" + words;
  }

  private void followGaze(boolean tracked) {
    if (tracked && !whyLost.isEmpty()) {
      say.accept("gaze is tracked");
      whyLost = "";
    } else if (!tracked && (whyLost.isEmpty() || lastNs - reasonNs > REASON_EVERY_NS)) {
      String reason = source.whyLost();
      if (!reason.equals(whyLost)) {
        say.accept("gaze lost, sampling evenly: " + reason);
      }
      whyLost = reason;
      reasonNs = lastNs;
    }
  }

  String status() {
    return status;
  }

  String summary() {
    if (frames == 0) {
      return "No frames shown";
    }
    double seconds = (lastNs - firstNs) / 1e9;
    return String.format(
        Locale.ROOT,
        "%d frames in %.1f s (%.1f a second), %.0f%% with gaze; latency %d ms median, %d ms at"
            + " the 95th percentile%s",
        frames,
        seconds,
        frames / seconds,
        100.0 * trackedFrames / frames,
        latencyMs(0.5),
        latencyMs(0.95),
        drawnFrames == frames ? "" : "; " + (frames - drawnFrames) + " needed no drawing");
  }

  private int latencyMs(double share) {
    int ms = 0;
    for (long count = latencies[0]; count < share * drawnFrames; count += latencies[ms]) {
      ms++;
    }
    return ms;
  }
}

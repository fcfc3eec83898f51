package fovlight.internal.gaze.pupil;

import java.util.EnumMap;
import java.util.Map;

/** What has been heard from Capture, for telling the user what is wrong. */
final class Symptoms {
  enum Sign {
    UNKNOWN_HOST,
    STRANGE_REPLY,
    REPLY,
    MALFORMED,
    PUPIL,
    GAZE,
    SURFACE,
    POSE,
    SAMPLE,
    OTHER_CLOCK,
    CONFIDENT,
    ON_CANVAS
  }

  private final Map<Sign, Long> counts = new EnumMap<>(Sign.class);
  private final Map<Sign, Double> lastS = new EnumMap<>(Sign.class);
  private double totalDelayS;
  private String version = "";

  synchronized void saw(Sign sign) {
    counts.merge(sign, 1L, Long::sum);
    lastS.put(sign, PupilClock.localS());
  }

  synchronized void sawSample(double delayS) {
    saw(Sign.SAMPLE);
    totalDelayS += delayS;
  }

  synchronized void version(String reply) {
    version = reply.matches("v?\\d[\\w.+-]{0,30}") ? " " + reply : "";
  }

  /** Capture's version after a space, or empty if it is not known. */
  synchronized String version() {
    return version;
  }

  synchronized long count(Sign sign) {
    return counts.getOrDefault(sign, 0L);
  }

  synchronized boolean within(double seconds, Sign sign) {
    return PupilClock.localS() - lastS.getOrDefault(sign, Double.NEGATIVE_INFINITY) < seconds;
  }

  synchronized double meanDelayS() {
    return totalDelayS / count(Sign.SAMPLE);
  }
}

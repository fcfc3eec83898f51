package fovlight.internal.gaze.pupil;

/** The offset of Capture's clock from ours, measured by timed round trips. */
public final class PupilClock {
  /** A bound on the clocks' relative drift, by which an old measurement's uncertainty grows. */
  private static final double DRIFT = 1e-4;

  private double offsetS = Double.NaN;
  private double errorS;
  private double measuredS;

  static double localS() {
    return System.nanoTime() / 1e9;
  }

  /** Keeps the tightest measurement, unless this one shows that Capture's clock has been moved. */
  public synchronized void measure(double askedS, double pupilS, double answeredS) {
    double newOffsetS = pupilS - (askedS + answeredS) / 2;
    double newErrorS = (answeredS - askedS) / 2;
    double oldErrorS = errorS + DRIFT * (answeredS - measuredS);
    boolean agrees = Math.abs(newOffsetS - offsetS) <= newErrorS + oldErrorS;
    if (!agrees || newErrorS < oldErrorS) {
      offsetS = newOffsetS;
      errorS = newErrorS;
      measuredS = answeredS;
    }
  }

  /** NaN before the first measurement. */
  public synchronized double toLocalS(double pupilS) {
    return pupilS - offsetS;
  }

  public synchronized double toPupilS(double localS) {
    return localS + offsetS;
  }
}

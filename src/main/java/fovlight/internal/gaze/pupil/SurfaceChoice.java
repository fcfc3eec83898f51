package fovlight.internal.gaze.pupil;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Which of Capture's surfaces is the display: the one named, else the only one, else "screen". */
final class SurfaceChoice {
  private static final int MAX_NAMES = 64;

  /** Long enough for every surface in view to have been heard from. */
  private static final double LISTEN_S = 0.2;

  private final @Nullable String given;
  private final Set<String> seen = new TreeSet<>();
  private double firstSeenS;

  SurfaceChoice(@Nullable String given) {
    this.given = given;
  }

  synchronized boolean accepts(String name) {
    if (seen.isEmpty()) {
      firstSeenS = PupilClock.localS();
    }
    if (seen.size() < MAX_NAMES && !name.isEmpty()) {
      seen.add(name);
    }
    return name.equals(wanted());
  }

  synchronized String wanted() {
    if (given != null) {
      return given;
    }
    boolean alone = seen.size() == 1 && PupilClock.localS() - firstSeenS > LISTEN_S;
    return alone ? seen.iterator().next() : "screen";
  }

  synchronized List<String> seen() {
    return List.copyOf(seen);
  }
}

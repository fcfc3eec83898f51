package fovlight.internal.calibration.stage;

import fovlight.internal.io.BadInputException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A stage run by GRBL 1.1, in machine millimetres. Moves are jogs, which can be cancelled and leave
 * the controller's modes alone. Closing it stops any motion.
 */
public final class MotorStage implements AutoCloseable {
  private static final String NUMBER = "(-?\\d+(?:\\.\\d*)?)";
  private static final Pattern VECTOR =
      Pattern.compile("\\|(MPos|WPos|WCO):" + NUMBER + "," + NUMBER + "," + NUMBER);
  private static final double REPORT_ROUNDING_MM = 0.005;

  /**
   * How to reach a stage.
   *
   * @param patience how long an answer that should be immediate may take
   */
  public record Connection(String port, int baud, double feedMmPerMin, Duration patience) {}

  private enum Motion {
    NONE,
    HOMING,
    JOGGING
  }

  private final Connection connection;
  private final GrblLink link;
  private final GrblSettings settings;
  private final Vector3d positionMm = new Vector3d();
  private @Nullable Vector3d workOffsetMm;
  private Motion motion = Motion.NONE;

  /** {@code heartbeat} runs often during every wait, and may throw to abandon it. */
  public MotorStage(Connection connection, Runnable heartbeat) {
    this.connection = connection;
    link = new GrblLink(connection.port, connection.baud, connection.patience, heartbeat);
    try {
      link.wake();
      settings = new GrblSettings(link);
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  public void home() {
    if (!settings.canHome()) {
      throw refusal("has homing turned off ($22=0), so machine coordinates mean nothing");
    }
    motion = Motion.HOMING;
    link.command("$H", settings.longestHoming());
    motion = Motion.NONE;
  }

  /** Whether it will not move before it is homed. The lock is never lifted with $X. */
  public boolean isLocked() {
    return readState().equals("Alarm");
  }

  /** Refuses a place beyond the travel, even if soft limits are off. */
  public void requireReachable(Vector3dc targetMm, int axis) {
    double minMm = settings.minMm(axis);
    double maxMm = minMm + settings.travelMm(axis);
    if (targetMm.get(axis) < minMm || targetMm.get(axis) > maxMm) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "travels from %.1f to %.1f mm in %c, but the sweep needs %.1f",
              minMm,
              maxMm,
              "XYZ".charAt(axis),
              targetMm.get(axis)));
    }
  }

  /** Where it rests. It fails if the stage has raised an alarm or is not idle. */
  public Vector3d positionMm() {
    String state = readState();
    if (!state.equals("Idle")) {
      throw link.failure("is in the state '" + state + "', not idle");
    }
    return new Vector3d(positionMm);
  }

  /** Returns once the stage is idle at the target. */
  public void moveTo(Vector3dc targetMm) {
    StringBuilder words = new StringBuilder();
    Vector3d startMm = positionMm();
    for (int axis = 0; axis < 3; axis++) {
      if (!isAt(targetMm, axis)) {
        words.append(String.format(Locale.ROOT, "%c%.3f", "XYZ".charAt(axis), targetMm.get(axis)));
      }
    }
    if (words.isEmpty()) {
      return;
    }
    double feed = connection.feedMmPerMin;
    motion = Motion.JOGGING;
    link.command(String.format(Locale.ROOT, "$J=G21G90G53%sF%.1f", words, feed), Duration.ZERO);
    awaitArrival(targetMm, settings.longestMove(startMm.distance(targetMm), feed));
    motion = Motion.NONE;
  }

  private void awaitArrival(Vector3dc targetMm, Duration longest) {
    long endNs = System.nanoTime() + longest.plus(connection.patience).toNanos();
    int idleReports = 0;
    while (System.nanoTime() - endNs < 0) {
      String state = readState();
      if (state.equals("Idle")) {
        if (isAt(targetMm, 0) && isAt(targetMm, 1) && isAt(targetMm, 2)) {
          return;
        }
        // The first report may come before the move has begun.
        if (++idleReports > 2) {
          throw link.failure("stopped short of its target; was its hold button pressed?");
        }
      } else if (!state.equals("Jog") && !state.equals("Run")) {
        throw link.failure("went into the state '" + state + "' while moving");
      }
    }
    throw link.failure("did not arrive in time");
  }

  private boolean isAt(Vector3dc targetMm, int axis) {
    double errorMm = Math.abs(positionMm.get(axis) - targetMm.get(axis));
    return errorMm <= settings.stepMm(axis) + REPORT_ROUNDING_MM;
  }

  /** Also updates the position, which $10 may have reported relative to the work offset. */
  private String readState() {
    String report = link.status();
    Vector3d reported = null;
    boolean relative = false;
    for (Matcher field = VECTOR.matcher(report); field.find(); ) {
      Vector3d mm = new Vector3d();
      for (int axis = 0; axis < 3; axis++) {
        mm.setComponent(
            axis, Double.parseDouble(field.group(2 + axis)) * settings.mmPerReportedUnit());
      }
      if (field.group(1).equals("WCO")) {
        workOffsetMm = mm;
      } else {
        reported = mm;
        relative = field.group(1).equals("WPos");
      }
    }
    if (reported == null || (relative && workOffsetMm == null)) {
      throw link.failure("reported no machine position; set $10=1");
    }
    positionMm.set(relative && workOffsetMm != null ? reported.add(workOffsetMm) : reported);
    return report.split("[|:]", 2)[0];
  }

  private BadInputException refusal(String problem) {
    return new BadInputException("the stage on " + connection.port + " " + problem);
  }

  @Override
  public void close() {
    try (link) {
      switch (motion) {
        case HOMING -> link.reset();
        case JOGGING -> link.cancelJog();
        case NONE -> {}
      }
    }
  }
}

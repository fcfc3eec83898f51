package fovlight.internal.calibration.stage;

/** What GRBL 1.1's numbered alarms and errors mean for a camera stage. */
final class GrblCodes {
  private GrblCodes() {}

  static String explain(String message) {
    return message
        + switch (message) {
          case "ALARM:1" -> " (a limit switch was hit, and the position is lost)";
          case "ALARM:2" -> " (the move would pass a soft limit)";
          case "ALARM:3" -> " (it was reset while moving, and the position is lost)";
          case "ALARM:6" -> " (it was reset while homing)";
          case "ALARM:7" -> " (the safety door opened while homing)";
          case "ALARM:8" -> " (a homing switch stayed pressed; check its wiring and $27)";
          case "ALARM:9" -> " (homing found no switch; check its wiring and $23)";
          case "error:1", "error:2", "error:3", "error:16", "error:20" ->
              " (it did not understand; the line may be noisy)";
          case "error:5" -> " (homing is off; set $22=1)";
          case "error:7" -> " (its settings could not be read, and are back at their defaults)";
          case "error:8" -> " (it is not idle)";
          case "error:9" -> " (it is locked by an alarm)";
          case "error:13" -> " (the safety door is open)";
          case "error:15" -> " (the move would pass a soft limit)";
          default -> " (see GRBL's table of codes)";
        };
  }
}

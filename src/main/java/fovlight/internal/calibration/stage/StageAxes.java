package fovlight.internal.calibration.stage;

import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Which machine axes move the camera right, up and away from the display; the last may be absent.
 */
public final class StageAxes {
  private final List<Integer> axes = new ArrayList<>();
  private final List<Integer> signs = new ArrayList<>();

  /** Text such as "X,Z,-Y". */
  public StageAxes(String text) {
    for (String word : text.toUpperCase(Locale.ROOT).split(",", -1)) {
      String name = word.strip();
      int axis = name.matches("[-+]?[XYZ]") ? name.charAt(name.length() - 1) - 'X' : -1;
      if (axis < 0 || axes.contains(axis)) {
        throw new BadInputException(
            "the stage's axes '" + text + "' must be one to three of X, Y and Z, as in X,Z,-Y");
      }
      axes.add(axis);
      signs.add(name.startsWith("-") ? -1 : 1);
    }
  }

  public List<Integer> machineAxes() {
    return List.copyOf(axes);
  }

  /** A step in display space as a step of the machine. */
  public Vector3d toMachine(Vector3dc stepMm) {
    Vector3d machine = new Vector3d();
    for (int i = 0; i < 3; i++) {
      if (i < axes.size()) {
        machine.setComponent(axes.get(i), signs.get(i) * stepMm.get(i));
      } else if (stepMm.get(i) != 0) {
        throw new BadInputException("the stage has no axis for a place's " + "xyz".charAt(i));
      }
    }
    return machine;
  }
}

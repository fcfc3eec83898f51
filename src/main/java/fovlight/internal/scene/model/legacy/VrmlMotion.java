package fovlight.internal.scene.model.legacy;

import fovlight.internal.scene.Keyframes;
import fovlight.internal.scene.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** A VRML Transform as a chain of steps, from the outermost, each still or moved by keys. */
final class VrmlMotion {
  /** {@code channel} replaces the matrix. */
  record Step(Matrix4d matrix, Model.@Nullable Channel channel) {}

  private static final Keyframes NO_SHIFT = constant(0, 0, 0);
  private static final Keyframes NO_TURN = constant(0, 0, 0, 1);
  private static final Keyframes NO_SCALE = constant(1, 1, 1);

  private final VrmlNode node;
  private final List<Step> steps = new ArrayList<>();

  private VrmlMotion(VrmlNode node) {
    this.node = node;
  }

  static List<Step> of(VrmlNode transform) {
    VrmlMotion motion = new VrmlMotion(transform);
    Vector3d centre = transform.vector("center", 0);
    // Only VRML 1 has this field.
    double[] matrix = transform.numbers("matrix", new Matrix4d().get(new double[16]));
    motion.add(new Matrix4d().set(matrix), null);
    motion.shift();
    motion.add(new Matrix4d().translation(centre), null);
    motion.turn("rotation", 1);
    motion.turn("scaleOrientation", 1);
    motion.scale();
    motion.turn("scaleOrientation", -1);
    motion.add(new Matrix4d().translation(centre.negate()), null);
    return motion.steps;
  }

  /** From an axis and an angle; none if the axis is zero. */
  static Quaterniond rotation(double[] numbers, int at) {
    Quaterniond turn =
        new Quaterniond()
            .rotationAxis(numbers[at + 3], numbers[at], numbers[at + 1], numbers[at + 2]);
    return turn.isFinite() ? turn : new Quaterniond();
  }

  private void shift() {
    Keyframes keys = keys("translation", 3);
    add(
        new Matrix4d().translation(node.vector("translation", 0)),
        keys == null ? null : new Model.Channel(keys, NO_TURN, NO_SCALE, periodS("translation")));
  }

  private void scale() {
    Keyframes keys = keys("scale", 3);
    add(
        new Matrix4d().scaling(node.vector("scale", 1)),
        keys == null ? null : new Model.Channel(NO_SHIFT, NO_TURN, keys, periodS("scale")));
  }

  private void turn(String field, int sign) {
    Keyframes keys = keys(field, 4);
    for (int at = 0; keys != null && at < keys.values().length; at += 4) {
      Quaterniond q = rotation(keys.values(), at);
      System.arraycopy(new double[] {q.x, q.y, q.z, sign * q.w}, 0, keys.values(), at, 4);
    }
    Quaterniond still = rotation(node.numbers(field, 0, 0, 1, 0), 0);
    add(
        new Matrix4d().rotation(sign < 0 ? still.conjugate() : still),
        keys == null ? null : new Model.Channel(NO_SHIFT, keys, NO_SCALE, periodS(field)));
  }

  private void add(Matrix4d matrix, Model.@Nullable Channel channel) {
    Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    if (channel == null && last != null && last.channel() == null) {
      last.matrix().mul(matrix);
    } else {
      steps.add(new Step(matrix, channel));
    }
  }

  private double periodS(String field) {
    VrmlNode.Drive drive = node.drives.get(field);
    return drive == null ? 0 : drive.periodS();
  }

  private @Nullable Keyframes keys(String field, int width) {
    VrmlNode.Drive drive = node.drives.get(field);
    VrmlNode interpolator = drive == null ? VrmlNode.NONE : drive.interpolator();
    double[] values = interpolator.numbers("keyValue");
    double[] timesS =
        Arrays.stream(interpolator.numbers("key"))
            .limit(values.length / width)
            .map(share -> share * periodS(field))
            .toArray();
    return timesS.length == 0
        ? null
        : new Keyframes(timesS, Arrays.copyOf(values, width * timesS.length), false);
  }

  private static Keyframes constant(double... value) {
    return new Keyframes(new double[1], value, false);
  }
}

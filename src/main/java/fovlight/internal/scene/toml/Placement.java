package fovlight.internal.scene.toml;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.animation.Track;
import fovlight.internal.scene.build.SceneValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/**
 * Where an [[object]]'s copies go. In order: scale, spin, sway, rotation, repeat or scatter,
 * position.
 */
final class Placement {
  static final List<String> KEYS =
      List.of("position", "rotation_deg", "scale", "spin", "sway", "repeat", "scatter");

  private Placement() {}

  static int count(TomlSection object) {
    if (object.has("repeat") && object.has("scatter")) {
      throw object.error("scatter", "cannot stand beside 'repeat'; scatter a group instead");
    }
    if (object.has("repeat")) {
      return object
          .section("repeat")
          .allowOnly("count", "step", "turn_deg", "radius", "grow")
          .integer("count", 1, Limits.PARTS);
    }
    return object.has("scatter")
        ? object
            .section("scatter")
            .allowOnly("count", "box", "ball", "turn_deg", "scale", "seed")
            .integer("count", 1, Limits.PARTS)
        : 1;
  }

  static List<Track> copies(TomlSection object) {
    int count = count(object);
    Track own =
        Track.still(
            new Matrix4d()
                .scale(new Vector3d(SceneValues.factors(object, "scale", 3, -SceneValues.FAR))));
    if (object.has("spin")) {
      own = own.under(spin(object.section("spin")));
    }
    if (object.has("sway")) {
      own = own.under(sway(object.section("sway")));
    }
    Matrix4d rotation =
        SceneValues.turn(new Matrix4d(), SceneValues.vectorOrZero(object, "rotation_deg"));
    Vector3d position = SceneValues.vectorOrZero(object, "position");
    List<Matrix4d> copies =
        object.has("repeat")
            ? repeat(object.section("repeat"), count)
            : object.has("scatter")
                ? scatter(object.section("scatter"), count)
                : List.of(new Matrix4d());
    List<Track> tracks = new ArrayList<>();
    for (Matrix4d copy : copies) {
      tracks.add(
          own.under(Track.still(new Matrix4d().translate(position).mul(copy).mul(rotation))));
    }
    return tracks;
  }

  private static Track spin(TomlSection spin) {
    double periodS = periodS(spin.allowOnly("period_s", "axis"));
    Vector3d axis = spin.has("axis") ? SceneValues.direction(spin, "axis") : new Vector3d(0, 1, 0);
    return new Track(timeS -> new Matrix4d().rotate(2 * Math.PI * timeS / periodS, axis), periodS);
  }

  private static Track sway(TomlSection sway) {
    double periodS = periodS(sway.allowOnly("period_s", "shift", "turn_deg"));
    Vector3d shift = SceneValues.vectorOrZero(sway, "shift");
    Vector3d turnDeg = SceneValues.vectorOrZero(sway, "turn_deg");
    return new Track(
        timeS -> {
          double swing = Math.sin(2 * Math.PI * timeS / periodS);
          Matrix4d shifted = new Matrix4d().translate(shift.mul(swing, new Vector3d()));
          return SceneValues.turn(shifted, turnDeg.mul(swing, new Vector3d()));
        },
        periodS);
  }

  private static double periodS(TomlSection motion) {
    return motion.number("period_s", 0.01, 1e6);
  }

  private static List<Matrix4d> repeat(TomlSection repeat, int count) {
    Vector3d step = SceneValues.vectorOrZero(repeat, "step");
    Vector3d turnDeg = SceneValues.vectorOrZero(repeat, "turn_deg");
    double radius = repeat.number("radius", 0, SceneValues.FAR, 0);
    double grow = repeat.number("grow", 0.01, 100, 1);
    List<Matrix4d> copies = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Matrix4d copy = new Matrix4d().translate(step.mul(i, new Vector3d()));
      SceneValues.turn(copy, turnDeg.mul(i, new Vector3d()));
      copies.add(copy.scale(Math.pow(grow, i)).translate(0, 0, radius));
    }
    return copies;
  }

  private static List<Matrix4d> scatter(TomlSection scatter, int count) {
    if (scatter.has("box") == scatter.has("ball")) {
      throw scatter.error("'scatter' takes either 'box' or 'ball'");
    }
    boolean ball = scatter.has("ball");
    Vector3d size = new Vector3d(SceneValues.factors(scatter, ball ? "ball" : "box", 3, 0));
    Vector3d turnDeg = SceneValues.vectorOrZero(scatter, "turn_deg");
    double[] scale = SceneValues.factors(scatter, "scale", 2, 1 / SceneValues.FAR);
    // Random's sequence is the same in every Java release.
    Random random =
        new Random(0x9E3779B97F4A7C15L * scatter.integer("seed", 0, Integer.MAX_VALUE, 1));
    List<Matrix4d> copies = new ArrayList<>();
    while (copies.size() < count) {
      Vector3d place = inCube(random);
      if (!ball || place.length() <= 1) {
        Matrix4d copy = new Matrix4d().translate(place.mul(size).div(2));
        SceneValues.turn(copy, inCube(random).mul(turnDeg));
        copies.add(copy.scale(scale[0] + (scale[1] - scale[0]) * random.nextDouble()));
      }
    }
    return copies;
  }

  private static Vector3d inCube(Random random) {
    return new Vector3d(random.nextDouble(), random.nextDouble(), random.nextDouble())
        .mul(2)
        .sub(1, 1, 1);
  }
}

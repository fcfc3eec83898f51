package fovlight.internal.scene.procedural;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.mesh.MeshBuilder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** The scene file's shapes. Spheres and tori are centred on the origin; the others stand on it. */
public final class Shapes {
  public static final List<String> KEYS =
      List.of(
          "shape",
          "tiles",
          "size",
          "radius",
          "height",
          "thickness",
          "segments",
          "bend_deg",
          "profile",
          "path",
          "smooth",
          "text");

  private static final double MIN = 1 / SceneValues.FAR;
  private static final int MAX_POINTS = 1024;
  private static final int STEPS_PER_SPAN = 6;

  private final TomlSection section;
  private final MeshBuilder builder;
  private final Set<String> asked = new HashSet<>(Set.of("shape", "tiles"));

  private Shapes(TomlSection section) {
    this.section = section;
    builder = new MeshBuilder(SceneValues.factors(section, "tiles", 2, MIN));
  }

  public static Mesh read(TomlSection section, int material) {
    Shapes shapes = new Shapes(section);
    String shape = shapes.add();
    for (String key : KEYS) {
      if (section.has(key) && !shapes.asked.contains(key)) {
        throw section.error(key, "does not apply to a " + shape);
      }
    }
    return shapes.builder.build(material);
  }

  private String add() {
    String shape =
        section.word(
            "shape",
            "plane",
            "box",
            "sphere",
            "cylinder",
            "cone",
            "torus",
            "lathe",
            "tube",
            "label");
    switch (shape) {
      case "plane" -> plane();
      case "box" -> box(SceneValues.factors(section, ask("size"), 3, MIN));
      case "sphere" -> circleAbout(0, length("radius"), Math.PI, (segments() + 1) / 2);
      case "torus" -> circleAbout(length("radius"), length("thickness") / 2, 2 * Math.PI, 16);
      case "cylinder" -> column(length("radius"), length("radius"), length("height"));
      case "cone" -> column(length("radius"), 0, length("height"));
      case "lathe" -> lathe(curve("profile", 2));
      case "tube" -> tube(curve("path", 3), SceneValues.factors(section, ask("radius"), 2, 0));
      default -> StrokeFont.add(section, ask("text"), length("height"), builder);
    }
    return shape;
  }

  private String ask(String key) {
    asked.add(key);
    return key;
  }

  private double length(String key) {
    return section.number(ask(key), MIN, SceneValues.FAR);
  }

  private int segments() {
    return section.integer(ask("segments"), 3, 256, 32);
  }

  private void plane() {
    double[] size = SceneValues.factors(section, ask("size"), 2, MIN);
    double bend = Math.toRadians(section.number(ask("bend_deg"), -360, 360, 0));
    int rows = 1 + (int) (Math.abs(bend) / Math.toRadians(15));
    builder.add(
        1,
        rows,
        (column, row) -> {
          double along = size[1] * row / rows;
          double half = bend * row / rows / 2;
          double chord = half == 0 ? along : along * Math.sin(half) / half;
          return new Vector3d(
              size[0] * (column - 0.5), chord * Math.cos(half), chord * Math.sin(half));
        });
  }

  private void box(double[] size) {
    double x = size[0];
    double y = size[1];
    double z = size[2];
    for (int side : new int[] {1, -1}) {
      Vector3d corner = new Vector3d(-side * x / 2, 0, side * z / 2);
      Vector3d across = new Vector3d(side * x, 0, 0);
      Vector3d inward = new Vector3d(0, 0, -side * z);
      Vector3d up = new Vector3d(0, y, 0);
      builder.addQuad(corner, across, up);
      builder.addQuad(new Vector3d(corner).add(across), inward, up);
      builder.addQuad(
          new Vector3d(-x / 2, side > 0 ? y : 0, side * z / 2), new Vector3d(x, 0, 0), inward);
    }
  }

  /** Turns an arc that starts at its lowest point about the y axis. */
  private void circleAbout(double offset, double radius, double arc, int steps) {
    List<Vector3d> profile = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      double angle = arc * i / steps;
      // The ends must meet exactly, or their normals would not be shared.
      double out = i == steps ? 0 : Math.sin(angle);
      profile.add(new Vector3d(offset + radius * out, -radius * Math.cos(angle), 0));
    }
    lathe(profile);
  }

  private void column(double bottomRadius, double topRadius, double height) {
    Vector3d bottom = new Vector3d(bottomRadius, 0, 0);
    Vector3d top = new Vector3d(topRadius, height, 0);
    lathe(List.of(new Vector3d(), bottom));
    lathe(List.of(bottom, top));
    if (topRadius > 0) {
      lathe(List.of(top, new Vector3d(0, height, 0)));
    }
  }

  /** The texture's seam is at the back. */
  private void lathe(List<Vector3d> profile) {
    int segments = segments();
    builder.add(
        segments,
        profile.size() - 1,
        (column, row) -> {
          double angle = 2 * Math.PI * (column % segments) / segments;
          Vector3d point = profile.get(row);
          return new Vector3d(-point.x * Math.sin(angle), point.y, -point.x * Math.cos(angle));
        });
  }

  private void tube(List<Vector3d> path, double[] radii) {
    int last = path.size() - 1;
    int segments = section.integer(ask("segments"), 3, 256, 10);
    Quaterniond[] frames = new Quaterniond[path.size()];
    Vector3d heading = new Vector3d(0, 0, 1);
    for (int i = 0; i <= last; i++) {
      Vector3d next =
          new Vector3d(path.get(Math.min(last, i + 1))).sub(path.get(Math.max(0, i - 1)));
      next = next.lengthSquared() > 0 ? next.normalize() : heading;
      frames[i] =
          new Quaterniond()
              .rotationTo(heading, next)
              .mul(i == 0 ? new Quaterniond() : frames[i - 1]);
      heading = next;
    }
    builder.add(
        segments,
        last,
        (column, row) -> {
          double angle = 2 * Math.PI * (column % segments) / segments;
          double radius = radii[0] + (radii[1] - radii[0]) * row / last;
          Vector3d spoke = new Vector3d(Math.cos(angle), Math.sin(angle), 0).mul(radius);
          return frames[row].transform(spoke).add(path.get(row));
        });
  }

  /** The key's points, on a Catmull-Rom spline unless the table says otherwise. */
  private List<Vector3d> curve(String key, int width) {
    double[] numbers = section.numberList(ask(key), -SceneValues.FAR, SceneValues.FAR);
    int count = numbers.length / width;
    if (numbers.length % width != 0 || count < 2 || count > MAX_POINTS) {
      throw section.error(
          key, "must hold 2 to " + MAX_POINTS + " points of " + width + " numbers each");
    }
    List<Vector3d> points = new ArrayList<>();
    for (int at = 0; at < numbers.length; at += width) {
      points.add(new Vector3d(numbers[at], numbers[at + 1], width == 3 ? numbers[at + 2] : 0));
    }
    if (!section.flag(ask("smooth"), true) || count == 2) {
      return points;
    }
    List<Vector3d> curve = new ArrayList<>();
    for (int step = 0; step <= (count - 1) * STEPS_PER_SPAN; step++) {
      int i = Math.min(count - 2, step / STEPS_PER_SPAN);
      double share = (double) step / STEPS_PER_SPAN - i;
      curve.add(
          points
              .get(i)
              .hermite(
                  tangent(points, i),
                  points.get(i + 1),
                  tangent(points, i + 1),
                  share,
                  new Vector3d()));
    }
    return curve;
  }

  private static Vector3d tangent(List<Vector3d> points, int i) {
    Vector3d after = points.get(Math.min(points.size() - 1, i + 1));
    return new Vector3d(after).sub(points.get(Math.max(0, i - 1))).mul(0.5);
  }
}

package fovlight.internal.scene.model;

import fovlight.internal.scene.Mesh;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/**
 * How far a model's vertices lie from their origin, which decides what floats lose of them.
 *
 * @param origin a point among the vertices, on the axes where they do not surround zero
 * @param size the longest side of their bounding box
 */
public record FarOrigin(Vector3d origin, double size) {
  /** Up to this many sizes away, floats keep 18 bits across the model. */
  private static final double NEAR_SIZES = 32;

  /** A step of this share of the size starts to show in shading. */
  private static final double VISIBLE_STEP = 1.0 / 16_384;

  public static FarOrigin of(Model model) {
    Vector3d min = new Vector3d(Double.MAX_VALUE);
    Vector3d max = new Vector3d(-Double.MAX_VALUE);
    Vector3d point = new Vector3d();
    for (Mesh mesh : model.meshes()) {
      float[] p = mesh.positions();
      for (int at = 0; mesh.triangleCount() > 0 && at < p.length; at += 3) {
        min.min(point.set(p[at], p[at + 1], p[at + 2]));
        max.max(point);
      }
    }
    if (min.x > max.x) {
      return new FarOrigin(new Vector3d(), 0);
    }
    Vector3d sides = new Vector3d(max).sub(min);
    return new FarOrigin(new Vector3d().max(min).min(max), sides.get(sides.maxComponent()));
  }

  private double distance() {
    return Math.abs(origin.get(origin.maxComponent()));
  }

  public boolean isFar() {
    return distance() > NEAR_SIZES * size;
  }

  public Optional<String> warning(Path file) {
    double step = Math.ulp((float) distance());
    if (!isFar() || step <= VISIBLE_STEP * size) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s: precision is lost: vertices %.3g from the origin are rounded to steps of %.2g, in a"
                + " model %.3g across; export it nearer the origin, or as OBJ",
            file,
            distance(),
            step,
            size));
  }

  /** Moves a model from whose vertices {@link #origin} was subtracted back to its place. */
  public Model restore(Model shifted) {
    List<Model.Node> nodes = new ArrayList<>();
    List<Model.Node> holders = new ArrayList<>();
    double[] shift = new Matrix4d().translation(origin).get(new double[16]);
    for (Model.Node node : shifted.nodes()) {
      holders.add(new Model.Node(nodes.size(), shift, node.meshes(), null));
      nodes.add(new Model.Node(node.parent(), node.matrix(), new int[0], node.channel()));
    }
    nodes.addAll(holders);
    return new Model(
        shifted.meshes(),
        shifted.skins(),
        shifted.materials(),
        nodes,
        shifted.lamps(),
        shifted.embedded());
  }
}

package fovlight.internal.scene.build;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.View;
import fovlight.internal.scene.animation.CameraPath;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.animation.SceneMotion;
import fovlight.internal.scene.animation.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Transforms a builder's content into scene space: upright, near the origin and about one unit
 * wide.
 */
public final class SceneSpace {
  /** Past this, squares of lengths leave a double's range. */
  private static final double MAX_SIZE = 1e100;

  private SceneSpace() {}

  public static Scene build(SceneBuilder builder, SceneRequest request) {
    Matrix4d upright = (request.up() == null ? builder.up : request.up()).toY();
    List<MeshInstance> instances = under(builder.instances, upright);
    Bounds bounds = Bounds.of(instances);
    double size = bounds.size().length();
    if (!(size > 1 / MAX_SIZE && size < MAX_SIZE)) {
      throw new BadInputException(
          builder.source + ": its triangles have no size, or no finite one");
    }
    View opening = openingView(builder, request, upright, instances, bounds);
    Matrix4d fit = fit(bounds, opening);
    Matrix4d toScene = fit.mul(upright, new Matrix4d());
    List<MeshInstance> placed = under(instances, fit);
    List<Mesh> meshes = placed.parallelStream().map(instance -> instance.pose(0)).toList();
    View view = moved(opening, fit);
    if (!Framing.showsAnything(meshes, view, request.display())) {
      Vector3d centre = upright.invert(new Matrix4d()).transformPosition(bounds.centre());
      builder.warnings.accept(
          String.format(
              Locale.ROOT,
              "%s: no triangles are in view; the scene is %.4g across, around %.6g,%.6g,%.6g",
              builder.source,
              size,
              centre.x,
              centre.y,
              centre.z));
    }
    CameraPath path = builder.path;
    boolean viewGiven = request.lookFrom() != null || request.lookAt() != null;
    if (path != null) {
      List<View> views = path.views().stream().map(key -> moved(key, toScene)).toList();
      path = viewGiven ? null : new CameraPath(path.timesS(), views);
    }
    return new Scene(
        meshes,
        List.copyOf(builder.materials),
        List.copyOf(builder.textures),
        Lights.of(builder, toScene, meshes, view),
        view,
        SceneMotion.of(placed, path),
        terrains(placed));
  }

  private static List<Terrain> terrains(List<MeshInstance> instances) {
    List<Terrain> terrains = new ArrayList<>();
    for (int i = 0; i < instances.size(); i++) {
      Terrain.Tiles tiles = instances.get(i).tiles();
      if (tiles != null) {
        terrains.add(new Terrain(i, tiles));
      }
    }
    return List.copyOf(terrains);
  }

  private static View openingView(
      SceneBuilder builder,
      SceneRequest request,
      Matrix4d upright,
      List<MeshInstance> instances,
      Bounds bounds) {
    Vector3dc from = request.lookFrom();
    Vector3dc at = request.lookAt();
    from = from == null ? null : upright.transformPosition(from, new Vector3d());
    at = at == null ? null : upright.transformPosition(at, new Vector3d());
    if (from == null || at == null) {
      View own =
          builder.view == null
              ? Framing.frame(instances, bounds, request.display())
              : moved(builder.view, upright);
      if (at == null) {
        at = from != null && builder.view == null ? bounds.centre() : own.at();
      }
      from = from == null ? new Vector3d(at).sub(own.at()).add(own.from()) : from;
    }
    double distance = from.distance(at);
    if (!(distance > 1e-12 * bounds.size().length() && distance < MAX_SIZE)) {
      throw new BadInputException(
          builder.source
              + ": look-from and look-at must be two different points, a finite way apart");
    }
    return new View(from, at);
  }

  /** Floats are most precise near zero, so the origin is put where the view looks. */
  private static Matrix4d fit(Bounds bounds, View view) {
    double scale = Math.scalb(1.0, -Math.getExponent(bounds.size().length()));
    Vector3d centre = new Vector3d(view.at()).max(bounds.min()).min(bounds.max());
    // A shift that is a multiple of a power of two leaves most coordinates exact.
    double step = Math.scalb(1.0, Math.getExponent(view.from().distance(view.at())) - 4);
    step = Math.min(step, 1 / scale);
    return new Matrix4d().scale(scale).translate(centre.div(step).floor().mul(-step));
  }

  private static List<MeshInstance> under(List<MeshInstance> instances, Matrix4dc matrix) {
    Track outer = Track.still(matrix);
    return instances.stream().map(instance -> instance.under(outer)).toList();
  }

  private static View moved(View view, Matrix4dc matrix) {
    return new View(
        matrix.transformPosition(view.from(), new Vector3d()),
        matrix.transformPosition(view.at(), new Vector3d()));
  }
}

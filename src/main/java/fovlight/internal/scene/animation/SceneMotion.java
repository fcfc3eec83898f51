package fovlight.internal.scene.animation;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The instances that move and the camera's path, in scene space.
 *
 * @param moving by mesh index
 */
public record SceneMotion(
    Map<Integer, MeshInstance> moving, @Nullable CameraPath path, double periodS)
    implements Motion {

  public static Motion of(List<MeshInstance> instances, @Nullable CameraPath path) {
    Map<Integer, MeshInstance> moving = new HashMap<>();
    double periodS = path == null ? 0 : path.durationS();
    for (int i = 0; i < instances.size(); i++) {
      if (instances.get(i).durationS() > 0) {
        moving.put(i, instances.get(i));
        periodS = Math.max(periodS, instances.get(i).durationS());
      }
    }
    return periodS > 0 ? new SceneMotion(moving, path, periodS) : Motion.STILL;
  }

  @Override
  public double durationS() {
    return periodS;
  }

  @Override
  public boolean moves(int meshIndex) {
    return moving.containsKey(meshIndex);
  }

  @Override
  public Mesh pose(int meshIndex, double timeS) {
    MeshInstance instance = moving.get(meshIndex);
    return instance == null
        ? Motion.super.pose(meshIndex, timeS)
        : instance.pose(Track.wrap(timeS, periodS));
  }

  @Override
  public Optional<View> viewAt(double timeS) {
    double localS = timeS == periodS ? timeS : Track.wrap(timeS, periodS);
    return Optional.ofNullable(path).map(keys -> keys.at(localS));
  }
}

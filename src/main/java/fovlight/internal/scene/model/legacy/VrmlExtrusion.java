package fovlight.internal.scene.model.legacy;

import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** A cross-section carried along a spine, turned to follow its bends. */
final class VrmlExtrusion {
  private final double[] section;
  private final double[] spine;
  private final Matrix3d[] frames;
  private final boolean closed;

  VrmlExtrusion(VrmlNode node) {
    double[] given = node.numbers("crossSection");
    section = given.length >= 4 ? given : new double[] {1, 1, 1, -1, -1, -1, -1, 1, 1, 1};
    spine = node.numbers("spine", 0, 0, 0, 0, 1, 0);
    frames = new Matrix3d[spine.length / 3];
    closed = frames.length > 2 && point(0).equals(point(frames.length - 1));
    double[] scales = node.numbers("scale", 1, 1);
    double[] turns = node.numbers("orientation", 0, 0, 1, 0);
    Vector3d z = firstBend();
    for (int i = 0; i < frames.length; i++) {
      Vector3d y = point(i + 1).sub(point(i - 1)).normalize();
      y = y.isFinite() ? y : new Vector3d(0, 1, 0);
      Vector3d bend = bend(i);
      z = bend.isFinite() ? bend.mul(bend.dot(z) < 0 ? -1 : 1) : z;
      Matrix3d frame =
          z.isFinite()
              ? new Matrix3d(new Vector3d(y).cross(z), y, z)
              : new Matrix3d().rotation(new Quaterniond().rotationTo(new Vector3d(0, 1, 0), y));
      int scale = 2 * Math.min(i, scales.length / 2 - 1);
      frames[i] =
          frame
              .rotate(VrmlMotion.rotation(turns, 4 * Math.min(i, turns.length / 4 - 1)))
              .scale(scales[scale], 1, scales[scale + 1]);
    }
  }

  int sectionPoints() {
    return section.length / 2;
  }

  /** A closed section repeats its first point. */
  int capPoints() {
    int last = 2 * sectionPoints() - 2;
    return sectionPoints()
        - (section[0] == section[last] && section[1] == section[last + 1] ? 1 : 0);
  }

  int spinePoints() {
    return frames.length;
  }

  Vector3d at(int column, int row) {
    return new Vector3d(section[2 * column], 0, section[2 * column + 1])
        .mul(frames[row])
        .add(point(row));
  }

  /** Beyond the ends, a closed spine goes round and an open one stops. */
  private Vector3d point(int index) {
    int last = frames.length - 1;
    int at = 3 * (closed ? Math.floorMod(index, last) : Math.max(0, Math.min(last, index)));
    return new Vector3d(spine[at], spine[at + 1], spine[at + 2]);
  }

  /** Not finite where the spine is straight. */
  private Vector3d bend(int index) {
    Vector3d ahead = point(index + 1).sub(point(index)).normalize();
    Vector3d across = ahead.cross(point(index - 1).sub(point(index)).normalize());
    return across.length() > 1e-6 ? across.normalize() : new Vector3d(Double.NaN);
  }

  private Vector3d firstBend() {
    int index = 0;
    while (index < frames.length - 1 && !bend(index).isFinite()) {
      index++;
    }
    return bend(index);
  }
}

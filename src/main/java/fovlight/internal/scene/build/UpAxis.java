package fovlight.internal.scene.build;

import org.joml.Matrix3d;
import org.joml.Matrix4d;

/** The axis that points up in a file. */
public enum UpAxis {
  X,
  Y,
  Z;

  /** The exact quarter turn that carries this axis to +y. */
  public Matrix4d toY() {
    return switch (this) {
      case X -> new Matrix4d(new Matrix3d(0, 1, 0, -1, 0, 0, 0, 0, 1));
      case Y -> new Matrix4d();
      case Z -> new Matrix4d(new Matrix3d(1, 0, 0, 0, 0, -1, 0, 1, 0));
    };
  }
}

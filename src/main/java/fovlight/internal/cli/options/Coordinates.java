package fovlight.internal.cli.options;

import fovlight.internal.gaze.Gaze;
import org.joml.Vector2d;
import org.joml.Vector3d;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for comma-separated coordinates. */
public final class Coordinates {
  private Coordinates() {}

  private static double[] parse(String text, String shape) {
    String[] parts = text.split(",", -1);
    double[] numbers = new double[parts.length];
    boolean valid = parts.length == shape.split(",", -1).length;
    try {
      for (int i = 0; i < parts.length; i++) {
        numbers[i] = Double.parseDouble(parts[i]);
        valid &= Double.isFinite(numbers[i]);
      }
    } catch (NumberFormatException e) {
      valid = false;
    }
    if (!valid) {
      throw new TypeConversionException("'" + text + "' is not " + shape + ", with decimal points");
    }
    return numbers;
  }

  public static final class Xy implements ITypeConverter<Vector2d> {
    @Override
    public Vector2d convert(String text) {
      return new Vector2d(parse(text, "X,Y"));
    }
  }

  public static final class GazePoint implements ITypeConverter<Vector2d> {
    @Override
    public Vector2d convert(String text) {
      Vector2d point = new Xy().convert(text);
      if (!Gaze.isInRange(point.x, point.y)) {
        throw new TypeConversionException(
            "gaze is in canvas widths and heights, such as 0.5,0.5, not in pixels");
      }
      return point;
    }
  }

  public static final class Xyz implements ITypeConverter<Vector3d> {
    @Override
    public Vector3d convert(String text) {
      return new Vector3d(parse(text, "X,Y,Z"));
    }
  }
}

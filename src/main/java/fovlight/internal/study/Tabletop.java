package fovlight.internal.study;

import fovlight.internal.scene.View;
import fovlight.internal.scene.build.DisplayShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.joml.Matrix4x3d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;

/**
 * Objects that stand in rows on the plane y = 0, none hiding another. The eye looks down at the
 * origin from one unit away. The first object is the reference.
 */
record Tabletop(DisplayShape display, List<Item> items) {
  static final int ITEMS = 18;
  static final double FRONT_Z = 0.25;
  static final double BACK_Z = -0.5;

  private static final int ROWS = 7;
  private static final double MIN_ASPECT = 16 / 9.0;

  /** The slope from the axis to the picture's top that the layout is made for, at most. */
  private static final double MAX_SLOPE = 0.3;

  /**
   * In multiples of that slope: the eye's height, and an object's smallest and largest apparent
   * radius.
   */
  private static final double EYE_HEIGHT = 1.3;

  private static final double MIN_RADIUS = 0.05;
  private static final double MAX_RADIUS = 0.09;

  /** A turned cube reaches this many of its radii from its centre. */
  private static final double REACH = 1.4;

  private static final int TRIES_AN_ITEM = 100;

  /** It fits a cube of twice its radius. {@code look} picks its shape and colour. */
  record Item(double x, double z, double radius, int look) {}

  /** With exactly {@code count} other objects in the reference's row. */
  static Tabletop arrange(DisplayShape display, int count, Random random) {
    Optional<Tabletop> table;
    do {
      table = tryToArrange(display, count, random);
    } while (table.isEmpty());
    return table.get();
  }

  private static Optional<Tabletop> tryToArrange(DisplayShape display, int count, Random random) {
    Tabletop table = new Tabletop(display, new ArrayList<>());
    // The reference avoids the front and back rows, where the task would be too easy.
    int ownRow = 1 + random.nextInt(ROWS - 2);
    for (int tries = 0; table.items.size() < ITEMS; tries++) {
      if (tries == ITEMS * TRIES_AN_ITEM) {
        return Optional.empty();
      }
      int row =
          table.items.size() <= count ? ownRow : (ownRow + 1 + random.nextInt(ROWS - 1)) % ROWS;
      Item item = table.anywhereIn(row, random);
      if (table.items.stream().noneMatch(other -> table.overlap(item, other))) {
        table.items.add(item);
      }
    }
    return Optional.of(table);
  }

  /**
   * Rows are evenly spaced in dioptres, and apparent size is random, so that it gives no cue to
   * depth.
   */
  private Item anywhereIn(int row, Random random) {
    double front = 1 / (1 - FRONT_Z);
    double distance = 1 / (front + (1 / (1 - BACK_Z) - front) * row / (ROWS - 1));
    double unit = slope(display) * distance;
    double across = (items.isEmpty() ? 0.5 : 0.85) * (2 * random.nextDouble() - 1);
    double radius = MIN_RADIUS + (MAX_RADIUS - MIN_RADIUS) * random.nextDouble();
    return new Item(across * MIN_ASPECT * unit, 1 - distance, radius * unit, random.nextInt(1000));
  }

  private boolean overlap(Item a, Item b) {
    Vector3d first = seen(a);
    Vector3d second = seen(b);
    double apart = Math.max(Math.abs(first.x - second.x), Math.abs(first.y - second.y));
    return apart < REACH * (first.z + second.z);
  }

  /** The slopes toward an object's centre, right and up, and its radius as a slope. */
  private Vector3d seen(Item item) {
    Matrix4x3d toDisplay = view(display).displayToScene(1).invert();
    Vector3d centre = toDisplay.transformPosition(new Vector3d(item.x, item.radius, item.z));
    return new Vector3d(centre.x, centre.y, item.radius).div(1 - centre.z);
  }

  /** Where the reference shows, in canvas widths and heights from the bottom left. */
  Vector2dc referencePoint() {
    Vector3d onDisplayMm = seen(items.get(0)).mul(display.eyeDistanceMm());
    return new Vector2d(
        0.5 + onDisplayMm.x / display.widthMm(), 0.5 + onDisplayMm.y / display.heightMm());
  }

  static View view(DisplayShape display) {
    double height = EYE_HEIGHT * slope(display);
    return new View(new Vector3d(0, height, Math.sqrt(1 - height * height)), new Vector3d());
  }

  private static double slope(DisplayShape display) {
    double heightMm = Math.min(display.heightMm(), display.widthMm() / MIN_ASPECT);
    return Math.min(MAX_SLOPE, heightMm / 2 / display.eyeDistanceMm());
  }
}

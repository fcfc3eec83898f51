package fovlight.internal.study;

import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.toml.SceneFile;
import java.util.List;
import org.joml.Vector3d;

/** A block's tables as one scene, out of each other's sight, so that a trial is just a view. */
final class TabletopScene {
  private static final int TABLES_A_ROW = 6;
  private static final double SPACING = 8;
  private static final double WALL_Z = Tabletop.BACK_Z - 0.2;
  private static final List<String> COLOURS = List.of("red", "green", "blue", "violet", "teal");

  /** The table's grain has no lines along which to read off a depth. */
  private static final String HEAD =
      """
      version = 1
      background = 0.2
      ambient = 0.5
      light = [{ toward = [-0.3, 0.9, 0.5], strength = 0.7 }]
      material = [
        { name = "table", pattern = "noise", count = 48, palette = "777777 b4b4b4", texels = 512 },
        { name = "wall", colour = "9a9a9a" },
        { name = "yellow", pattern = "checker", count = 4, palette = "ffe000 ffc400", glow = 0.6 },
        { name = "red", pattern = "checker", count = 4, palette = "e03030 901818" },
        { name = "green", pattern = "checker", count = 4, palette = "30b840 107020" },
        { name = "blue", pattern = "checker", count = 4, palette = "3868f0 1830a0" },
        { name = "violet", pattern = "checker", count = 4, palette = "b048e0 681898" },
        { name = "teal", pattern = "checker", count = 4, palette = "20c0c8 087078" },
      ]
      """;

  private TabletopScene() {}

  static Scene of(List<Tabletop> tables, DisplayShape display) {
    StringBuilder toml = new StringBuilder(HEAD);
    toml.append(
        "view = { from = %s, at = [0, 0, 0] }\n"
            .formatted(list(new Vector3d(Tabletop.view(display).from()))));
    for (int index = 0; index < tables.size(); index++) {
      Vector3d origin = origin(index);
      toml.append(
          object(
              "table",
              new Vector3d(0, 0, 1).add(origin),
              "shape = 'plane'\nsize = [6, 2]\ntiles = [6, 2]\nrotation_deg = [-90, 0, 0]"));
      toml.append(
          object("wall", new Vector3d(0, 0, WALL_Z).add(origin), "shape = 'plane'\nsize = [6, 2]"));
      List<Tabletop.Item> items = tables.get(index).items();
      for (int i = 0; i < items.size(); i++) {
        Tabletop.Item item = items.get(i);
        toml.append(
            item(item, i == 0 ? "yellow" : COLOURS.get(item.look() % COLOURS.size()), origin));
      }
    }
    return SceneFile.build("tables", toml.toString(), display);
  }

  /** The view of one table of the scene. */
  static View view(Scene scene, int index) {
    View first = scene.view();
    Vector3d shift = origin(index).mul(first.from().distance(first.at()));
    return new View(new Vector3d(first.from()).add(shift), new Vector3d(first.at()).add(shift));
  }

  private static Vector3d origin(int index) {
    int row = index / TABLES_A_ROW;
    return new Vector3d(index % TABLES_A_ROW, 0, -row).mul(SPACING);
  }

  private static String item(Tabletop.Item item, String material, Vector3d origin) {
    double radius = item.radius();
    Vector3d foot = new Vector3d(item.x(), 0, item.z()).add(origin);
    String round = "\nradius = " + radius + "\nsegments = 32";
    String upright = round + "\nheight = " + 2 * radius;
    return switch (item.look() % 4) {
      case 0 -> object(material, foot.add(0, radius, 0), "shape = 'sphere'" + round);
      case 1 -> object(material, foot, "shape = 'cylinder'" + upright);
      case 2 -> object(material, foot, "shape = 'cone'" + upright);
      default ->
          object(
              material,
              foot,
              "shape = 'box'\nsize = %s\nrotation_deg = [0, %s, 0]"
                  .formatted(list(new Vector3d(1.6 * radius)), item.look() % 90));
    };
  }

  private static String object(String material, Vector3d position, String keys) {
    return "[[object]]\nmaterial = '%s'\nposition = %s\n%s\n"
        .formatted(material, list(position), keys);
  }

  private static String list(Vector3d vector) {
    return "[" + vector.x + ", " + vector.y + ", " + vector.z + "]";
  }
}

package fovlight.internal.scene.model.legacy;

import fovlight.internal.scene.mesh.MeshBuilder;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Restates VRML's solids, grids and extrusions as face sets. */
final class VrmlSolids {
  private static final int SEGMENTS = 32;

  private final DoubleStream.Builder points = DoubleStream.builder();
  private final DoubleStream.Builder uvs = DoubleStream.builder();
  private final DoubleStream.Builder indices = DoubleStream.builder();
  private final LongConsumer budget;
  private int count;

  private VrmlSolids(LongConsumer budget) {
    this.budget = budget;
  }

  /** Other nodes come back as they are. {@code budget} hears of faces before they are made. */
  static VrmlNode asFaceSet(VrmlNode node, LongConsumer budget) {
    VrmlSolids solid = new VrmlSolids(budget);
    switch (node.type) {
      case "Box" -> solid.box(node.vector("size", 2).mul(0.5));
      case "Sphere" -> solid.sphere(node.number("radius", 1));
      case "Cylinder" -> solid.round(node, node.number("radius", 1), node.number("radius", 1));
      case "Cone" -> solid.round(node, node.number("bottomRadius", 1), 0);
      case "ElevationGrid" -> solid.grid(node);
      case "Extrusion" -> solid.extrusion(node);
      default -> {
        return node;
      }
    }
    VrmlNode set = new VrmlNode("IndexedFaceSet", node.line);
    // A grid's colours, normals and texture coordinates are in the order of its points or faces.
    set.fields.putAll(node.fields);
    if (node.node("texCoord") == VrmlNode.NONE) {
      set.with("texCoord", table(node, solid.uvs));
    }
    return set.with("coord", table(node, solid.points))
        .with("coordIndex", solid.indices.build().toArray());
  }

  private static VrmlNode table(VrmlNode node, DoubleStream.Builder values) {
    return new VrmlNode("", node.line).with("point", values.build().toArray());
  }

  private void box(Vector3d half) {
    // Each side's outward, right and upward directions.
    double[][] sides = {
      {0, 0, 1, 1, 0, 0, 0, 1, 0}, {0, 0, -1, -1, 0, 0, 0, 1, 0},
      {1, 0, 0, 0, 0, -1, 0, 1, 0}, {-1, 0, 0, 0, 0, 1, 0, 1, 0},
      {0, 1, 0, 1, 0, 0, 0, 0, -1}, {0, -1, 0, 1, 0, 0, 0, 0, 1}
    };
    for (double[] s : sides) {
      sheet(
          1,
          1,
          (column, row) ->
              new Vector3d(s)
                  .fma(2 * column - 1, new Vector3d(s[3], s[4], s[5]))
                  .fma(2 * row - 1, new Vector3d(s[6], s[7], s[8]))
                  .mul(half));
    }
  }

  private void sphere(double radius) {
    sheet(
        SEGMENTS,
        SEGMENTS / 2,
        (column, row) -> {
          double polar = 2 * Math.PI * row / SEGMENTS;
          double ring = row == SEGMENTS / 2 ? 0 : Math.sin(polar);
          return around(column, radius * ring, -radius * Math.cos(polar));
        });
  }

  private void round(VrmlNode node, double bottom, double top) {
    double y = node.number("height", 2) / 2;
    if (node.flag("side", true)) {
      sheet(
          SEGMENTS, 1, (column, row) -> around(column, row == 0 ? bottom : top, y * (2 * row - 1)));
    }
    if (node.flag("bottom", true)) {
      disc(bottom, -y, -1);
    }
    if (top != 0 && node.flag("top", true)) {
      disc(top, y, 1);
    }
  }

  private void disc(double radius, double y, int turn) {
    budget.accept(SEGMENTS);
    for (int i = 0; i < SEGMENTS; i++) {
      Vector3d unit = around(turn * i, 0.5, 0);
      indices.add(point(around(turn * i, radius, y), 0.5 + unit.x, 0.5 - turn * unit.z));
    }
    indices.add(-1);
  }

  /** Anticlockwise from above, starting at the back. */
  private static Vector3d around(int step, double radius, double y) {
    double angle = 2 * Math.PI * (step % SEGMENTS) / SEGMENTS;
    return new Vector3d(-radius * Math.sin(angle), y, -radius * Math.cos(angle));
  }

  private void grid(VrmlNode node) {
    double[] heights = node.numbers("height");
    int columns = (int) node.number("xDimension", 0);
    int rows =
        columns < 2
            ? 0
            : (int) Math.min(node.number("zDimension", 0), Math.floorDiv(heights.length, columns));
    double xStep = node.number("xSpacing", 1);
    double zStep = node.number("zSpacing", 1);
    if (rows > 1) {
      sheet(
          columns - 1,
          rows - 1,
          (column, row) ->
              new Vector3d(column * xStep, heights[row * columns + column], row * zStep));
    }
  }

  private void extrusion(VrmlNode node) {
    VrmlExtrusion shape = new VrmlExtrusion(node);
    sheet(shape.sectionPoints() - 1, shape.spinePoints() - 1, shape::at);
    for (int end = 0; end < 2; end++) {
      if (node.flag(end == 0 ? "beginCap" : "endCap", true)) {
        for (int column = 0; column < shape.capPoints(); column++) {
          indices.add((double) end * (shape.spinePoints() - 1) * shape.sectionPoints() + column);
        }
        indices.add(-1);
      }
    }
  }

  private void sheet(int columns, int rows, MeshBuilder.Sheet sheet) {
    budget.accept(2L * columns * rows);
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        int here = point(sheet.at(column, row), (double) column / columns, (double) row / rows);
        if (row < rows && column < columns) {
          indices.add(here).add(here + 1).add(here + columns + 2).add(here + columns + 1).add(-1);
        }
      }
    }
  }

  private int point(Vector3dc at, double u, double v) {
    points.add(at.x()).add(at.y()).add(at.z());
    uvs.add(u).add(v);
    return count++;
  }
}

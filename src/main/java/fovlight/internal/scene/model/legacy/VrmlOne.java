package fovlight.internal.scene.model.legacy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.joml.Matrix4d;

/** Restates VRML 1, whose nodes change a running state, as a flat list of VRML 97 shapes. */
final class VrmlOne {
  private final List<VrmlNode> shapes = new ArrayList<>();
  private final ObjIntConsumer<VrmlNode> visits;

  /** The latest node of each type. */
  private Map<String, VrmlNode> state = new HashMap<>();

  private Matrix4d toFile = new Matrix4d();

  private VrmlOne(ObjIntConsumer<VrmlNode> visits) {
    this.visits = visits;
  }

  /** {@code visits} hears of each node and its depth, and may refuse it. */
  static VrmlNode restate(VrmlNode root, ObjIntConsumer<VrmlNode> visits) {
    VrmlOne walk = new VrmlOne(visits);
    walk.visit(root, 0);
    return new VrmlNode("Group", 1)
        .with("children", new VrmlNode.Value(new double[0], List.of(), walk.shapes));
  }

  private void visit(VrmlNode node, int depth) {
    visits.accept(node, depth);
    List<VrmlNode> children = node.bareChildren;
    switch (node.type) {
      case "Separator", "WWWAnchor", "TransformSeparator" -> {
        Map<String, VrmlNode> outer = new HashMap<>(state);
        Matrix4d outerToFile = new Matrix4d(toFile);
        children.forEach(child -> visit(child, depth + 1));
        state = node.type.equals("TransformSeparator") ? state : outer;
        toFile = outerToFile;
      }
      case "Group", "Switch", "LOD" -> {
        // -3 stands for all.
        double chosen =
            node.number("whichChild", Map.of("Group", -3, "LOD", 0).getOrDefault(node.type, -1));
        for (int i = 0; i < children.size(); i++) {
          if (chosen == -3 || chosen == i) {
            visit(children.get(i), depth + 1);
          }
        }
      }
      case "Transform", "MatrixTransform", "Translation", "Rotation", "Scale" -> {
        node.with("scale", node.numbers("scaleFactor"));
        toFile.mul(VrmlMotion.of(node).get(0).matrix());
      }
      case "Cube" -> {
        double[] size = {
          node.number("width", 2), node.number("height", 2), node.number("depth", 2)
        };
        place(new VrmlNode("Box", node.line).with("size", size));
      }
      case "IndexedFaceSet" -> place(faceSet(node));
      case "Sphere", "Cone", "Cylinder", "AsciiText" -> place(withParts(node));
      case "WWWInline" ->
          shapes.add(moved(new VrmlNode("Inline", node.line).with("url", node.value("name"))));
      case "Coordinate3", "Material", "MaterialBinding", "Texture2", "TextureCoordinate2" ->
          state.put(node.type, node);
      default -> {}
    }
  }

  private static VrmlNode withParts(VrmlNode node) {
    List<String> parts = node.value("parts").words();
    boolean all = parts.isEmpty() || parts.contains("ALL");
    return node.with("side", all || parts.contains("SIDES") ? 1 : 0)
        .with("top", all || parts.contains("TOP") ? 1 : 0)
        .with("bottom", all || parts.contains("BOTTOM") ? 1 : 0);
  }

  private VrmlNode faceSet(VrmlNode node) {
    VrmlNode set =
        new VrmlNode(node.type, node.line)
            .with("coord", latest("Coordinate3"))
            .with("coordIndex", node.value("coordIndex"))
            .with("texCoord", latest("TextureCoordinate2"))
            .with("texCoordIndex", indices(node, "textureCoordIndex"));
    String binding = Objects.requireNonNullElse(latest("MaterialBinding").word("value"), "");
    if (binding.startsWith("PER_")) {
      VrmlNode colours = new VrmlNode("Color", node.line);
      set.with("color", colours.with("color", latest("Material").value("diffuseColor")))
          .with("colorPerVertex", binding.startsWith("PER_VERTEX") ? 1 : 0);
      if (binding.endsWith("_INDEXED")) {
        set.with("colorIndex", indices(node, "materialIndex"));
      }
    }
    return set;
  }

  /** A lone -1 is the default, which means none. */
  private static double[] indices(VrmlNode node, String field) {
    double[] indices = node.numbers(field);
    return indices.length == 1 && indices[0] < 0 ? new double[0] : indices;
  }

  private void place(VrmlNode geometry) {
    VrmlNode appearance =
        new VrmlNode("Appearance", geometry.line)
            .with("material", latest("Material"))
            .with("texture", latest("Texture2"));
    VrmlNode shape = new VrmlNode("Shape", geometry.line);
    shapes.add(moved(shape.with("appearance", appearance).with("geometry", geometry)));
  }

  private VrmlNode moved(VrmlNode child) {
    return new VrmlNode("Transform", child.line)
        .with("matrix", toFile.get(new double[16]))
        .with("children", child);
  }

  private VrmlNode latest(String type) {
    return state.getOrDefault(type, VrmlNode.NONE);
  }
}

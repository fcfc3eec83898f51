package fovlight.internal.scene.model.legacy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** A node of a VRML file. A field that is absent, or of another type, gives its default. */
final class VrmlNode {
  /** Stands for NULL, and for a node that is not given. */
  static final VrmlNode NONE = new VrmlNode("", 0);

  /** A field's content, which is of one kind in a sound file. Words include strings. */
  record Value(double[] numbers, List<String> words, List<VrmlNode> nodes) {
    static final Value EMPTY = new Value(new double[0], List.of(), List.of());
  }

  /** An interpolator that sets a field, over a timer's period. */
  record Drive(VrmlNode interpolator, double periodS) {}

  final String type;
  final int line;
  final Map<String, Value> fields = new LinkedHashMap<>();

  /** In a prototype's body, the name in its interface that each field stands for. */
  final Map<String, String> links = new LinkedHashMap<>();

  /** By field. */
  final Map<String, Drive> drives = new LinkedHashMap<>();

  /** VRML 1 writes these straight into a node's body. */
  final List<VrmlNode> bareChildren = new ArrayList<>();

  VrmlNode(String type, int line) {
    this.type = type;
    this.line = line;
  }

  VrmlNode with(String field, double... numbers) {
    fields.put(field, new Value(numbers, List.of(), List.of()));
    return this;
  }

  VrmlNode with(String field, VrmlNode node) {
    fields.put(field, new Value(new double[0], List.of(), List.of(node)));
    return this;
  }

  VrmlNode with(String field, Value value) {
    fields.put(field, value);
    return this;
  }

  Value value(String field) {
    return fields.getOrDefault(field, Value.EMPTY);
  }

  /** At least as many numbers as the default has. TRUE and FALSE are 1 and 0. */
  double[] numbers(String field, double... fallback) {
    double[] numbers = value(field).numbers();
    return numbers.length < fallback.length ? fallback : numbers;
  }

  double number(String field, double fallback) {
    return numbers(field, fallback)[0];
  }

  boolean flag(String field, boolean fallback) {
    return number(field, fallback ? 1 : 0) != 0;
  }

  Vector3d vector(String field, double fallback) {
    return new Vector3d(numbers(field, fallback, fallback, fallback));
  }

  @Nullable String word(String field) {
    return value(field).words().stream().findFirst().orElse(null);
  }

  List<VrmlNode> nodes(String field) {
    return value(field).nodes();
  }

  VrmlNode node(String field) {
    return nodes(field).isEmpty() ? NONE : nodes(field).get(0);
  }
}

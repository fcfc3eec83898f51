package fovlight.internal.scene.model.legacy;

import fovlight.internal.scene.model.legacy.VrmlNode.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Parses VRML 97 and VRML 1 with no table of node types, and expands prototypes. */
final class VrmlParser {
  static final int MAX_DEPTH = 200;
  static final int MAX_NODES = 2_000_000;
  private static final Set<String> KEYWORDS =
      Set.of("DEF", "USE", "NULL", "PROTO", "EXTERNPROTO", "ROUTE");
  private static final Set<String> EVENTS = Set.of("eventIn", "eventOut");
  private static final Set<String> FIELDS = Set.of("field", "exposedField");

  private record Prototype(VrmlNode defaults, VrmlNode body) {}

  private record Route(VrmlNode from, VrmlNode to, String field) {}

  private final VrmlTokens in;
  private final Map<String, Prototype> prototypes = new HashMap<>();
  private final List<Route> routes = new ArrayList<>();
  private Map<String, VrmlNode> named = new HashMap<>();
  private long size;

  private VrmlParser(VrmlTokens in) {
    this.in = in;
  }

  /** The file's top nodes, as the bare children of one. */
  static VrmlNode parse(Path file, String text) {
    VrmlParser parser = new VrmlParser(new VrmlTokens(file, text));
    VrmlNode root = new VrmlNode("Group", 1);
    while (parser.in.peek() != 0) {
      parser.statement(parser.in.word(), root.bareChildren, 0);
    }
    parser.connectRoutes();
    return root;
  }

  private void statement(String word, List<VrmlNode> nodes, int depth) {
    grow(depth, 1);
    switch (word) {
      case "NULL" -> {}
      case "USE" -> nodes.add(defined(in.word()));
      case "DEF" -> {
        String name = in.word();
        VrmlNode node = node(in.word(), depth);
        // Named only now, so that no node can hold itself.
        named.put(name, node);
        nodes.add(node);
      }
      case "PROTO" -> prototype(depth);
      case "EXTERNPROTO" -> {
        in.word();
        value(depth);
        value(depth);
      }
      case "ROUTE" -> route();
      default -> nodes.add(node(word, depth));
    }
  }

  private VrmlNode defined(String name) {
    VrmlNode node = named.get(name);
    if (node == null) {
      throw in.error("USE " + name + " comes before the end of any DEF " + name);
    }
    return node;
  }

  private VrmlNode node(String type, int depth) {
    VrmlNode node = new VrmlNode(type, in.line());
    in.expect('{');
    while (!in.take('}')) {
      member(node, depth + 1);
    }
    Prototype prototype = prototypes.get(type);
    if (prototype == null) {
      return node;
    }
    grow(depth, prototype.defaults().fields.size());
    prototype.defaults().fields.forEach(node.fields::putIfAbsent);
    return instance(prototype.body(), node, new HashMap<>(), depth);
  }

  private void member(VrmlNode node, int depth) {
    String word = in.word();
    if (in.peek() == '{' || KEYWORDS.contains(word)) {
      statement(word, node.bareChildren, depth);
      return;
    }
    boolean declared = EVENTS.contains(word) || FIELDS.contains(word);
    String field = word;
    if (declared) {
      in.word();
      field = in.word();
    }
    if (in.takeWord("IS")) {
      node.links.put(field, in.word());
    } else if (!EVENTS.contains(word)) {
      node.fields.put(field, value(depth));
    }
  }

  private Value value(int depth) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    List<String> words = new ArrayList<>();
    List<VrmlNode> nodes = new ArrayList<>();
    char close = in.take('[') ? ']' : in.take('(') ? ')' : 0;
    while (close == 0 || !in.take(close)) {
      if (in.atNumber()) {
        while (in.atNumber()) {
          numbers.add(in.number());
        }
      } else if (in.peek() == '"') {
        words.add(in.string());
      } else if (!in.take('|')) {
        String word = in.word();
        if (word.equals("TRUE") || word.equals("FALSE")) {
          numbers.add(word.equals("TRUE") ? 1 : 0);
        } else if (in.peek() == '{' || KEYWORDS.contains(word)) {
          statement(word, nodes, depth);
        } else {
          words.add(word);
        }
      }
      if (close == 0) {
        break;
      }
    }
    return new Value(numbers.build().toArray(), words, nodes);
  }

  private void prototype(int depth) {
    String name = in.word();
    Map<String, VrmlNode> outer = named;
    named = new HashMap<>();
    VrmlNode defaults = new VrmlNode(name, in.line());
    in.expect('[');
    while (!in.take(']')) {
      member(defaults, depth + 1);
    }
    List<VrmlNode> body = new ArrayList<>();
    in.expect('{');
    while (!in.take('}')) {
      statement(in.word(), body, depth + 1);
    }
    named = outer;
    prototypes.put(name, new Prototype(defaults, body.isEmpty() ? VrmlNode.NONE : body.get(0)));
  }

  /** A copy of part of a prototype's body, with the values or the outer links of {@code use}. */
  private VrmlNode instance(VrmlNode part, VrmlNode use, Map<VrmlNode, VrmlNode> made, int depth) {
    VrmlNode earlier = made.get(part);
    grow(depth, earlier == null ? 1 + part.fields.size() + part.links.size() : 1);
    if (earlier != null) {
      return earlier;
    }
    VrmlNode copy = new VrmlNode(part.type, part.line);
    made.put(part, copy);
    part.fields.forEach(
        (field, value) -> {
          List<VrmlNode> nodes = new ArrayList<>();
          value.nodes().forEach(node -> nodes.add(instance(node, use, made, depth + 1)));
          copy.with(field, new Value(value.numbers(), value.words(), nodes));
        });
    part.links.forEach(
        (field, outer) -> {
          copy.with(field, use.value(outer));
          if (use.links.containsKey(outer)) {
            copy.links.put(field, use.links.get(outer));
          }
        });
    return copy;
  }

  private void route() {
    String[] from = in.word().split("\\.", 2);
    in.word();
    String[] to = in.word().split("\\.", 2);
    VrmlNode source = named.get(from[0]);
    VrmlNode target = named.get(to[0]);
    if (source != null && target != null) {
      routes.add(new Route(source, target, to[to.length - 1].replaceFirst("^set_", "")));
    }
  }

  /** Keeps the routes that lead from a timer through an interpolator to a field. */
  private void connectRoutes() {
    Map<VrmlNode, Double> periodsS = new HashMap<>();
    for (Route route : routes) {
      if (route.from().type.equals("TimeSensor")) {
        periodsS.put(route.to(), route.from().number("cycleInterval", 1));
      }
    }
    for (Route route : routes) {
      double periodS = periodsS.getOrDefault(route.from(), 0.0);
      if (periodS > 0 && Double.isFinite(periodS)) {
        route.to().drives.put(route.field(), new VrmlNode.Drive(route.from(), periodS));
      }
    }
  }

  private void grow(int depth, int nodes) {
    if (depth > MAX_DEPTH) {
      throw in.error("nodes are nested deeper than the limit of " + MAX_DEPTH);
    }
    size += nodes;
    if (size > MAX_NODES) {
      throw in.error("more than the limit of 2 million nodes");
    }
  }
}

package fovlight.internal.scene.bvh;

import java.util.List;
import java.util.function.Consumer;

/** A run of triangles. It is a leaf until the builder gives it children. */
final class BvhNode {
  final int begin;
  final int end;
  final BvhBox box;
  List<BvhNode> children = List.of();
  boolean unsplittable;

  /** For a leaf that stands for a tree made elsewhere, that tree's root; otherwise 0. */
  int graft;

  BvhNode(int begin, int end, BvhBox box) {
    this.begin = begin;
    this.end = end;
    this.box = box;
  }

  static BvhNode over(List<BvhNode> parts) {
    BvhNode root = new BvhNode(0, 0, new BvhBox());
    root.children = parts;
    return root;
  }

  int size() {
    return end - begin;
  }

  boolean isLeaf() {
    return children.isEmpty() && size() > 0;
  }

  void forEachLeaf(Consumer<BvhNode> action) {
    if (isLeaf()) {
      action.accept(this);
    }
    children.forEach(child -> child.forEachLeaf(action));
  }

  /** A leaf as its parent names it in kernels/geometry/scene.cl. */
  int link() {
    return graft > 0 ? graft : Integer.MIN_VALUE | begin << 3 | (size() - 1);
  }

  int innerNodes() {
    int count = isLeaf() ? 0 : 1;
    for (BvhNode child : children) {
      count += child.innerNodes();
    }
    return count;
  }

  /** The child slots, a nibble each, in the order that rays of this octant reach them. */
  int frontToBack(int octant) {
    float[] entries = new float[Bvh.WIDTH];
    for (int slot = 0; slot < Bvh.WIDTH; slot++) {
      entries[slot] = slot < children.size() ? children.get(slot).entry(octant) : Float.MAX_VALUE;
    }
    int order = 0;
    for (int slot = 0; slot < Bvh.WIDTH; slot++) {
      int rank = 0;
      for (int other = 0; other < Bvh.WIDTH; other++) {
        boolean before = entries[other] < entries[slot];
        rank += before || (entries[other] == entries[slot] && other < slot) ? 1 : 0;
      }
      order |= slot << (4 * rank);
    }
    return order;
  }

  private float entry(int octant) {
    float sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      float centre = box.low(axis) + box.high(axis);
      sum += (octant >> axis & 1) == 0 ? centre : -centre;
    }
    return sum;
  }
}

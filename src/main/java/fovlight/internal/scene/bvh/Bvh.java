package fovlight.internal.scene.bvh;

import fovlight.internal.scene.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An eight-wide bounding volume hierarchy as the kernels read it. Moving triangles have a subtree
 * of their own, after all others, so that a frame refits and uploads only that. Terrain tiles have
 * one too, whose leaves lead to slots of nodes that follow these and are filled later.
 */
public final class Bvh {
  /** The builder keeps within this, and the kernels size their stack by it. */
  public static final int MAX_DEPTH = 32;

  static final int WIDTH = 8;

  private static final WordLayout NODE = new WordLayout("BvhNode");

  /** For each axis, the children's lower bounds and then their upper bounds. */
  private static final int BOUNDS_WORD = NODE.add("float" + 2 * WIDTH, "bounds", 3);

  /** A node's index, or the sign bit with a leaf's first triangle * 8 + count - 1. */
  private static final int CHILD_WORD = NODE.add("int", "child", WIDTH);

  /** The children front to back, a nibble each, for each octant of ray directions. */
  private static final int ORDER_WORD = NODE.add("uint", "order", 8);

  public static final int NODE_WORDS = NODE.words();
  public static final String NODE_DECLARATION = NODE.declaration();

  private static final float EMPTY = 1e30f;

  /** The levels of nodes within a tile's slot. */
  private static final int TILE_DEPTH = 4;

  private final int[] nodes;
  private final int[] triangleOrder;
  private final int stillTriangles;
  private final int stillSlots;
  private final int movingSlot;
  private final int firstMovingNode;
  private int nodeCount;

  /** The box of the triangle at a place in {@link #triangleOrder}. */
  public interface TriangleBounds {
    void grow(BvhBox box, int place);
  }

  /**
   * Triangles are numbered through the meshes in turn; those from {@code stillTriangles} on may
   * move. Each tile has a slot of {@code tileNodes}, which starts with its root.
   */
  public Bvh(List<Mesh> meshes, int stillTriangles, List<BvhBox> tiles, int tileNodes) {
    this(meshes, stillTriangles, tiles, tileNodes, 1);
  }

  private Bvh(List<Mesh> meshes, int stillTriangles, List<BvhBox> tiles, int tileNodes, int depth) {
    this.stillTriangles = stillTriangles;
    BvhBuilder builder = BvhBuilder.ofTriangles(meshes);
    int total = builder.triangleCount();
    List<BvhNode> parts = new ArrayList<>();
    if (stillTriangles > 0) {
      parts.add(builder.build(0, stillTriangles, depth));
    }
    BvhBuilder tileBuilder = BvhBuilder.ofBoxes(tiles);
    BvhNode tileTree = tileBuilder.build(0, tiles.size(), 1 + TILE_DEPTH);
    if (!tiles.isEmpty()) {
      parts.add(tileTree);
    }
    movingSlot = parts.size();
    if (total > stillTriangles) {
      parts.add(builder.build(stillTriangles, total, 1));
    }
    boolean single = total == stillTriangles && parts.size() == 1 && !parts.get(0).isLeaf();
    BvhNode root = single ? parts.get(0) : BvhNode.over(parts);
    stillSlots = stillTriangles == 0 ? 0 : single ? root.children.size() : 1;
    int count = root.innerNodes();
    tileTree.forEachLeaf(
        leaf -> leaf.graft = count + tileNodes * tileBuilder.triangleOrder()[leaf.begin]);
    nodes = new int[Math.multiplyExact(count, NODE_WORDS)];
    firstMovingNode = count - (total > stillTriangles ? parts.get(movingSlot).innerNodes() : 0);
    flatten(root);
    triangleOrder = builder.triangleOrder();
  }

  /** A tree that is shallow enough to hang where the branch does. */
  static Bvh toReplace(BvhBranch branch, List<Mesh> meshes) {
    int triangles = meshes.stream().mapToInt(Mesh::triangleCount).sum();
    return new Bvh(meshes, triangles, List.of(), 0, branch.depth());
  }

  /** The nodes as the kernels read them. Node 0 is the root. */
  public int[] nodes() {
    return nodes;
  }

  public int nodeCount() {
    return nodeCount;
  }

  /** The number of the triangle at each place that leaves refer to. */
  public int[] triangleOrder() {
    return triangleOrder;
  }

  /** The boxes of the root's children, which together hold the scene. */
  public List<BvhBox> rootBoxes() {
    return IntStream.range(0, childCount(0)).mapToObj(slot -> boxAt(linkWord(0, slot))).toList();
  }

  /** The nodes as they must read if they and their triangles start at these places in a buffer. */
  public int[] nodesAt(int firstNode, int firstTriangle) {
    int[] moved = nodes.clone();
    for (int node = 0; node < nodeCount; node++) {
      for (int word = linkWord(node, 0); word < linkWord(node, childCount(node)); word++) {
        moved[word] += nodes[word] < 0 ? firstTriangle << 3 : firstNode;
      }
    }
    return moved;
  }

  static int linkWord(int node, int slot) {
    return node * NODE_WORDS + CHILD_WORD + slot;
  }

  int childCount(int node) {
    int count = 0;
    while (count < WIDTH && nodes[linkWord(node, count)] != 0) {
      count++;
    }
    return count;
  }

  /** So many of the root's first children hold the still triangles. */
  int stillSlots() {
    return stillSlots;
  }

  /** The box of the child that a link names. */
  BvhBox boxAt(int linkWord) {
    BvhBox box = new BvhBox();
    for (int side = 0; side < 2; side++) {
      int word = linkWord - CHILD_WORD + BOUNDS_WORD + side * WIDTH;
      box.grow(
          Float.intBitsToFloat(nodes[word]),
          Float.intBitsToFloat(nodes[word + 2 * WIDTH]),
          Float.intBitsToFloat(nodes[word + 4 * WIDTH]));
    }
    return box;
  }

  /** A refit changes the root and the nodes from this one on. */
  public int firstMovingNode() {
    return firstMovingNode;
  }

  /** Fits the boxes of the moving subtree to its triangles, keeping its shape. */
  public void refit(TriangleBounds bounds) {
    if (stillTriangles < triangleOrder.length) {
      refit(0, movingSlot, bounds);
    }
  }

  private BvhBox refit(int node, int slot, TriangleBounds bounds) {
    int target = nodes[linkWord(node, slot)];
    BvhBox box = new BvhBox();
    if (target < 0) {
      int first = (target & Integer.MAX_VALUE) >> 3;
      for (int place = first; place <= first + (target & 7); place++) {
        bounds.grow(box, place);
      }
    } else {
      for (int i = 0, count = childCount(target); i < count; i++) {
        box.grow(refit(target, i, bounds));
      }
    }
    setBounds(node, slot, box);
    return box;
  }

  private int flatten(BvhNode node) {
    int index = nodeCount++;
    int base = index * NODE_WORDS;
    List<BvhNode> children = node.children;
    for (int slot = 0; slot < WIDTH; slot++) {
      if (slot < children.size()) {
        BvhNode child = children.get(slot);
        setBounds(index, slot, child.box);
        nodes[base + CHILD_WORD + slot] = child.isLeaf() ? child.link() : flatten(child);
      } else {
        for (int axis = 0; axis < 3; axis++) {
          setAxis(base + BOUNDS_WORD + slot, axis, EMPTY, -EMPTY);
        }
      }
    }
    for (int octant = 0; octant < 8; octant++) {
      nodes[base + ORDER_WORD + octant] = node.frontToBack(octant);
    }
    return index;
  }

  private void setBounds(int node, int slot, BvhBox box) {
    float padding = box.padding();
    for (int axis = 0; axis < 3; axis++) {
      setAxis(
          node * NODE_WORDS + BOUNDS_WORD + slot,
          axis,
          box.low(axis) - padding,
          box.high(axis) + padding);
    }
  }

  private void setAxis(int word, int axis, float low, float high) {
    nodes[word + 2 * WIDTH * axis] = Float.floatToRawIntBits(low);
    nodes[word + 2 * WIDTH * axis + WIDTH] = Float.floatToRawIntBits(high);
  }
}

package fovlight.internal.scene.bvh;

import fovlight.internal.scene.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the wide tree top down, by the surface area heuristic over binned centroids. */
final class BvhBuilder {
  private static final int MAX_BINS = 16;
  private static final int MAX_LEAF_TRIANGLES = 8;

  /** What one more box test costs, in triangle tests. */
  private static final float BOX_COST = 1;

  /** Below this depth splits are by count, which reaches single triangles within the limit. */
  private static final int HEURISTIC_DEPTH = Bvh.MAX_DEPTH - 12;

  private static final int PARALLEL_TRIANGLES = 4096;

  /** Six floats a triangle, reordered along with {@link #ids}. */
  private final float[] boxes;

  private final int[] ids;
  private final int mostInLeaf;

  /** One thread's scratch space. */
  private static final class Bins {
    final BvhBox[] boxes =
        IntStream.range(0, 3 * MAX_BINS).mapToObj(i -> new BvhBox()).toArray(BvhBox[]::new);
    final int[] counts = new int[3 * MAX_BINS];
    final float[] costsAbove = new float[MAX_BINS];
    final float[] lows = new float[3];
    final float[] scales = new float[3];
    final BvhBox sweep = new BvhBox();
    int size;
  }

  private BvhBuilder(float[] boxes, int mostInLeaf) {
    this.boxes = boxes;
    this.mostInLeaf = mostInLeaf;
    ids = IntStream.range(0, boxes.length / 6).toArray();
  }

  /** Takes each box for a triangle, and gives it a leaf of its own. */
  static BvhBuilder ofBoxes(List<BvhBox> list) {
    float[] boxes = new float[6 * list.size()];
    for (int at = 0; at < boxes.length; at++) {
      BvhBox box = list.get(at / 6);
      boxes[at] = at % 6 < 3 ? box.low(at % 3) : box.high(at % 3);
    }
    return new BvhBuilder(boxes, 1);
  }

  static BvhBuilder ofTriangles(List<Mesh> meshes) {
    float[] boxes = new float[6 * meshes.stream().mapToInt(Mesh::triangleCount).sum()];
    int at = 0;
    for (Mesh mesh : meshes) {
      float[] positions = mesh.positions();
      int[] indices = mesh.indices();
      for (int corner = 0; corner < indices.length; corner += 3, at += 6) {
        for (int axis = 0; axis < 3; axis++) {
          float a = positions[3 * indices[corner] + axis];
          float b = positions[3 * indices[corner + 1] + axis];
          float c = positions[3 * indices[corner + 2] + axis];
          boxes[at + axis] = Math.min(a, Math.min(b, c));
          boxes[at + 3 + axis] = Math.max(a, Math.max(b, c));
        }
      }
    }
    return new BvhBuilder(boxes, MAX_LEAF_TRIANGLES);
  }

  int triangleCount() {
    return ids.length;
  }

  int[] triangleOrder() {
    return ids;
  }

  /** {@code depth} is 1 plus the levels of the finished tree that lie outside this part of it. */
  BvhNode build(int begin, int end, int depth) {
    BvhNode root = run(begin, end);
    widen(root, depth, new Bins());
    return root;
  }

  private BvhNode run(int begin, int end) {
    BvhBox box = new BvhBox();
    for (int i = begin; i < end; i++) {
      box.grow(boxes, 6 * i);
    }
    return new BvhNode(begin, end, box);
  }

  /** Splits the largest part until there are eight, then does the same within each. */
  private void widen(BvhNode node, int depth, Bins bins) {
    boolean byCount = depth > HEURISTIC_DEPTH;
    List<BvhNode> parts = new ArrayList<>(List.of(node));
    while (parts.size() < Bvh.WIDTH) {
      BvhNode largest = largestSplittable(parts, byCount);
      if (largest == null) {
        break;
      }
      List<BvhNode> halves = byCount ? halve(largest) : split(largest, bins);
      largest.unsplittable = halves.isEmpty();
      if (!halves.isEmpty()) {
        parts.remove(largest);
        parts.addAll(halves);
      }
    }
    if (parts.size() == 1) {
      return;
    }
    node.children = parts;
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (BvhNode part : parts) {
      if (part.size() > PARALLEL_TRIANGLES) {
        tasks.add(ForkJoinTask.adapt(() -> widen(part, depth + 1, new Bins())));
      } else if (!part.unsplittable) {
        widen(part, depth + 1, bins);
      }
    }
    ForkJoinTask.invokeAll(tasks);
  }

  private static @Nullable BvhNode largestSplittable(List<BvhNode> parts, boolean byCount) {
    BvhNode largest = null;
    for (BvhNode part : parts) {
      if (!part.unsplittable
          && (largest == null
              || (byCount
                  ? part.size() > largest.size()
                  : part.box.halfArea() > largest.box.halfArea()))) {
        largest = part;
      }
    }
    return largest;
  }

  private List<BvhNode> halve(BvhNode node) {
    int middle = (node.begin + node.end) >>> 1;
    return node.size() <= mostInLeaf
        ? List.of()
        : List.of(run(node.begin, middle), run(middle, node.end));
  }

  /** The two halves of the cheapest split, or nothing if a leaf is cheaper. */
  private List<BvhNode> split(BvhNode node, Bins bins) {
    if (node.size() <= 2) {
      return halve(node);
    }
    fill(bins, node);
    float bestCost = Float.POSITIVE_INFINITY;
    int bestAxis = -1;
    int bestBin = 0;
    for (int axis = 0; axis < 3; axis++) {
      int base = axis * MAX_BINS;
      int count = 0;
      bins.sweep.clear();
      for (int bin = bins.size - 1; bin > 0; bin--) {
        bins.sweep.grow(bins.boxes[base + bin]);
        count += bins.counts[base + bin];
        bins.costsAbove[bin] = count * bins.sweep.halfArea();
      }
      count = 0;
      bins.sweep.clear();
      for (int bin = 1; bin < bins.size; bin++) {
        bins.sweep.grow(bins.boxes[base + bin - 1]);
        count += bins.counts[base + bin - 1];
        float cost = count * bins.sweep.halfArea() + bins.costsAbove[bin];
        if (count > 0 && count < node.size() && cost < bestCost) {
          bestCost = cost;
          bestAxis = axis;
          bestBin = bin;
        }
      }
    }
    if (bestAxis < 0) {
      return halve(node);
    }
    boolean leafIsCheaper = (node.size() - BOX_COST) * node.box.halfArea() <= bestCost;
    return node.size() <= mostInLeaf && leafIsCheaper
        ? List.of()
        : partition(node, bins, bestAxis, bestBin);
  }

  private void fill(Bins bins, BvhNode node) {
    BvhBox centres = bins.sweep;
    centres.clear();
    for (int i = node.begin; i < node.end; i++) {
      centres.grow(centre(i, 0), centre(i, 1), centre(i, 2));
    }
    bins.size = Math.min(MAX_BINS, Math.max(4, node.size() / 2));
    for (int axis = 0; axis < 3; axis++) {
      float extent = centres.high(axis) - centres.low(axis);
      bins.lows[axis] = centres.low(axis);
      bins.scales[axis] = extent > 1e-30f ? bins.size * 0.9999f / extent : 0;
      for (int bin = axis * MAX_BINS; bin < axis * MAX_BINS + bins.size; bin++) {
        bins.boxes[bin].clear();
        bins.counts[bin] = 0;
      }
    }
    for (int i = node.begin; i < node.end; i++) {
      for (int axis = 0; axis < 3; axis++) {
        int bin = axis * MAX_BINS + binOf(bins, i, axis);
        bins.boxes[bin].grow(boxes, 6 * i);
        bins.counts[bin]++;
      }
    }
  }

  private List<BvhNode> partition(BvhNode node, Bins bins, int axis, int firstAbove) {
    int middle = node.begin;
    for (int last = node.end - 1; middle <= last; ) {
      if (binOf(bins, middle, axis) < firstAbove) {
        middle++;
      } else if (binOf(bins, last, axis) >= firstAbove) {
        last--;
      } else {
        swap(middle++, last--);
      }
    }
    BvhBox below = new BvhBox();
    BvhBox above = new BvhBox();
    for (int bin = 0; bin < bins.size; bin++) {
      (bin < firstAbove ? below : above).grow(bins.boxes[axis * MAX_BINS + bin]);
    }
    return List.of(new BvhNode(node.begin, middle, below), new BvhNode(middle, node.end, above));
  }

  private int binOf(Bins bins, int triangle, int axis) {
    return (int) ((centre(triangle, axis) - bins.lows[axis]) * bins.scales[axis]);
  }

  /** Twice the centre, which sorts the same. */
  private float centre(int triangle, int axis) {
    return boxes[6 * triangle + axis] + boxes[6 * triangle + 3 + axis];
  }

  private void swap(int a, int b) {
    int id = ids[a];
    ids[a] = ids[b];
    ids[b] = id;
    for (int i = 0; i < 6; i++) {
      float bound = boxes[6 * a + i];
      boxes[6 * a + i] = boxes[6 * b + i];
      boxes[6 * b + i] = bound;
    }
  }
}

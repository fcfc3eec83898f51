package fovlight.internal.scene.bvh;

import java.util.ArrayList;
import java.util.List;

/**
 * A subtree of still triangles.
 *
 * @param linkWord the word of the nodes by which its parent names it
 * @param root its first node
 * @param depth that node's level, where the tree's root has 1
 * @param begin with {@code end}, its run of places in the tree's triangle order
 */
public record BvhBranch(int linkWord, int root, int depth, BvhBox box, int begin, int end) {

  /** The largest subtrees that have no more than so many triangles. Lone leaves are left out. */
  static List<BvhBranch> cut(Bvh bvh, int mostTriangles) {
    List<BvhBranch> branches = new ArrayList<>();
    for (int slot = 0; slot < bvh.stillSlots(); slot++) {
      collect(bvh, Bvh.linkWord(0, slot), 2, mostTriangles, branches);
    }
    return branches;
  }

  /** Adds the branches under a link, and returns the run of all its triangles. */
  private static Run collect(
      Bvh bvh, int linkWord, int depth, int mostTriangles, List<BvhBranch> branches) {
    int link = bvh.nodes()[linkWord];
    if (link < 0) {
      int first = (link & Integer.MAX_VALUE) >> 3;
      return new Run(first, first + (link & 7) + 1);
    }
    int before = branches.size();
    int begin = Integer.MAX_VALUE;
    int end = 0;
    for (int slot = 0; slot < bvh.childCount(link); slot++) {
      Run run = collect(bvh, Bvh.linkWord(link, slot), depth + 1, mostTriangles, branches);
      begin = Math.min(begin, run.begin);
      end = Math.max(end, run.end);
    }
    if (end - begin <= mostTriangles) {
      branches.subList(before, branches.size()).clear();
      branches.add(new BvhBranch(linkWord, link, depth, bvh.boxAt(linkWord), begin, end));
    }
    return new Run(begin, end);
  }

  private record Run(int begin, int end) {}
}

package fovlight.internal.render.lod;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.scene.bvh.BvhBranch;
import fovlight.internal.scene.bvh.CoarseBranch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Switches each mesh between its full and its coarse BVH subtree, by rewriting the link to it. */
public final class MeshSwitch implements AutoCloseable {
  private static final String STAGE = "mesh detail";

  private final List<BvhBranch> branches;
  private final int[] fullRoots;
  private final int[] coarseRoots;
  private final Buffer nodes;
  private final Buffer linkWords;
  private final Buffer roots;
  private final Program program;
  private boolean coarsened;

  /** {@code coarseRoots} says where in {@code nodes} each stand-in's tree lies. */
  public MeshSwitch(Context context, Buffer nodes, List<CoarseBranch> standIns, int[] coarseRoots) {
    this.nodes = nodes;
    this.coarseRoots = coarseRoots;
    branches = standIns.stream().map(CoarseBranch::full).toList();
    fullRoots = branches.stream().mapToInt(BvhBranch::root).toArray();
    int[] words = branches.stream().mapToInt(BvhBranch::linkWord).toArray();
    linkWords = context.upload("the coarse meshes", words);
    roots = context.allocate("the coarse meshes", linkWords.sizeBytes());
    program = context.build("geometry/relink.cl", Map.of());
  }

  public void restore() {
    if (coarsened) {
      relink(fullRoots);
    }
  }

  public void coarsen(WindowRecord window, double foveaPx, double nearDepth, double farDepth) {
    int[] chosen = new int[branches.size()];
    for (int i = 0; i < chosen.length; i++) {
      SeenBox box = new SeenBox(branches.get(i).box(), window);
      double fromGazePx = box.fromGazePx();
      boolean blurred = box.farDepth() < nearDepth || box.nearDepth() > farDepth;
      boolean coarse = fromGazePx > foveaPx || (blurred && fromGazePx > 0);
      chosen[i] = coarse ? coarseRoots[i] : fullRoots[i];
    }
    relink(chosen);
  }

  private void relink(int[] chosen) {
    roots.write(0, chosen);
    program.kernel("relink").launch(STAGE, chosen.length, nodes, linkWords, roots, chosen.length);
    coarsened = !Arrays.equals(chosen, fullRoots);
  }

  @Override
  public void close() {
    linkWords.close();
    roots.close();
    program.close();
  }
}

package fovlight.internal.render.reuse;

import fovlight.internal.display.Display;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.BlockTracer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import org.joml.Vector2d;

/**
 * Chooses the blocks of a still picture to trace next. Each climbs through levels of more samples,
 * up to the truth's, in the order of the error that a ray takes away where the eye now looks.
 */
final class Refinement {
  /** Samples a pixel at each level. One would be worse than a light field's fresh frame. */
  private static final int[] SAMPLES = {4, BlockRecord.TRUE_SAMPLES};

  /** What a ray gains at each: the variance falls as one over the samples, and the cost rises. */
  private static final float[] GAIN = {1, 1 / 16f};

  /** An error counts half at this eccentricity. */
  private static final double HALF_SEEN_DEG = 4;

  /** A block that looked blank may yet hold something, so its turn comes too. */
  private static final float MIN_DETAIL = 1e-3f;

  /** Priorities are sorted by this many of their float's leading bits. */
  private static final int RANK_BITS = 13;

  private final Display display;
  private final List<BlockRecord> blocks;
  private final int raysPerSample;
  private final int levels;
  private final float[] xMm;
  private final float[] yMm;
  private final byte[] levelsDone;
  private final int[] ranks;

  /** Blocks that have a lower resolution or coarser geometry than the foveal window should. */
  private final BitSet lowered = new BitSet();

  private float[] detail = new float[0];
  private int unfinished;

  /** A ray that has several samples already, by {@code shadingSamples}, needs only one level. */
  Refinement(Display display, BlockTracer tracer, int shadingSamples) {
    this.display = display;
    blocks = tracer.blocks();
    raysPerSample = tracer.raysPerSample();
    levels = shadingSamples >= SAMPLES[0] ? 1 : SAMPLES.length;
    xMm = new float[blocks.size()];
    yMm = new float[blocks.size()];
    for (int i = 0; i < blocks.size(); i++) {
      Vector2d gaze = tracer.gazeAt(display, blocks.get(i));
      Vector2d pointMm = display.gazePointMm(gaze.x, gaze.y);
      xMm[i] = (float) pointMm.x;
      yMm[i] = (float) pointMm.y;
    }
    levelsDone = new byte[blocks.size()];
    ranks = new int[blocks.size()];
  }

  List<BlockRecord> blocks() {
    return blocks;
  }

  /** Starts on the frame that {@code tracer} last made, for this request. */
  void start(FrameRequest made, BlockTracer tracer) {
    Arrays.fill(levelsDone, (byte) 0);
    unfinished = blocks.size();
    detail = tracer.detail().orElseGet(() -> new float[blocks.size()]);
    lowered.clear();
    if (!made.foveation().periphery().isEmpty() && made.gaze().tracked()) {
      lowered.set(0, blocks.size());
      lowered.andNot(inWindow(made));
    }
  }

  boolean isFinished() {
    return unfinished == 0;
  }

  /**
   * The blocks that this gaze cannot do without, however few rays there are to spare. They get one
   * sample a pixel, and count as done from here on.
   */
  BitSet takeUrgent(FrameRequest request) {
    BitSet urgent =
        lowered.isEmpty() || !request.gaze().tracked() ? new BitSet() : inWindow(request);
    urgent.and(lowered);
    lowered.andNot(urgent);
    return urgent;
  }

  private BitSet inWindow(FrameRequest request) {
    WindowRecord window = WindowRecord.of(display, request);
    double radiusMm = (window.innerPx() + window.borderPx()) * display.pixelPitchMm();
    Vector2d gazeMm = display.gazePointMm(request.gaze().x(), request.gaze().y());
    BitSet inside = new BitSet();
    for (int i = 0; i < blocks.size(); i++) {
      inside.set(i, gazeMm.distanceSquared(xMm[i], yMm[i]) < radiusMm * radiusMm);
    }
    return inside;
  }

  long raysOf(Collection<BlockRecord> work) {
    return work.stream().mapToLong(block -> (long) block.pixels() * block.samples()).sum()
        * raysPerSample;
  }

  private long raysFor(int block) {
    return (long) blocks.get(block).pixels() * raysPerSample * SAMPLES[levelsDone[block]];
  }

  /**
   * Adds the best other blocks to {@code work}, by their numbers, until those take {@code rays} or
   * more. They count as done from here on.
   */
  void takeBest(EyeState gaze, long rays, SortedMap<Integer, BlockRecord> work) {
    Vector2d gazeMm = display.gazePointMm(gaze.x(), gaze.y());
    double halfSeenMm =
        display.eyebox().distanceMm() * Math.toRadians(HALF_SEEN_DEG + gaze.marginDeg());
    double perSquareMm = gaze.tracked() ? 1 / (halfSeenMm * halfSeenMm) : 0;
    long[] raysByRank = new long[1 << RANK_BITS];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = -1;
      if (levelsDone[i] < levels && !work.containsKey(i)) {
        double hiding = 1 + gazeMm.distanceSquared(xMm[i], yMm[i]) * perSquareMm;
        double priority = GAIN[levelsDone[i]] * Math.sqrt(detail[i] + MIN_DETAIL) / hiding;
        ranks[i] = Float.floatToIntBits((float) priority) >> (Integer.SIZE - 1 - RANK_BITS);
        raysByRank[ranks[i]] += raysFor(i);
      }
    }
    // Every rank above the last is taken whole, and the last as far as the rays go.
    long left = rays;
    int last = raysByRank.length - 1;
    for (; last > 0 && raysByRank[last] < left; last--) {
      left -= raysByRank[last];
    }
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] > last || (ranks[i] == last && left > 0)) {
        left -= ranks[i] == last ? raysFor(i) : 0;
        work.put(i, blocks.get(i).withSamples(SAMPLES[levelsDone[i]]));
        unfinished -= ++levelsDone[i] == levels ? 1 : 0;
        lowered.clear(i);
      }
    }
  }
}

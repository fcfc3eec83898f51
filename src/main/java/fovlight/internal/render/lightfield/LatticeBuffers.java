package fovlight.internal.render.lightfield;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import java.util.List;

/** A frame's working memory for the sample lattice. See kernels/lightfield/lattice.cl. */
final class LatticeBuffers implements AutoCloseable {
  final Lattice capacity;
  final Buffer samples;
  final Buffer centralInverseDepth;
  final Buffer filteredInverseDepth;
  final Buffer detail;
  final Buffer sliverMarks;
  final Buffer subsampleQueue;
  final Buffer texels;
  final Buffer probes;
  final Buffer pyramid;
  final Buffer tiles;
  final Buffer viewErrors;
  final Buffer viewQueue;

  /** This frame's subsamples, and the last frame's. They change places. */
  Buffer subsamples;

  Buffer history;

  LatticeBuffers(Context context, Lattice capacity) {
    this.capacity = capacity;
    long holes = capacity.holes();
    long tileCount = capacity.tiles();
    samples = words(context, 2 * Lattice.VIEWS * holes);
    centralInverseDepth = words(context, holes);
    filteredInverseDepth = words(context, holes);
    detail = words(context, holes);
    sliverMarks = words(context, 2 * holes);
    // Two planes, each with four spare rows.
    long fineWords = 2 * (4 * holes + 4 * 2L * Lattice.TILE * capacity.tilesX());
    subsamples = words(context, fineWords);
    history = words(context, fineWords);
    List.of(subsamples, history).forEach(buffer -> buffer.fill(0));
    subsampleQueue = words(context, 4 * holes);
    texels = words(context, fineWords);
    probes = words(context, capacity.probes());
    pyramid = words(context, 4L * capacity.pyramidEntries());
    tiles = words(context, LightFieldRecords.TILE.words() * tileCount);
    viewErrors = words(context, Lattice.VIEWS * tileCount);
    viewQueue = words(context, Lattice.VIEWS * tileCount);
  }

  void keepSubsamples() {
    Buffer kept = subsamples;
    subsamples = history;
    history = kept;
  }

  private static Buffer words(Context context, long count) {
    return context.allocate("the light field's samples", count * Integer.BYTES);
  }

  @Override
  public void close() {
    List.of(
            samples,
            centralInverseDepth,
            filteredInverseDepth,
            detail,
            sliverMarks,
            subsamples,
            history,
            subsampleQueue,
            texels,
            probes,
            pyramid,
            tiles,
            viewErrors,
            viewQueue)
        .forEach(Buffer::close);
  }
}

package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.display.Packing;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns elemental images into what an eye sees. Call {@code look} once for an image and a pupil,
 * then {@link #focusAt} for each focus distance. Time grows with the number of pupil samples.
 */
public final class RetinaSimulator implements AutoCloseable {
  /** Enough for a moving preview. */
  public static final int PREVIEW_SAMPLES = 8;

  private static final String STAGE = "retina";
  private static final int CPU_RUN = 64;
  private static final int VIEW_BYTES = 4 * Short.BYTES;

  private final Context context;
  private final Display display;
  private final RetinaGrid grid;
  private final RetinaOptics optics;
  private final int run;
  private final Program program;
  private final Buffer levels;
  private final Buffer panels;
  private final Buffer disc;
  private final Buffer views;
  private final Buffer pixels;
  private final Buffer colours;
  private final Buffer runs;
  private final StaleCells staleHoles;
  private final StaleCells stalePixels;
  private double focusedMm = Double.NaN;
  private @Nullable Buffer uploaded;
  private @Nullable Eye eye;

  public RetinaSimulator(Context context, Display display, int pupilSamples) {
    if (pupilSamples < 1) {
      throw new IllegalArgumentException("a pupil needs at least one sample");
    }
    this.context = context;
    this.display = display;
    grid = RetinaGrid.of(display);
    optics = new RetinaOptics(display, grid);
    run = context.device().isGpu() ? 1 : CPU_RUN;
    long holeCount = (long) optics.holes()[0] * optics.holes()[1];
    long pixelCount = (long) grid.widthPx() * grid.heightPx();
    views = context.allocate("the pupil's views", holeCount * pupilSamples * VIEW_BYTES);
    pixels = context.allocate("the retinal image", pixelCount * Integer.BYTES);
    colours = context.allocate("the retinal image", pixelCount * 3 * Float.BYTES);
    runs =
        context.allocate("the retina's work", Math.max(holeCount, pixelCount) * 2 * Integer.BYTES);
    staleHoles = new StaleCells(optics.holes()[0], optics.holes()[1]);
    stalePixels = new StaleCells(grid.widthPx(), grid.heightPx());
    levels = context.upload("the panels' response", optics.levels());
    panels = context.upload("the panels", optics.panels());
    disc = context.upload("the pupil", RetinaOptics.disc(pupilSamples));
    program =
        context.build(
            "perception/retina.cl",
            Map.of(
                "PANELS",
                display.panels().size(),
                "SAMPLES",
                pupilSamples,
                "SPLIT",
                optics.apertureSplit(),
                "LENSES",
                display.array().hasLenses() ? 1 : 0,
                "HEXAGONAL",
                display.array().packing() == Packing.HEXAGONAL ? 1 : 0,
                "GLASS",
                display.glass().thicknessMm() > 0 ? 1 : 0));
  }

  /** The size and directions of the pictures that this gives. */
  public RetinaGrid grid() {
    return grid;
  }

  public void look(Raster canvas, Eye newEye) {
    if (canvas.widthPx() != display.widthPx() || canvas.heightPx() != display.heightPx()) {
      throw new IllegalArgumentException("the image is not the size of the display's canvas");
    }
    if (uploaded == null) {
      uploaded = context.allocate("the elemental image", canvasBytes());
    }
    uploaded.write(0, canvas.pixels().slice(0, canvas.widthPx() * canvas.heightPx()));
    look(uploaded, newEye);
  }

  /** {@code canvas} holds 0xAABBGGRR pixels, row 0 on top, in this simulator's context. */
  public void look(Buffer canvas, Eye newEye) {
    if (canvas.sizeBytes() < canvasBytes()) {
      throw new IllegalArgumentException("the buffer is smaller than the display's canvas");
    }
    eye = newEye;
    staleHoles.addAll();
    stalePixels.addAll();
    traceViews(canvas, newEye);
  }

  /**
   * Looks with the same eye at a canvas that has changed only in these areas. This, and focusing at
   * the same distance again, redo just what those areas reach.
   */
  public void lookAgain(Buffer canvas, List<Area> changed) {
    Eye looking = eye();
    for (Panel panel : display.panels()) {
      for (Area area : changed) {
        area.intersection(panel.area())
            .ifPresent(part -> markStale(optics.holesShowing(panel, part, looking)));
      }
    }
    traceViews(canvas, looking);
  }

  private void markStale(Display.Extent holes) {
    staleHoles.addBetween(optics.amongHoles(holes));
    if (!Double.isNaN(focusedMm)) {
      stalePixels.addBetween(optics.amongPixels(holes, eye(), focusedMm));
    }
  }

  private void traceViews(Buffer canvas, Eye from) {
    launch(
        "trace_views",
        staleHoles,
        List.of(canvas, display.widthPx(), levels, panels, optics.media()),
        List.of(optics.lattice(), optics.holes(), disc),
        RetinaOptics.floats(from.xMm(), from.yMm(), from.distanceMm(), from.pupilMm() / 2),
        views);
  }

  /** The sRGB picture with the eye focused this far from itself, which may be infinity. */
  public Raster focusAt(double focusMm) {
    focus(focusMm);
    int[] codes = pixels.readInts(grid.widthPx() * grid.heightPx());
    return new Raster(grid.widthPx(), grid.heightPx(), IntBuffer.wrap(codes));
  }

  /** Like {@link #focusAt} but unrounded: red, green and blue from 0 to 1 for each pixel. */
  public float[] coloursAt(double focusMm) {
    focus(focusMm);
    return colours.readFloats(3 * grid.widthPx() * grid.heightPx());
  }

  private void focus(double focusMm) {
    float[] blur = optics.blur(eye(), focusMm);
    if (focusMm != focusedMm) {
      focusedMm = focusMm;
      stalePixels.addAll();
    }
    int[] size = {grid.widthPx(), grid.heightPx()};
    launch(
        "focus",
        stalePixels,
        views,
        optics.holes(),
        disc,
        blur,
        optics.grid(),
        size,
        pixels,
        colours);
    context.finish();
  }

  private Eye eye() {
    if (eye == null) {
      throw new IllegalStateException("look comes first");
    }
    return eye;
  }

  private void launch(String kernel, StaleCells cells, Object... arguments) {
    int[] taken = cells.takeRuns(run);
    runs.write(0, taken);
    int count = taken.length / 2;
    program.kernel(kernel).launch(STAGE, count, List.of(arguments), runs, count);
  }

  private long canvasBytes() {
    return (long) display.widthPx() * display.heightPx() * Integer.BYTES;
  }

  @Override
  public void close() {
    List.of(levels, panels, disc, views, pixels, colours, runs).forEach(Buffer::close);
    if (uploaded != null) {
      uploaded.close();
    }
    program.close();
  }
}

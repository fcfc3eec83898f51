package fovlight.internal.sequence;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.Provenance;
import fovlight.internal.output.RetinalOutput;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.render.Renderer;
import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Fills an output with what one eye sees: at one focus, through a sweep, or over many frames. */
public final class RetinalSeries implements AutoCloseable {
  private static final int USUAL_STEPS = 9;

  private final Context context;
  private final Eye eye;
  private final RetinaSimulator simulator;
  private final RetinalOutput output;
  private final PrintWriter err;
  private final Map<String, String> metadata = new TreeMap<>();

  public RetinalSeries(
      Context context,
      Display display,
      Eye eye,
      int pupilSamples,
      RetinalOutput output,
      PrintWriter err) {
    this.context = context;
    this.eye = eye;
    this.output = output;
    this.err = err;
    simulator = new RetinaSimulator(context, display, pupilSamples);
    metadata.put("Software", Provenance.software());
    metadata.put("Display", display.name());
    metadata.put("Pupil", plain(eye.pupilMm()) + " mm");
    metadata.put(
        "Pupil centre",
        plain(eye.xMm()) + "," + plain(eye.yMm()) + "," + plain(eye.distanceMm()) + " mm");
    metadata.put("Pupil samples", String.valueOf(pupilSamples));
  }

  /** Twice the depth that the display keeps sharp, on each side of it, short of infinity. */
  public static FocusSweep usualSweep(Display display, Eye eye) {
    double dioptres = 1000 / eye.distanceMm();
    double reach = Math.min(dioptres, 2 * Renderer.shapeOf(display).sharpDioptres());
    return new FocusSweep(1000 / (dioptres + reach), 1000 / (dioptres - reach), USUAL_STEPS);
  }

  public void look(Raster canvas) {
    simulator.look(canvas, eye);
  }

  /** Renders the canvas, which never leaves the device. {@code source} names the scene. */
  public void look(SequenceSpec still, Map<String, String> source) {
    try (Renderer renderer =
            new Renderer(context, still.display(), still.scene(), still.options());
        Buffer canvas = renderer.newCanvas()) {
      renderer.renderInto(still.request(0), canvas);
      simulator.look(canvas, eye);
    }
    metadata.putAll(still.metadataWithoutEye(source));
  }

  public void writeOne(double focusMm) {
    write(focusMm);
    finish();
  }

  public void writeSweep(FocusSweep sweep) {
    for (int step = 0; step < sweep.steps(); step++) {
      write(sweep.focusMm(step));
    }
    finish();
  }

  /** Each frame is decoded while the last is simulated. */
  public void writeFrames(FrameList frames, double focusMm) {
    Progress progress = Progress.on(err);
    progress.begin(frames.count(), 0);
    CompletableFuture<Raster> next = CompletableFuture.supplyAsync(() -> frames.read(0));
    try {
      for (int index = 0; index < frames.count(); index++) {
        Raster canvas = next.join();
        int following = index + 1;
        if (following < frames.count()) {
          next = CompletableFuture.supplyAsync(() -> frames.read(following));
        }
        look(canvas);
        output.add(simulator, focusMm, metadata);
        progress.frameDone();
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      progress.end();
    }
    finish();
  }

  private void write(double focusMm) {
    output
        .add(simulator, focusMm, metadata)
        .ifPresent(
            file ->
                err.println("Wrote " + file + ", focused at " + RetinalOutput.focusText(focusMm)));
  }

  private void finish() {
    output.finish().ifPresent(video -> err.println("Wrote " + video));
  }

  @Override
  public void close() {
    simulator.close();
  }
}

package fovlight.internal.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Measures a sequence and the loading of long gaze files. See docs/reference/benchmarks.md. */
public final class SequenceBenchmark implements AutoCloseable {
  private static final int VERSION = 1;
  private static final int FRAMES_PER_S = 30;

  /** Enough for a processor clock that ticks in hundredths. */
  private static final double ENCODING_S = 1;

  private final SequenceScratch scratch;
  private final PrintWriter out;
  private final ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", VERSION);

  /** Its files go in a new folder under {@code parent}. */
  public SequenceBenchmark(Path parent, PrintWriter out) {
    scratch = new SequenceScratch(parent);
    this.out = out;
  }

  /** {@code render} runs that command in this process, with these further arguments. */
  public void sequence(int frames, Consumer<List<String>> render) throws IOException {
    Path folder = scratch.folder;
    Path gaze = folder.resolve("gaze.csv");
    GazeFiles.TABLE.write(gaze, (double) frames / FRAMES_PER_S);
    List<String> arguments =
        List.of(
            "--frames=0:" + (frames - 1),
            "--fps=" + FRAMES_PER_S,
            "--gaze-file=" + gaze,
            "--output=" + folder.resolve(SequenceWatch.PATTERN));
    SequenceWatch watch = SequenceWatch.over(() -> render.accept(arguments), folder, frames);
    if (watch.readings.size() < 2) {
      throw new BadInputException("the frames came too quickly to time; ask for more --frames");
    }
    Path lastFrame = SequenceWatch.frame(folder, frames - 1);
    report(watch, Files.size(lastFrame), encodingProcessorS(lastFrame));
  }

  /** The processor time to encode and write this frame again, with nothing else running. */
  private static double encodingProcessorS(Path frame) {
    Raster raster = PictureFile.read(frame);
    // The first also pays for compiling.
    PngFile.write(frame, raster);
    double startS = SequenceWatch.processorS();
    long endNs = System.nanoTime() + (long) (ENCODING_S * 1e9);
    int count = 0;
    do {
      PngFile.write(frame, raster);
      count++;
    } while (System.nanoTime() - endNs < 0);
    return (SequenceWatch.processorS() - startS) / count;
  }

  private void report(SequenceWatch watch, long frameBytes, double encodingS) {
    SequenceWatch.Reading first = watch.readings.get(0);
    SequenceWatch.Reading last = watch.readings.get(watch.readings.size() - 1);
    int frames = last.frames() - first.frames();
    double frameS = (last.wallS() - first.wallS()) / frames;
    double processorS = (last.processorS() - first.processorS()) / frames;
    int cores = Runtime.getRuntime().availableProcessors();
    line("timed     frames %d to %d", first.frames(), last.frames());
    line("frame     %.0f ms, rendered and on disk (%.1f MB)", 1e3 * frameS, frameBytes / 1e6);
    line("cores     %.2f of %d busy", processorS / frameS, cores);
    line(
        "encoding  %.0f%% of the processor time (%.0f of %.0f ms a frame)",
        100 * encodingS / processorS, 1e3 * encodingS, 1e3 * processorS);
    line("heap      %.0f MB live before, %.0f MB after", watch.firstHeapMb, watch.lastHeapMb);
    ArrayNode memory =
        json.putObject("sequence")
            .put("frames_timed", frames)
            .put("frame_ms", 1e3 * frameS)
            .put("frame_bytes", frameBytes)
            .put("cores", cores)
            .put("cores_busy", processorS / frameS)
            .put("processor_ms", 1e3 * processorS)
            .put("encoding_processor_ms", 1e3 * encodingS)
            .put("encoding_share", encodingS / processorS)
            .put("heap_before_mb", watch.firstHeapMb)
            .put("heap_after_mb", watch.lastHeapMb)
            .putArray("memory");
    for (SequenceWatch.Reading reading : watch.readings) {
      if (!Double.isNaN(reading.residentMb())) {
        line("resident  %.0f MB after %d frames", reading.residentMb(), reading.frames());
        memory.addObject().put("frames", reading.frames()).put("resident_mb", reading.residentMb());
      }
    }
  }

  public void gaze(double minutes) throws IOException {
    ObjectNode forms = json.putObject("gaze").put("minutes", minutes);
    for (GazeFiles form : GazeFiles.values()) {
      GazeLoading load = GazeLoading.measure(form, 60 * minutes, scratch.folder);
      String name = form.name().toLowerCase(Locale.ROOT);
      line(
          "%-9s %.1f MB in %.3f s, %.1f MB in %.3f s: %.1f times as long for %d times the gaze",
          name,
          load.shortBytes() / 1e6,
          load.shortS(),
          load.longBytes() / 1e6,
          load.longS(),
          load.ratio(),
          GazeLoading.TIMES);
      forms
          .putObject(name)
          .put("short_bytes", load.shortBytes())
          .put("short_s", load.shortS())
          .put("long_bytes", load.longBytes())
          .put("long_s", load.longS())
          .put("ratio", load.ratio());
    }
  }

  public String json() {
    return json.toPrettyString() + "\n";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }

  @Override
  public void close() {
    scratch.close();
  }
}

package fovlight.internal.sequence;

import fovlight.internal.image.CanvasFile;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import fovlight.internal.output.PanelImages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sequence as a Slurm job array, one shard a part. Its files lie in slurm/ among the frames. */
public final class SlurmJob {
  /** Slurm's default MaxArraySize allows indices up to this. */
  public static final int MAX_PARTS = 1000;

  private static final String SCRIPT = "job.sh";
  private static final String DONE = "done";
  private static final String FAILED = "failed";
  private static final int MAX_LOG_BYTES = 1 << 24;

  private record Part(int number, String state, long framesOnDisk, int frames) {}

  private final Path frameFolder;
  private final Path folder;
  private final Path recordFile;

  public SlurmJob(Path frameFolder) {
    this.frameFolder = frameFolder;
    folder = frameFolder.resolve("slurm");
    recordFile = folder.resolve("job.toml");
  }

  /** Submits the parts that have unfinished frames. {@code arguments} follow "render". */
  public String submit(
      FrameFolder frames,
      FrameRange range,
      int mostParts,
      List<String> arguments,
      List<String> options,
      Consumer<String> warnings) {
    if (Files.exists(recordFile)) {
      JobRecord earlier = read();
      if (!Slurm.queued(folder, earlier).isEmpty()) {
        throw new BadInputException(
            frameFolder
                + ": Slurm still has parts of job "
                + earlier.jobIds()
                + "; wait, or use scancel");
      }
    }
    int parts = Math.min(mostParts, range.blockOf(range.last()) + 1);
    Set<Integer> unfinished =
        IntStream.of(frames.unfinished(range, warnings))
            .mapToObj(frame -> range.blockOf(frame) % parts + 1)
            .collect(Collectors.toSet());
    FrameFolder.create(folder);
    IntStream.rangeClosed(1, parts).forEach(part -> mark(part, !unfinished.contains(part)));
    AtomicFile.writeText(folder.resolve(SCRIPT), JobScript.text(arguments, parts, folder));
    JobRecord job =
        new JobRecord(
            range,
            frames.pattern,
            frames.images.panelCount(),
            parts,
            Slurm.withClusters(options),
            List.of());
    job.write(recordFile);
    return unfinished.isEmpty()
        ? "nothing to submit: every frame is finished"
        : send(job, unfinished.stream().sorted().toList());
  }

  /** Submits the failed parts again, while the others go on. */
  public String retry() {
    JobRecord job = read();
    List<Integer> failed =
        parts(job).stream().filter(part -> part.state.equals(FAILED)).map(Part::number).toList();
    failed.forEach(part -> mark(part, false));
    return failed.isEmpty() ? "nothing to submit: no part has failed" : send(job, failed);
  }

  /** A row for each part, and a last line that counts them by state. */
  public String status() {
    StringBuilder table = new StringBuilder("part  state       frames on disk\n");
    Map<String, Integer> counts = new TreeMap<>();
    for (Part part : parts(read())) {
      counts.merge(part.state, 1, Integer::sum);
      String row =
          String.format(
              Locale.ROOT,
              "%4d  %-10s  %d/%d",
              part.number,
              part.state,
              part.framesOnDisk,
              part.frames);
      table.append(row).append(part.state.equals(FAILED) ? "  " + cause(part.number) : "");
      table.append('\n');
    }
    return table
        + counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
  }

  private String send(JobRecord job, List<Integer> parts) {
    long id = Slurm.submit(folder, SCRIPT, parts, job.options());
    job.withJob(id).write(recordFile);
    return "submitted " + parts.size() + " of " + job.parts() + " parts as Slurm job " + id;
  }

  private JobRecord read() {
    if (!Files.exists(recordFile)) {
      throw new BadInputException(
          frameFolder + ": no Slurm job; name the folder of frames of a 'render --slurm'");
    }
    return JobRecord.read(recordFile, frameFolder);
  }

  private List<Part> parts(JobRecord job) {
    // The queue comes first, so that a part that ends meanwhile is not taken for a failure.
    Map<Integer, String> queued = Slurm.queued(folder, job);
    IntPredicate mayExist = job.pattern().mayExist(job.range(), job.panelCount() > 0);
    return IntStream.rangeClosed(1, job.parts())
        .mapToObj(
            number -> {
              FrameRange shard = job.range().shard(number, job.parts());
              long onDisk =
                  shard.numbers().filter(mayExist).filter(frame -> isOnDisk(job, frame)).count();
              boolean done = onDisk == shard.count() && Files.exists(doneFile(number));
              String state = queued.getOrDefault(number, done ? DONE : FAILED);
              return new Part(number, state, onDisk, shard.count());
            })
        .toList();
  }

  private static boolean isOnDisk(JobRecord job, int frame) {
    return PanelImages.files(job.pattern().file(frame), job.panelCount()).stream()
        .allMatch(file -> CanvasFile.metadata(file).isPresent());
  }

  private String cause(int part) {
    if (Files.exists(doneFile(part))) {
      return "frames have gone since it ended";
    }
    Path log = folder.resolve("part-" + part + ".log");
    if (!Files.exists(log)) {
      return "it never started";
    }
    if (log.toFile().length() > MAX_LOG_BYTES) {
      return "see " + log;
    }
    String text = TextFiles.read(log, 2 * MAX_LOG_BYTES).strip();
    return text.substring(text.lastIndexOf('\n') + 1);
  }

  private Path doneFile(int part) {
    return folder.resolve("part-" + part + ".done");
  }

  private void mark(int part, boolean done) {
    try {
      if (done) {
        Files.write(doneFile(part), new byte[0]);
      } else {
        Files.deleteIfExists(doneFile(part));
        // An earlier run's log would give the wrong cause for a part that never starts.
        Files.deleteIfExists(folder.resolve("part-" + part + ".log"));
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", doneFile(part), e);
    }
  }
}

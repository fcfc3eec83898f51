package fovlight.internal.sequence;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.FileGuard;
import fovlight.internal.io.TextFiles;
import fovlight.internal.io.TomlSection;
import fovlight.internal.io.TomlText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What was submitted to Slurm.
 *
 * @param panelCount 0 if the frames are whole canvases
 * @param options the user's own for sbatch
 * @param jobIds the first submission and each retry
 */
record JobRecord(
    FrameRange range,
    FramePattern pattern,
    int panelCount,
    int parts,
    List<String> options,
    List<Long> jobIds) {
  /** Version 2 adds the blocks. A job without them is written as 1, which every release reads. */
  private static final int VERSION = 2;

  private static final int MAX_BYTES = 1 << 20;

  static JobRecord read(Path file, Path frameFolder) {
    FileGuard.updates(file);
    TomlSection top = TomlSection.parse(file.toString(), TextFiles.read(file, MAX_BYTES));
    top.version(VERSION);
    top.allowOnly(
        "version",
        "frames",
        "block_frames",
        "prefix",
        "digits",
        "suffix",
        "panels",
        "parts",
        "sbatch",
        "job_ids");
    int blockFrames = top.has("block_frames") ? top.integer("block_frames", 1, 1024) : 1;
    return new JobRecord(
        FrameRange.parse(top.text("frames")).inBlocksOf(blockFrames),
        new FramePattern(
            frameFolder, top.text("prefix"), top.integer("digits", 1, 9), top.text("suffix")),
        top.integer("panels", 0, 1024),
        top.integer("parts", 1, SlurmJob.MAX_PARTS),
        top.sections("sbatch").stream().map(option -> option.text("option")).toList(),
        Arrays.stream(top.numberList("job_ids", 0, 1e15)).mapToObj(id -> (long) id).toList());
  }

  JobRecord withJob(long id) {
    List<Long> ids = Stream.concat(jobIds.stream(), Stream.of(id)).toList();
    return new JobRecord(range, pattern, panelCount, parts, options, ids);
  }

  void write(Path file) {
    List<String> lines =
        List.of(
            range.blockFrames() == 1
                ? "version = 1"
                : "version = " + VERSION + "\nblock_frames = " + range.blockFrames(),
            "frames = \"" + range.first() + ":" + range.last() + "\"",
            "prefix = " + TomlText.quote(pattern.prefix()),
            "digits = " + pattern.digits(),
            "suffix = " + TomlText.quote(pattern.suffix()),
            "panels = " + panelCount,
            "parts = " + parts,
            "job_ids = " + jobIds,
            options.stream()
                .map(option -> "[[sbatch]]\noption = " + TomlText.quote(option) + "\n")
                .collect(Collectors.joining()));
    AtomicFile.writeText(file, String.join("\n", lines));
  }
}

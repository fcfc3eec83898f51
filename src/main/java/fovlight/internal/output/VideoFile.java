package fovlight.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.image.Raster;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Pipes sRGB pictures to ffmpeg. It writes to a temporary file, so it never sees the user's name
 * for the video, in which it would read protocols and options.
 */
public final class VideoFile implements AutoCloseable {
  private static final String H264 = "-c:v libx264 -crf 12";
  private static final Map<String, String> CODECS =
      Map.of(
          ".mp4",
          H264 + " -movflags +faststart",
          ".mov",
          H264 + " -movflags +faststart",
          ".mkv",
          H264,
          ".webm",
          "-c:v libvpx-vp9 -crf 16 -b:v 0");

  /** Players want 4:2:0, and that wants even sides. */
  private static final String COLOUR =
      "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:flags=accurate_rnd,format=yuv420p"
          + " -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1";

  private static final int TRIAL_SIDE_PX = 32;
  private static final int MAX_LOG_BYTES = 600;

  private final Path file;
  private final String ffmpeg;
  private final double framesPerS;
  private final Path scratch;
  private final Path log;
  private @Nullable Process process;

  /** Encodes one small frame, so that it fails now if ffmpeg or its encoder is missing. */
  public VideoFile(Path file, String ffmpeg, double framesPerS) {
    this.file = file;
    this.ffmpeg = ffmpeg;
    this.framesPerS = framesPerS;
    AtomicFile.requireWritable(file);
    scratch = temporary(OutputNames.ending(file));
    log = temporary(".log");
    try {
      add(Raster.blank(TRIAL_SIDE_PX, TRIAL_SIDE_PX));
      awaitEnd();
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  public static boolean isVideo(Path file) {
    return CODECS.containsKey(OutputNames.ending(file));
  }

  private static Path temporary(String ending) {
    try {
      Path path = Files.createTempFile("fovlight-video-", ending);
      path.toFile().deleteOnExit();
      return path;
    } catch (IOException e) {
      throw BadInputException.cannot("write", System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** All frames must be of one size. */
  public void add(Raster frame) {
    if (process == null) {
      process = start(frame.widthPx() + "x" + frame.heightPx());
    }
    ByteBuffer rgba = ByteBuffer.allocate(Integer.BYTES * frame.widthPx() * frame.heightPx());
    rgba.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(frame.pixels().duplicate().clear());
    try {
      process.getOutputStream().write(rgba.array());
    } catch (IOException closedPipe) {
      awaitEnd();
      throw failure("it stopped reading frames");
    }
  }

  /** Ends the stream, and moves the temporary file to the video's name. */
  public void finish() {
    awaitEnd();
    AtomicFile.write(file, out -> Files.copy(scratch, out));
  }

  private Process start(String size) {
    List<String> command = new ArrayList<>(List.of(ffmpeg));
    String input = "-f rawvideo -pixel_format rgb0 -video_size " + size;
    String rate = "-framerate " + NumberText.plain(framesPerS);
    String codec = CODECS.get(OutputNames.ending(file));
    command.addAll(
        List.of(
            String.join(" ", "-v error -y", input, rate, "-i pipe:0", COLOUR, codec).split(" ")));
    command.add("file:" + scratch.toAbsolutePath());
    try {
      return new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(log.toFile())
          .start();
    } catch (IOException e) {
      throw new BadInputException(
          file
              + ": a video needs ffmpeg, and '"
              + ffmpeg
              + "' cannot be run. Install it (apt-get install ffmpeg), name it with --ffmpeg, or write PNG files",
          e);
    }
  }

  private void awaitEnd() {
    if (process == null) {
      throw new IllegalStateException("a video needs a frame");
    }
    try {
      process.getOutputStream().close();
    } catch (IOException closedPipe) {
      // A broken pipe says little; ffmpeg's exit status and log give the cause.
    }
    int status = process.onExit().join().exitValue();
    process = null;
    if (status != 0) {
      throw failure("exit status " + status);
    }
    if (scratch.toFile().length() == 0) {
      throw failure("it wrote nothing");
    }
  }

  private BadInputException failure(String how) {
    String said;
    try (InputStream in = Files.newInputStream(log)) {
      said =
          new String(in.readNBytes(MAX_LOG_BYTES), UTF_8).lines().collect(Collectors.joining("; "));
    } catch (IOException unreadable) {
      said = "";
    }
    return new BadInputException(
        file + ": " + ffmpeg + " failed (" + how + ")" + (said.isBlank() ? "" : ": " + said));
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    scratch.toFile().delete();
    log.toFile().delete();
  }
}

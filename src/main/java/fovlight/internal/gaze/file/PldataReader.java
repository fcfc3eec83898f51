package fovlight.internal.gaze.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.gaze.pupil.MsgpackValue;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessageInsufficientBufferException;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;

/** Reads Pupil's gaze.pldata and surfaces.pldata: pairs of a topic and a packed map, end to end. */
final class PldataReader {
  private static final int MAX_ITEM_BYTES = 1 << 20;
  private static final int MAX_SURFACES_NAMED = 20;

  private final RecordedSamples samples;
  private final @Nullable String wantedSurface;
  private final Set<String> surfaces = new TreeSet<>();
  private boolean foundGaze;

  PldataReader(RecordedSamples samples, @Nullable String wantedSurface) {
    this.samples = samples;
    this.wantedSurface = wantedSurface;
  }

  void read(InputStream stream) throws IOException {
    long offset = 0;
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(stream)) {
      for (; in.hasNext(); offset = in.getTotalReadBytes()) {
        readItem(in, offset);
      }
    } catch (MessageInsufficientBufferException e) {
      samples.warn("cut short after byte " + offset + ", as by a crash; using what comes before");
    } catch (MessagePackException e) {
      throw damaged(offset);
    }
    if (wantedSurface == null ? surfaces.size() > 1 : !surfaces.isEmpty() && !foundGaze) {
      throw new BadInputException(
          samples.source + ": choose with --surface among: " + String.join(", ", surfaces));
    }
    if (!foundGaze) {
      throw new BadInputException(
          samples.source + ": holds no gaze; use the recording's gaze.pldata or surfaces.pldata");
    }
  }

  private void readItem(MessageUnpacker in, long offset) throws IOException {
    if (in.unpackArrayHeader() != 2) {
      throw damaged(offset);
    }
    String topic = new String(bytes(in, offset), UTF_8);
    MsgpackValue datum = MsgpackValue.decode(bytes(in, offset)).orElseThrow(() -> damaged(offset));
    if (topic.startsWith("gaze")) {
      foundGaze = true;
      samples.markWorldCamera();
      add(datum, Double.NaN, offset);
    } else if (topic.startsWith("surface")) {
      String name = topic.contains(".") ? topic.split("\\.", 2)[1] : datum.field("name").text();
      if (surfaces.size() < MAX_SURFACES_NAMED) {
        surfaces.add(name);
      }
      if (wantedSurface == null || wantedSurface.equals(name)) {
        foundGaze = true;
        for (MsgpackValue gaze :
            datum.field("gaze_on_surfaces", "gaze_on_srf", "gaze_on_surf").items()) {
          add(gaze, datum.field("timestamp").number(), offset);
        }
      }
    }
  }

  /** Old versions stamp a surface's message but not its samples. */
  private void add(MsgpackValue gaze, double messageS, long offset) {
    double ownS = gaze.field("timestamp").number();
    double timeS = Double.isNaN(ownS) ? messageS : ownS;
    if (Double.isNaN(timeS)) {
      throw damaged(offset);
    }
    MsgpackValue point = gaze.field("norm_pos");
    samples.add(
        timeS, point.item(0).number(), point.item(1).number(), gaze.field("confidence").number());
  }

  private byte[] bytes(MessageUnpacker in, long offset) throws IOException {
    int length = in.unpackRawStringHeader();
    if (length > MAX_ITEM_BYTES) {
      throw new BadInputException(
          samples.source + ": the item at byte " + offset + " is past the limit of 1 MiB");
    }
    return in.readPayload(length);
  }

  private BadInputException damaged(long offset) {
    return new BadInputException(
        samples.source + ": the item at byte " + offset + " is damaged, or is not Pupil's data");
  }
}

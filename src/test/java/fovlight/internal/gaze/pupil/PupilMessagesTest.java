package fovlight.internal.gaze.pupil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.ScreenGeometry;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessageUnpacker;

class PupilMessagesTest {
  private static byte[] surfaceMessage(double timeS, double x) throws IOException {
    try (MessageBufferPacker out = MessagePack.newDefaultBufferPacker()) {
      out.packMapHeader(2).packString("surf_to_img_trans").packArrayHeader(3);
      for (int[] row : new int[][] {{640, 0, 400}, {0, -365, 600}, {0, 0, 1}}) {
        out.packArrayHeader(3).packInt(row[0]).packInt(row[1]).packInt(row[2]);
      }
      out.packBinaryHeader(16).writePayload("gaze_on_surfaces".getBytes(UTF_8));
      out.packArrayHeader(1).packMapHeader(3).packString("confidence").packInt(1);
      out.packString("timestamp").packDouble(timeS);
      out.packString("norm_pos").packArrayHeader(2).packDouble(x).packFloat(0.5f);
      return out.toByteArray();
    }
  }

  @Test
  void damagedMessagesLeaveTheGazeFiniteAndAbleToFollow() throws Exception {
    PupilClock clock = new PupilClock();
    clock.measure(0, 0, 0);
    Symptoms symptoms = new Symptoms();
    PupilMessages messages =
        new PupilMessages(
            clock,
            symptoms,
            new SurfaceChoice("screen"),
            new ScreenGeometry(-112, -66, 224, 132, 300),
            Viewer.DEFAULT);
    Random random = new Random(3);
    for (int trial = 0; trial < 5000; trial++) {
      byte[] bytes = surfaceMessage(PupilClock.localS(), 0.25);
      for (int damage = 0; damage < 2; damage++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      int length = trial % 10 == 0 ? random.nextInt(bytes.length) : bytes.length;
      messages.take("surfaces.screen", Arrays.copyOf(bytes, length));
      Gaze gaze = messages.at(PupilClock.localS());
      assertThat(gaze.foveaCentre().isFinite() && Double.isFinite(gaze.marginDeg())).isTrue();
      assertThat(gaze.head().map(head -> head.pupilMm().isFinite()).orElse(true)).isTrue();
    }
    assertThat(symptoms.count(Symptoms.Sign.MALFORMED)).isBetween(500L, 4500L);
    assertThat(symptoms.count(Symptoms.Sign.POSE)).isPositive();
    // A damaged stamp may lie up to 0.1 s ahead.
    Thread.sleep(110);
    messages.take("surfaces.screen", surfaceMessage(PupilClock.localS(), 0.987));
    assertThat(messages.at(PupilClock.localS()).point().distance(0.987, 0.5)).isLessThan(0.005);
  }

  @Test
  void decodesEveryDatumOfARealRecording() throws IOException {
    byte[] recording = Files.readAllBytes(SharedData.path("gaze/gaze.pldata"));
    int count = 0;
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(recording)) {
      for (; in.hasNext(); count++) {
        byte[] payload = in.unpackValue().asArrayValue().get(1).asRawValue().asByteArray();
        MsgpackValue datum = MsgpackValue.decode(payload).orElseThrow();
        assertThat(datum.field("confidence").number()).isBetween(0.0, 1.0);
        assertThat(datum.field("norm_pos").item(1).number()).isFinite();
      }
    }
    assertThat(count).isEqualTo(665);
  }
}

package fovlight.internal.scene.model.legacy;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A red strip of 10 x 20 mm, placed as it is and again at twice the size. */
class JtTest {
  private static final int INSTANCE = 0x10DD102A;
  private static final Object[] END = {-1, new byte[12]};

  @TempDir Path folder;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  private byte[] bytes(Object... fields) {
    ByteBuffer out = ByteBuffer.allocate(4096).order(order);
    for (Object field : fields) {
      if (field instanceof Integer value) {
        out.putInt(value);
      } else if (field instanceof Short value) {
        out.putShort(value);
      } else if (field instanceof Float value) {
        out.putFloat(value);
      } else if (field instanceof Byte value) {
        out.put(value);
      } else {
        out.put((byte[]) field);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private byte[] element(int type, Object... fields) {
    byte[] body = bytes(type, new byte[13], bytes(fields));
    return bytes(body.length, body);
  }

  private byte[] segment(int name, int type, byte[] content) {
    return bytes(name, new byte[12], type, 24 + content.length, content);
  }

  private byte[] shape(boolean packed) {
    byte[] corners = bytes(0f, 0f, 0f, 10f, 0f, 0f, 0f, 20f, 0f, 10f, 20f, 0f);
    Deflater deflater = new Deflater();
    deflater.setInput(corners);
    deflater.finish();
    byte[] room = new byte[200];
    byte[] stored = packed ? Arrays.copyOf(room, deflater.deflate(room)) : corners;
    byte[] starts = bytes((byte) 0, 2, 0, 4);
    return element(
        0x10DD10AB, new byte[21], starts, 48, packed ? stored.length : -stored.length, stored);
  }

  /** {@code other} is the root's second child, number 3. */
  private byte[] file(boolean packed, byte[] other) {
    byte[] graph =
        bytes(
            new byte[9],
            element(JtGraph.PARTITION, 1, 0, 1, 4, 2, 2, 3),
            element(JtGraph.STRIPS, 2, 0, 0),
            other,
            element(0x10DD1030, 4, new byte[5], (short) 15, 0f, 1f, 0f, 0f, 1f, 0f, 0f, 9f),
            element(0x10DD1083, 5, new byte[5], (short) 0x8408, 2f, 2f, 30f),
            bytes(16, bytes(END)),
            element(0xE0B05BE5, 6, 0, 102, new byte[12], 7),
            bytes(16, bytes(END)),
            bytes((short) 1, 1, 2, 7, 6, 0));
    byte[] first = segment(101, 1, graph);
    int start = 105 + 4 + 2 * 28;
    return bytes(
        String.format("%-80s", "Version 8.1 JT").getBytes(US_ASCII),
        bytes((byte) (order == ByteOrder.BIG_ENDIAN ? 1 : 0), 0, 105, 101, new byte[12], 2),
        bytes(101, new byte[12], start, 0, 0, 102, new byte[12], start + first.length, 0, 0),
        first,
        segment(102, 7, shape(packed)));
  }

  private byte[] twoCopies(boolean packed) {
    return file(packed, element(INSTANCE, 3, 0, 1, 5, 2));
  }

  private Scene load(byte[] file) {
    Scenes scenes = new Scenes(folder);
    return scenes.asMillimetres(scenes.write("a.jt", file));
  }

  @Test
  void instancesTakeTheirTransformAndTheMaterialAboveInEitherByteOrder() {
    for (ByteOrder each : new ByteOrder[] {ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN}) {
      order = each;
      for (boolean packed : new boolean[] {false, true}) {
        Scene scene = load(twoCopies(packed));
        assertThat(Scenes.areaMm2(scene)).isCloseTo(200 + 800, within(1e-2));
        assertThat(Scenes.cornersMm(scene)).anyMatch(corner -> corner.distance(50, 40, 0) < 1e-3);
        assertThat(JtReader.read(folder.resolve("a.jt"), warning -> {}).materials())
            .singleElement()
            .matches(surface -> surface.colour.equals(new Rgb(1, 0, 0)));
      }
    }
  }

  @Test
  void aPartInAnotherFileGetsAWarning() {
    Scenes scenes = new Scenes(folder);
    scenes.framed(scenes.write("a.jt", file(false, element(JtGraph.PARTITION, 3, 0, 0, 0))));
    assertThat(scenes.warnings).singleElement().asString().contains("parts in other files");
  }

  @Test
  void aLoopALaterVersionAndACutFileAreRefused() {
    assertThatThrownBy(() -> load(file(false, element(INSTANCE, 3, 0, 0, 3))))
        .hasMessageContaining("nested deeper than the limit");
    byte[] later = twoCopies(false);
    later[8] = '9';
    assertThatThrownBy(() -> load(later)).hasMessageContaining("JT 9 is not read");
    assertThatThrownBy(() -> load(Arrays.copyOf(twoCopies(false), 200)))
        .hasMessageContaining("a.jt: in the part at byte 165: damaged or cut short");
  }

  @Test
  void damagedFilesGiveASceneOrAMessage() {
    Scenes scenes = new Scenes(folder);
    Random random = new Random(6);
    for (int trial = 0; trial < 600; trial++) {
      byte[] file = twoCopies(false);
      file[random.nextInt(file.length)] = (byte) random.nextInt();
      Fuzz.assertSceneOrMessage(
          () -> scenes.framed(scenes.write("a.jt", file)), Arrays.toString(file));
    }
  }
}

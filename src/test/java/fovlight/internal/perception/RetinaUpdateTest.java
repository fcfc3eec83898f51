package fovlight.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RetinaUpdateTest {
  private static final String LENSLETS =
      """
      version = 1
      lenslets = { pitch_mm = 0.4, gap_mm = 9, focal_length_mm = 4, packing = 'hexagonal', rotation_deg = 20 }
      eyebox = { distance_mm = 300 }
      panel = { size_px = [400, 300], pixel_pitch_mm = 0.05 }
      """;

  @AutoClose private final Context context = new Context(Device.choose(null));
  private final Random random = new Random(3);

  @Test
  void lookingAgainAtWhatChangedGivesTheWholePicture() {
    for (Display display :
        List.of(Analytic.crooked(20), DisplayReader.parse("lenslets", LENSLETS))) {
      Raster picture = Raster.blank(display.widthPx(), display.heightPx());
      Buffer canvas = context.upload("the canvas", picture.pixels().array());
      Eye eye = Eye.centred(display).movedBy(2, -1);
      RetinaSimulator partial = new RetinaSimulator(context, display, 24);
      RetinaSimulator whole = new RetinaSimulator(context, display, 24);
      partial.look(canvas, eye);
      for (double focusMm : new double[] {300, 300, 300, 120, 120, 120, 1e9, 1e9, 1e9}) {
        List<Area> changed = List.of(scribble(picture), scribble(picture), scribble(picture));
        canvas.write(0, picture.pixels());
        partial.lookAgain(canvas, changed);
        whole.look(canvas, eye);
        assertThat(partial.coloursAt(focusMm)).isEqualTo(whole.coloursAt(focusMm));
      }

      Raster before = partial.focusAt(1e9);
      canvas.fill(-1);
      partial.lookAgain(canvas, List.of(new Area(0, 0, 32, 32)));
      Raster after = partial.focusAt(1e9);
      assertThat(after).isNotEqualTo(before);
      int middle = after.widthPx() / 2;
      assertThat(after.get(middle, after.heightPx() / 2))
          .isEqualTo(before.get(middle, after.heightPx() / 2));
    }
  }

  private Area scribble(Raster picture) {
    Area area =
        new Area(
            random.nextInt(picture.widthPx() - 39),
            random.nextInt(picture.heightPx() - 31),
            40,
            32);
    for (int i = 0; i < area.width() * area.height(); i++) {
      picture.set(area.left() + i % area.width(), area.top() + i / area.width(), random.nextInt());
    }
    return area;
  }
}

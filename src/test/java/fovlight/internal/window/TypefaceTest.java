package fovlight.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Raster;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypefaceTest {
  private final Raster page = Raster.blank(120, 30);

  @Test
  void lettersHaveTheirPublishedWidthsAndSmoothEdges() {
    // Helvetica's widths, which Liberation Sans shares: 556, 333, 333, 556, 722 and 500
    // thousandths.
    assertThat(Typeface.SANS.draw(page, "arrows", 10, 22, 20, -1)).isCloseTo(70f, within(0.1f));
    assertThat(Arrays.stream(page.pixels().array()).distinct().count()).isGreaterThan(50);
  }

  @Test
  void anyTextIsClippedAndAMissingFontStillWrites() {
    for (Typeface face : List.of(Typeface.SANS, new Typeface("/no/such.ttf"))) {
      Arrays.fill(page.pixels().array(), 0);
      assertThat(face.draw(page, "é日\t".repeat(99), -5, 8, 20, -1)).isGreaterThan(120);
      assertThat(Arrays.stream(page.pixels().array()))
          .anyMatch(pixel -> Raster.channel(pixel, 1) > 200);
    }
  }
}

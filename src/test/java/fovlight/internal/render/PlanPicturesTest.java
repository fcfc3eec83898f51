package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.image.FalseColour;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PictureFile.ValuePicture;
import fovlight.internal.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --save-depth}, {@code --save-importance} and {@code --save-density}. */
class PlanPicturesTest {
  private static final List<String> MAPS = List.of("depth", "importance", "density");
  private static final Map<String, String> DISPLAYS =
      Map.of(
          "pinholes",
          Sets.toml(323, 201),
          "crooked",
          DisplayWriter.toToml(Sets.crooked(160, 200)),
          "hexagons",
          """
          version = 1
          lenslets = { pitch_mm = 0.3, gap_mm = 6, packing = "hexagonal" }
          eyebox = { distance_mm = 300 }
          panel = [{ size_px = [320, 200], pixel_pitch_mm = 0.031 }]
          """,
          "flat",
          """
          version = 1
          type = "flat"
          eyebox = { distance_mm = 300 }
          panel = [{ size_px = [101, 60], pixel_pitch_mm = 0.3 }]
          """);

  @TempDir Path folder;

  /** Walls 50 mm behind the display at the top right, and 200 mm behind it all along the bottom. */
  private Run render(String display, Object... more) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("walls.obj"),
            """
            v 0 0 -50
            v 999 0 -50
            v 0 999 -50
            v -999 0 -200
            v 0 -999 -200
            v 999 0 -200
            f 1 2 3
            f 4 5 6
            """);
    Path file = Files.writeString(folder.resolve("display.toml"), DISPLAYS.get(display));
    Stream<Object> words =
        Stream.of(
            "render",
            model,
            "--display=" + file,
            "--look-from=0,0,300",
            "--look-at=0,0,0",
            "--output=" + folder.resolve("frame.png"));
    return Run.fovlight(Stream.concat(words, Stream.of(more)).toArray());
  }

  private Object[] saving(String ending, String... more) {
    return Stream.concat(
            MAPS.stream().map(map -> "--save-" + map + "=" + folder.resolve(map + ending)),
            Stream.of(more))
        .toArray();
  }

  private static double at(ValuePicture map, double across, double down) {
    int row = (int) (down * map.heightPx());
    return map.values()[row * map.widthPx() + (int) (across * map.widthPx())];
  }

  @ParameterizedTest
  @ValueSource(strings = {"pinholes", "crooked", "hexagons", "flat"})
  void anExrHoldsTheNumbersInTheFramesOwnPlaces(String display) throws IOException {
    render(display, saving(".EXR", "--method=full")).succeeded();
    List<ValuePicture> maps =
        MAPS.stream().map(map -> PictureFile.readValues(folder.resolve(map + ".EXR"))).toList();
    assertThat(maps.stream().map(map -> List.of(map.widthPx(), map.heightPx())).distinct())
        .hasSize(1);
    // The crooked display's eye is 280 mm away, and the scene is scaled to suit.
    double scale = display.equals("crooked") ? 300 / 280.0 : 1;
    ValuePicture depth = maps.get(0);
    assertThat(at(depth, 0.9, 0.1)).isCloseTo(scale / 0.35, within(0.002));
    assertThat(at(depth, 0.1, 0.9)).isCloseTo(scale / 0.5, within(0.002));
    assertThat(at(depth, 0.1, 0.1)).as("the sky").isZero();
    assertThat(at(maps.get(1), 0.55, 0.45)).isPositive().isLessThanOrEqualTo(2);
    assertThat(at(maps.get(2), 0.1, 0.9)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pinholes", "flat"})
  void picturesHaveOneSizeAndTheirOwnLegends(String display) throws IOException {
    render(display, saving(".png")).succeeded();
    List<Raster> pictures =
        MAPS.stream().map(map -> PictureFile.read(folder.resolve(map + ".png"))).toList();
    assertThat(pictures.stream().map(p -> List.of(p.widthPx(), p.heightPx())).distinct())
        .hasSize(1);
    Raster depth = pictures.get(0);
    assertThat(depth.get(0, 0)).as("the sky").isEqualTo(FalseColour.of(0));
    assertThat(Raster.channel(depth.get(depth.widthPx() - 1, 0), 1))
        .as("nearest")
        .isBetween(248, 250);
    assertThat(pictures.stream().map(picture -> lastRows(picture, 16))).doesNotHaveDuplicates();
    for (Raster picture : pictures) {
      assertThat(lastRows(picture, 30))
          .contains(FalseColour.of(0), FalseColour.of(1), Raster.opaque(255, 255, 255));
    }
  }

  private static List<Integer> lastRows(Raster picture, int rows) {
    int end = picture.widthPx() * picture.heightPx();
    return IntStream.range(end - rows * picture.widthPx(), end)
        .mapToObj(picture.pixels()::get)
        .toList();
  }

  @Test
  void otherEndingsAreRefused() throws IOException {
    render("flat", saving(".jpg")).refusedWith("depth.jpg", ".png", ".exr");
  }
}

package fovlight.internal.live;

import fovlight.internal.cli.Run;
import fovlight.internal.display.LookingGlasses;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LensesLiveTest {
  @TempDir Path folder;

  @Test
  void aLookingGlassShowsWhatRenderWritesPixelForPixel() throws Exception {
    Path device = Files.writeString(folder.resolve("visual.json"), LookingGlasses.sized(120, 160));
    Path file = folder.resolve("frame.png");
    Run.fovlight("render", "--display", device, "-o", file).succeeded();
    Raster rendered = PictureFile.read(file);
    try (DummyMonitors x = new DummyMonitors(folder, "320x200", "120x160");
        Child child = x.fovlight("live", "--display", device, "--no-reuse")) {
      child.await("the frame", () -> x.screenshot().get(1).pixels().equals(rendered.pixels()));
      x.press("Escape");
      child.finish().succeeded();
    }
  }

  @Test
  void aSavedQuiltStatesItsLayout() throws Exception {
    String toml = "version = 1\nquilt = { views = [3, 2], size_px = [96, 60], aspect = 1.5 }";
    Path quilt = Files.writeString(folder.resolve("quilt.toml"), toml);
    Path file = folder.resolve("frame_qs3x2a1.5.png");
    Run.fovlight("render", "--display", quilt, "-o", file).succeeded();
    Raster rendered = PictureFile.read(file);
    try (DummyMonitors x = new DummyMonitors(folder, "320x200", "96x60");
        Child child = x.fovlight("live", "--display", quilt, "--no-reuse")) {
      child.await("the frame", () -> x.screenshot().get(1).pixels().equals(rendered.pixels()));
      x.press("p");
      child.await("the file", () -> Files.exists(folder.resolve("fovlight-0001_qs3x2a1.5.png")));
      x.press("Escape");
      child.finish().succeeded();
    }
  }
}

package fovlight.internal.live.playback;

import fovlight.internal.image.Raster;
import fovlight.internal.live.present.PreviewMode;
import fovlight.internal.live.present.PreviewWindow;
import fovlight.internal.live.present.StatusOverlay;
import fovlight.internal.sequence.FrameList;
import fovlight.internal.window.GlPicture;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames that were rendered to files. */
final class FileFrameSource implements FrameSource {
  private final FrameList frames;
  private final FrameCache cache;
  private final StatusOverlay text;
  private final @Nullable PreviewMode sight;
  private String caption = "";

  /** {@code sight} is the preview's; null for the panels. */
  FileFrameSource(
      FrameList frames, FrameCache cache, StatusOverlay text, @Nullable PreviewMode sight) {
    this.frames = frames;
    this.cache = cache;
    this.text = text;
    this.sight = sight;
  }

  @Override
  public int count() {
    return frames.count();
  }

  @Override
  public int firstNumber() {
    return frames.firstNumber();
  }

  @Override
  public double timeS(int index) {
    return frames.timeS(index);
  }

  @Override
  public Slide prepare(int index, String status) {
    Raster canvas = cache.get(index);
    List<GlPicture.Layer> layers = new ArrayList<>();
    if (sight == null) {
      layers.add(GlPicture.Layer.of(canvas));
      layers.addAll(text.layers(status));
    } else {
      caption = sight.caption();
      String lines = caption + "\n" + Player.HELP + "\n" + status;
      layers.addAll(PreviewWindow.layers(sight.see(canvas), lines));
    }
    return new Slide(layers, shown -> {});
  }

  @Override
  public boolean outdated() {
    return sight != null && !sight.caption().equals(caption);
  }
}

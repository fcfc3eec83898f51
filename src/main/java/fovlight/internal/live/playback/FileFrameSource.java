package fovlight.internal.live.playback;

import fovlight.internal.image.Raster;
import fovlight.internal.live.present.Caption;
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
  private final @Nullable PreviewMode mode;
  private String caption = "";

  /** {@code mode} is the preview's; null for the panels. */
  FileFrameSource(
      FrameList frames, FrameCache cache, StatusOverlay text, @Nullable PreviewMode mode) {
    this.frames = frames;
    this.cache = cache;
    this.text = text;
    this.mode = mode;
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
    if (mode == null) {
      layers.add(GlPicture.Layer.of(canvas));
      layers.addAll(text.layers(status));
    } else {
      caption = mode.caption();
      Caption lines = new Caption(caption, Player.HELP, status);
      layers.addAll(PreviewWindow.layers(mode.see(canvas), lines));
    }
    return new Slide(layers, shown -> {});
  }

  @Override
  public boolean outdated() {
    return mode != null && !mode.caption().equals(caption);
  }
}

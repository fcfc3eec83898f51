package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.image.Raster;
import fovlight.internal.window.GlPicture;
import java.util.List;

/** Text at the top left of the panels, coarse enough to be read through the overlay. */
public final class StatusOverlay {

  private final Display display;
  private final int dotPx;
  private String lettered = "";
  private Raster lettering = Raster.blank(0, 0);

  public StatusOverlay(Display display) {
    this.display = display;
    dotPx = display.overlay().legibleDotPx(display);
  }

  /** None for no text. */
  public List<GlPicture.Layer> layers(String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    if (!text.equals(lettered)) {
      int fitting = display.widthPx() / BitmapFont.widthDots(text);
      lettering = BitmapFont.of(text, Math.max(1, Math.min(fitting, dotPx)));
      lettered = text;
    }
    return List.of(GlPicture.Layer.of(lettering));
  }
}

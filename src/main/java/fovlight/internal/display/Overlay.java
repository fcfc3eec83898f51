package fovlight.internal.display;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What lies over the panels, and so decides where each pixel's light goes. It answers for a
 * display's optics; {@code DisplayKinds} holds what rendering chooses by it.
 */
public sealed interface Overlay permits ApertureArray, Flat, Multiview {
  /** What a display with it is, for messages: "a flat monitor". */
  String description();

  /** From the plane z = 0 back to the pixels. */
  double gapMm();

  /** Whether its views differ both ways, so that the retinal simulator can focus off the panel. */
  boolean givesFocusCues();

  /** Whether the viewer sees the canvas itself, so that it can be pointed at or judged as it is. */
  default boolean showsCanvasDirectly() {
    return false;
  }

  /** Whether the canvas goes to panels. Otherwise it is only a file's layout. */
  default boolean hasPanels() {
    return true;
  }

  /** How far from the plane z = 0 a scene may reach and still look sharp. */
  double sharpDioptres(Display display);

  /** The distance between neighbouring eyes, for this many to span all that the display shows. */
  double eyeSpacingMm(Display display, int views);

  /** The side of the smallest dot of text that can be read through it. */
  int legibleDotPx(Display display);

  /** The screen that the canvas is meant for, if that is not the panels. */
  default Optional<Display.Extent> screen() {
    return Optional.empty();
  }

  /** Where a picture goes, as some players read its layout from the name. */
  default Path pictureFile(Path asked) {
    return asked;
  }

  /** The part of the canvas that stands for the whole in a preview. */
  default CentralView centralView(Display display) {
    return new CentralView(new Panel.Area(0, 0, display.widthPx(), display.heightPx()), 1);
  }

  /** Pixels of the canvas, and how many across cover the same length as one down. */
  record CentralView(Panel.Area area, double stretch) {}
}

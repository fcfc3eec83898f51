package fovlight.internal.display;

/** What lies over the panels, and so decides where each pixel's light goes. */
public sealed interface Overlay permits ApertureArray, Flat, Multiview {
  /** What a display with it is, for messages: "a flat monitor". */
  String description();

  /** From the plane z = 0 back to the pixels. */
  double gapMm();

  /** Whether its views differ both ways, so that the retinal simulator can focus off the panel. */
  boolean givesFocusCues();
}

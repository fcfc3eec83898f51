package fovlight.internal.live.playback;

import fovlight.internal.window.GlPicture;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.function.Consumer;

/** Frames for a {@link Player}, which asks for them by their index from 0. */
interface FrameSource {
  /** A frame that is ready for the windows, and what to do once they have shown it. */
  record Slide(List<GlPicture.Layer> layers, Consumer<Windows.Shown> whenShown) {}

  int count();

  /** What the user calls the first frame. */
  int firstNumber();

  /** From any start. */
  double timeS(int index);

  /** The slide before stays valid. {@code status} is empty when it is turned off. */
  Slide prepare(int index, String status);

  /** Hears that the slide last prepared will not be shown. */
  default void discard() {}

  /** Whether a step back means rendering many frames again. */
  default boolean isSlowToGoBack() {
    return false;
  }

  /** Hears each key that the player has no use for. */
  default void obey(String key) {}

  /** Whether the last frame would now come out differently. */
  boolean outdated();
}

package fovlight.internal.render.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the companion methods. See docs/flat-methods.md.
 *
 * @param periphery the level outside the window of each saving that is on
 * @param chromatic whether the hybrid method's bokeh has coloured fringes
 * @param wideBokeh whether it takes the wider of its two blur circles
 * @param blur a filter on the finished frame
 */
public record PeripherySettings(
    FovealWindow window,
    Map<PeripheralLod, Double> periphery,
    boolean chromatic,
    boolean wideBokeh,
    @Nullable Blur blur) {
  public static final PeripherySettings NONE = saving(Map.of());

  public static PeripherySettings saving(Map<PeripheralLod, Double> periphery) {
    return new PeripherySettings(FovealWindow.DEFAULT, periphery, false, false, null);
  }

  /** The settings for a picture's metadata; empty for {@link #NONE}. */
  public String words() {
    List<String> words = new ArrayList<>();
    for (PeripheralLod saving : PeripheralLod.values()) {
      if (periphery.containsKey(saving)) {
        words.add(saving + " " + periphery.get(saving));
      }
    }
    if (!window.equals(FovealWindow.DEFAULT)) {
      words.add(
          "window "
              + window.angleDeg()
              + " deg + "
              + window.marginPx()
              + " + "
              + window.borderPx()
              + " px");
    }
    if (chromatic) {
      words.add("chromatic");
    }
    if (wideBokeh) {
      words.add("wide bokeh");
    }
    if (blur != null) {
      words.add(blur.words());
    }
    return String.join(", ", words);
  }
}

package fovlight.internal.window;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decides which monitor shows which panel, and refuses any that would resample it. */
public final class PanelLayout {
  private final Display display;
  private final List<Monitor> monitors;
  private final Map<Monitor, List<Panel>> shown = new LinkedHashMap<>();

  private PanelLayout(Display display, List<Monitor> monitors) {
    this.display = display;
    this.monitors = monitors;
  }

  public static Map<Monitor, List<WindowTile>> of(Display display, List<Monitor> monitors) {
    PanelLayout layout = new PanelLayout(display, monitors);
    List<Panel> unnamed = new ArrayList<>();
    for (Panel panel : display.panels()) {
      if (panel.monitor().isBlank()) {
        unnamed.add(panel);
      } else {
        layout.shown.computeIfAbsent(layout.named(panel), m -> new ArrayList<>()).add(panel);
      }
    }
    layout.placeInOrder(unnamed);
    Map<Monitor, List<WindowTile>> tiles = new LinkedHashMap<>();
    layout.shown.forEach((monitor, panels) -> tiles.put(monitor, layout.exact(monitor, panels)));
    return tiles;
  }

  private Monitor named(Panel panel) {
    String wanted = panel.monitor().strip();
    List<Monitor> matches =
        monitors.stream()
            .filter(m -> wanted.equalsIgnoreCase(m.name()) || wanted.equals("" + m.number()))
            .toList();
    if (matches.size() != 1) {
      String cause = matches.isEmpty() ? "is not connected" : "names several; use its number";
      throw refusal(name(panel) + " is on monitor '" + wanted + "', which " + cause);
    }
    return matches.get(0);
  }

  /** Monitors of another size are passed over, so the operator's own screen is left alone. */
  private void placeInOrder(List<Panel> panels) {
    Optional<Monitor> spanning = panels.size() > 1 ? firstFree(panels) : Optional.empty();
    Map<Monitor, List<Panel>> before = new LinkedHashMap<>(shown);
    for (Panel panel : panels) {
      Optional<Monitor> free = firstFree(List.of(panel));
      if (free.isPresent()) {
        shown.put(free.get(), List.of(panel));
      } else if (spanning.isPresent()) {
        shown.keySet().retainAll(before.keySet());
        shown.put(spanning.get(), panels);
        return;
      } else {
        throw refusal(
            name(panel)
                + " needs a monitor of "
                + size(List.of(panel))
                + ", and none is free. Set each panel's native mode, with no scaling, and give"
                + " orientation_deg if the mode is sideways");
      }
    }
  }

  private Optional<Monitor> firstFree(List<Panel> panels) {
    return monitors.stream()
        .filter(m -> !shown.containsKey(m) && fitting(m, panels).isPresent())
        .findFirst();
  }

  private List<WindowTile> exact(Monitor monitor, List<Panel> panels) {
    String subject = "monitor " + monitor.describe();
    if (monitor.scaled()) {
      throw refusal(
          "the desktop scales "
              + subject
              + ", which would resample the picture. Set its scale to 100%, as with: xrandr"
              + " --output NAME --scale 1x1");
    }
    String names = panels.stream().map(this::name).collect(Collectors.joining(" and "));
    return fitting(monitor, panels)
        .orElseThrow(
            () ->
                refusal(
                    subject
                        + " would resample "
                        + names
                        + ". Set its mode to "
                        + size(panels)
                        + ", or give orientation_deg if the mode is sideways"));
  }

  /** Panels that share a monitor lie on it as on the canvas, or else in a row or a column. */
  private static Optional<List<WindowTile>> fitting(Monitor monitor, List<Panel> panels) {
    return List.of(asOnCanvas(panels), inLine(panels, true), inLine(panels, false)).stream()
        .filter(t -> right(t) == monitor.widthPx() && bottom(t) == monitor.heightPx())
        .findFirst();
  }

  private static List<WindowTile> asOnCanvas(List<Panel> panels) {
    if (panels.stream().anyMatch(p -> p.orientationDeg() % 180 != 0)) {
      return List.of();
    }
    int left = panels.stream().mapToInt(p -> p.area().left()).min().orElse(0);
    int top = panels.stream().mapToInt(p -> p.area().top()).min().orElse(0);
    return panels.stream().map(p -> tile(p, p.area().left() - left, p.area().top() - top)).toList();
  }

  private static List<WindowTile> inLine(List<Panel> panels, boolean row) {
    List<WindowTile> tiles = new ArrayList<>();
    for (Panel panel : panels) {
      tiles.add(tile(panel, row ? right(tiles) : 0, row ? 0 : bottom(tiles)));
    }
    return tiles;
  }

  private static WindowTile tile(Panel panel, int leftPx, int topPx) {
    return new WindowTile(panel.area(), panel.orientationDeg(), leftPx, topPx);
  }

  static int right(List<WindowTile> tiles) {
    return tiles.stream().mapToInt(WindowTile::rightPx).max().orElse(0);
  }

  static int bottom(List<WindowTile> tiles) {
    return tiles.stream().mapToInt(WindowTile::bottomPx).max().orElse(0);
  }

  private static String size(List<Panel> panels) {
    List<WindowTile> row = inLine(panels, true);
    return right(row) + " x " + bottom(row);
  }

  private String name(Panel panel) {
    return "panel " + (display.panels().indexOf(panel) + 1);
  }

  private BadInputException refusal(String cause) {
    String list = monitors.stream().map(Monitor::describe).collect(Collectors.joining(", "));
    return new BadInputException(
        "display '"
            + display.name()
            + "': "
            + cause
            + ". Monitors: "
            + (list.isEmpty() ? "none" : list)
            + ". Without the panels, use 'fovlight live --preview'");
  }
}

package fovlight.internal.calibration.align;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.calibration.capture.Stopped;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.io.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * A walk through pages of patterns, in which keys correct a display file. See
 * docs/reference/calibration.md.
 */
public final class Alignment {
  private static final String KEYS =
      "Shift: x10   Enter: next   Backspace: back   U: undo   S: save";
  private static final int COARSE_STEPS = 10;
  private static final int MAX_UNDO = 10_000;

  /** Saves the aligned display. */
  public interface Store {
    void save(Display display);

    /** Keeps changes that were abandoned, without replacing what was saved. */
    void rescue(Display display);
  }

  private record State(Display display, int page) {}

  private final List<Page> pages;
  private final Store store;
  private final Consumer<String> say;
  private final Deque<State> history = new ArrayDeque<>();
  private Display display;
  private Display saved;
  private int page;
  private String notice = "";

  private Alignment(Display display, List<Page> pages, Store store, Consumer<String> say) {
    this.display = display;
    this.saved = display;
    this.pages = pages;
    this.store = store;
    this.say = say;
  }

  /** Corrects each panel's rotation, pitch and offset, then the seams. */
  public static Alignment ofPanels(Display start, Store store, Consumer<String> say) {
    return new Alignment(start, Page.forPanels(start), store, say);
  }

  /** Moves only the eyebox, to where the eye rests. */
  public static Alignment ofEyebox(Display start, Store store, Consumer<String> say) {
    return new Alignment(start, Page.forViewer(start), store, say);
  }

  public Display display() {
    return display;
  }

  /**
   * Returns true once the last page is accepted and saved, or false if the user quits with nothing
   * left to save.
   *
   * @throws Stopped if it ends in any other way; changes are then rescued
   */
  public boolean run(Screen screen, Chart chart) {
    try {
      walk(screen, chart);
      return true;
    } catch (Stopped e) {
      if (!display.equals(saved)) {
        store.rescue(display);
      } else if (!e.isFault()) {
        return false;
      }
      throw e;
    }
  }

  private void walk(Screen screen, Chart chart) {
    say.accept("Close one eye and keep your head still. " + KEYS + "   Escape: quit");
    int announced = -1;
    while (true) {
      Page shown = pages.get(page);
      String title = (page + 1) + "/" + pages.size() + "  " + shown.title();
      screen.show(chart.page(display, shown, title + "   " + notice + "\n" + KEYS));
      if (announced != page) {
        announced = page;
        say.accept(title + ". " + shown.step().hint.replace('\n', ' '));
      }
      List<Screen.Press> presses;
      do {
        presses = screen.keys(1);
      } while (presses.isEmpty());
      // All waiting keys go into one redraw, so a held key never runs ahead of the picture.
      for (Screen.Press press : presses) {
        if (finishes(press)) {
          return;
        }
      }
    }
  }

  private boolean finishes(Screen.Press press) {
    notice = "";
    switch (press.key()) {
      case "left" -> nudge(press, -1, 0);
      case "right" -> nudge(press, 1, 0);
      case "up" -> nudge(press, 0, 1);
      case "down" -> nudge(press, 0, -1);
      case "u", "z" -> undo();
      case "s" -> save();
      case "backspace" -> page = Math.max(0, page - 1);
      case "enter", "space" -> {
        if (!press.repeat()) {
          if (page == pages.size() - 1) {
            return save();
          }
          page++;
        }
      }
      default -> jumpToPanel(press.key());
    }
    return false;
  }

  private void nudge(Screen.Press press, int right, int up) {
    int steps = press.shift() ? COARSE_STEPS : 1;
    Display next = Nudge.apply(display, pages.get(page), steps * right, steps * up);
    if (next.equals(display)) {
      return;
    }
    try {
      // Refuse a step that would give a display file which the reader rejects.
      DisplayReader.parse("the display", DisplayWriter.toToml(next));
    } catch (BadInputException e) {
      notice = "(no further)";
      return;
    }
    // A key that is held down is undone as one move.
    if (!press.repeat() || history.isEmpty()) {
      history.push(new State(display, page));
    }
    if (history.size() > MAX_UNDO) {
      history.removeLast();
    }
    display = next;
  }

  private void undo() {
    State before = history.poll();
    if (before == null) {
      notice = "(nothing to undo)";
    } else {
      display = before.display;
      page = before.page;
    }
  }

  /**
   * False if saving fails, as on a full disk. The pages then stay up, so the user can try again.
   */
  private boolean save() {
    try {
      store.save(display);
      saved = display;
      notice = "(saved)";
      return true;
    } catch (BadInputException e) {
      say.accept("warning: " + e.getMessage());
      notice = "(NOT SAVED: see the terminal)";
      return false;
    }
  }

  private void jumpToPanel(String key) {
    if (key.matches("[1-9]")) {
      int index = pages.indexOf(new Page(Step.ROTATION, Integer.parseInt(key) - 1));
      page = index < 0 ? page : index;
    }
  }
}

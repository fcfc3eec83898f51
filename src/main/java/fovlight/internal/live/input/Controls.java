package fovlight.internal.live.input;

import fovlight.internal.display.Display;
import fovlight.internal.live.present.PreviewWindow;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import fovlight.internal.window.Gestures;
import fovlight.internal.window.Key;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the keys change. */
public final class Controls {
  private static final String HELP =
      """
      WASDQE move   Arrows circle   Home reset   Space pause   M method
      + - quality   R ray density   T frame time   P save   Escape quit
      """;

  private static final String PREVIEW_HELP =
      "Drag to circle   Right-drag to pan   Drop a model to open it   F full beside it\n";

  /** A slow frame must not turn a tap into a leap. */
  private static final double LONGEST_STEP_S = 0.2;

  public Method method;
  public double quality;
  public double sceneTimeS;
  public boolean showDensity;
  public boolean showFull;
  public boolean showStatus;
  public boolean saveAsked;
  public boolean centringAsked;

  private final boolean preview;
  private final double windowHeight;
  private final List<Method> methods;
  private final Consumer<String> events;
  private final FoveationKeys foveationKeys;
  private final Navigation navigation = new Navigation();
  private Scene scene;
  private boolean paused;
  private int marks;

  /** {@code events} hears of each change that an experiment's record should have. */
  public Controls(Scene scene, Display display, LiveSettings settings, Consumer<String> events) {
    this.scene = scene;
    methods = DisplayKinds.methods(display);
    foveationKeys = new FoveationKeys(display, settings.method().foveation());
    this.events = events;
    method = settings.method().method();
    quality = settings.method().quality();
    preview = settings.preview();
    showStatus = preview;
    windowHeight = PreviewWindow.heightMm(display) / display.eyebox().distanceMm();
  }

  public void advance(List<Key> pressed, Predicate<String> isHeld, double seconds) {
    sceneTimeS += paused ? 0 : seconds;
    saveAsked = false;
    pressed.stream().filter(key -> !key.repeat()).forEach(key -> obey(key.name()));
    navigation.move(
        scenesOwnView(),
        name -> isHeld.test(name) || pressed.stream().anyMatch(key -> key.name().equals(name)),
        Math.min(seconds, LONGEST_STEP_S));
  }

  public void drag(Gestures.Drag drag) {
    navigation.drag(scenesOwnView(), drag, windowHeight);
  }

  /** Starts another scene from its own view and its first moment. */
  public void changeScene(Scene newScene) {
    scene = newScene;
    sceneTimeS = 0;
    navigation.reset();
  }

  private void obey(String key) {
    switch (key) {
      case "m" -> {
        method = methods.get((methods.indexOf(method) + 1) % methods.size());
        events.accept("method " + method);
      }
      case "+", "=" -> quality = Math.min(MethodSettings.MAX_QUALITY, quality * 2);
      case "-" -> quality = Math.max(MethodSettings.MIN_QUALITY, quality / 2);
      case "r" -> showDensity = !showDensity;
      case "f" -> showFull = !showFull;
      case "t" -> showStatus = !showStatus;
      case "p" -> saveAsked = true;
      case "c" -> centringAsked = true;
      case "space" -> paused = !paused;
      case "home" -> navigation.reset();
      case "enter" -> events.accept("mark " + ++marks);
      default -> foveationKeys.obey(key).ifPresent(events);
    }
  }

  public String help() {
    return (preview ? PREVIEW_HELP : "") + HELP + foveationKeys.help();
  }

  public MethodSettings settings() {
    return new MethodSettings(method, quality, foveationKeys.foveation()).suited();
  }

  public View view() {
    return navigation.apply(scenesOwnView());
  }

  private View scenesOwnView() {
    return scene.motion().viewAt(sceneTimeS).orElse(scene.view());
  }
}

import fovlight.ElementalImage;
import fovlight.FovlightException;
import fovlight.LightField;
import fovlight.Shot;
import java.nio.file.Path;

/** Renders three frames, a second apart, while the gaze crosses the display. */
public final class GazeSweep {
  private GazeSweep() {}

  /** The arguments, both optional, are a scene and a display. */
  public static void main(String[] args) {
    String scene = args.length > 0 ? args[0] : "orrery";
    String display = args.length > 1 ? args[1] : "prototype";
    try (LightField field = LightField.of(scene).display(display).open()) {
      for (int frame = 0; frame < 3; frame++) {
        ElementalImage image = field.render(Shot.foveated(0.25 * (frame + 1), 0.5).withTime(frame));
        Path file = Path.of("sweep-" + frame + ".png");
        image.writePng(file);
        System.out.println(file + ": " + image.width() + " x " + image.height());
      }
    } catch (FovlightException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}

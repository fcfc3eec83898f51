package fovlight.internal.calibration.capture;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.stage.StageException;
import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Photographs every pattern from each of several places, skipping places that are done. */
public final class Sweep {
  private static final double REACH_OF_ZONE = 0.3;
  private static final double DEPTH_OF_DISTANCE = 0.03;
  private static final int TRIES = 2;

  private final Path root;
  private final Patterns patterns;
  private final List<Vector3dc> placesMm;
  private final SweepFolder folder;

  public Sweep(Display display, List<Vector3dc> placesMm, Path root) {
    this.root = root;
    this.placesMm = List.copyOf(placesMm);
    patterns = new Patterns(display);
    try {
      folder = new SweepFolder(root, patterns, placesMm);
    } catch (IOException e) {
      throw BadInputException.cannot("read", root, e);
    }
  }

  /**
   * The eyebox's centre and four places around it, in a row for a mount with one axis. With three
   * axes they also differ in distance, from which the fit tells the pitch from the gap.
   */
  public static List<Vector3dc> usualPlacesMm(Display display, int axes) {
    double reachMm = Math.ceil(2 * REACH_OF_ZONE * display.viewingZoneMm()) / 2;
    double depthMm = axes < 3 ? 0 : Math.rint(DEPTH_OF_DISTANCE * display.eyebox().distanceMm());
    List<Vector3dc> places = new ArrayList<>(List.of(new Vector3d()));
    double[][] steps =
        axes == 1
            ? new double[][] {{-1, 0}, {-0.5, 0}, {0.5, 0}, {1, 0}}
            : new double[][] {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    for (double[] step : steps) {
      double awayMm = step[0] == 0 ? depthMm : 0 - depthMm; // Never a negative zero.
      places.add(new Vector3d(step[0] * reachMm, step[1] * reachMm, awayMm));
    }
    return places;
  }

  public int placesDone() {
    return (int) IntStream.range(0, placesMm.size()).filter(folder::isDone).count();
  }

  /**
   * Takes the photos that are missing.
   *
   * @param settleS from showing a pattern until the panels have fully changed to it
   * @throws Stopped if the user quits or the camera fails; finished places are kept
   * @throws StageException if the stage fails, likewise
   */
  public void run(
      Screen screen, CameraCommand camera, Mount mount, double settleS, Consumer<String> say) {
    try {
      mount.prepare(placesMm, folder.wasStarted());
      folder.start();
      try {
        for (int place = 0; place < placesMm.size(); place++) {
          String label = "Place " + (place + 1) + " of " + placesMm.size();
          say.accept(label + (folder.isDone(place) ? " is already done" : ""));
          if (!folder.isDone(place)) {
            // White lights the way, and gives the camera something to focus on.
            screen.show(patterns.draw(Patterns.WHITE));
            mount.moveTo(placesMm.get(place));
            photograph(screen, camera, settleS, say);
            mount.requireStill();
            folder.finish(place);
          }
        }
      } finally {
        folder.discardUnfinished();
      }
      mount.park();
    } catch (IOException e) {
      throw BadInputException.cannot("write", root, e);
    }
  }

  private void photograph(Screen screen, CameraCommand camera, double settleS, Consumer<String> say)
      throws IOException {
    Path into = folder.begin();
    for (int index = 0; index < patterns.count(); index++) {
      screen.show(patterns.draw(index));
      screen.hold(settleS);
      for (int attempt = 1; ; attempt++) {
        try {
          camera.shoot(into, patterns.names().get(index), screen);
          break;
        } catch (Stopped e) {
          if (!e.isFault() || attempt == TRIES) {
            throw e;
          }
          screen.keys(0); // Rethrows if the screen failed, since only the camera is retried.
          say.accept("warning: " + e.getMessage() + "; trying again");
        }
      }
    }
  }
}

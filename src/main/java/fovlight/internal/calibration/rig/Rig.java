package fovlight.internal.calibration.rig;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.Eyebox;
import fovlight.internal.image.AwtPictures;
import fovlight.internal.image.Raster;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A misbuilt display and a camera, both drawn from a seed. */
public final class Rig {
  private static final double REACH_ZONES = 0.33;
  private static final double DISTANCE_SHARE = 0.05;
  private static final double AIM_DEG = 1;
  private static final double ROLL_DEG = 5;

  /** By hand, aim, roll and distance differ between positions; on a slide they do not. */
  public enum Mount {
    HAND,
    SLIDE
  }

  /** A {@code widthPx} of 0 leaves the photos' size to the seed. */
  public record Setup(Mount mount, int positions, int widthPx) {}

  private final Patterns patterns;
  private final Display truth;
  private final Camera camera;
  private final List<Camera.Pose> poses = new ArrayList<>();
  private final long noiseSeed;

  public Rig(Display nominal, long seed, Setup setup) {
    // java.util.Random gives similar first values for neighbouring seeds, so the seed is mixed
    // first.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    patterns = new Patterns(nominal);
    truth = AssemblyErrors.of(nominal, random);
    camera = Camera.random(nominal, setup.widthPx(), random);
    noiseSeed = random.nextLong();
    Eyebox eyebox = nominal.eyebox();
    double aimMm = eyebox.distanceMm() * Math.toRadians(AIM_DEG);
    for (int i = 0; i < setup.positions(); i++) {
      double[] side =
          RigOptics.turned(
              REACH_ZONES * nominal.viewingZoneMm() * random.nextDouble(0.5, 1.2),
              0,
              360 * (i + random.nextDouble()) / setup.positions());
      double[] at = {
        eyebox.xMm() + side[0],
        eyebox.yMm() + side[1],
        eyebox.distanceMm() * (1 + AssemblyErrors.within(DISTANCE_SHARE, random))
      };
      if (i > 0 && setup.mount() == Mount.SLIDE) {
        Camera.Pose first = poses.get(0);
        double[] from = first.positionMm();
        at[2] = from[2];
        poses.add(
            new Camera.Pose(
                at,
                first.aimXMm() + at[0] - from[0],
                first.aimYMm() + at[1] - from[1],
                first.rollDeg()));
      } else {
        poses.add(
            new Camera.Pose(
                at,
                AssemblyErrors.within(aimMm, random),
                AssemblyErrors.within(aimMm, random),
                AssemblyErrors.within(ROLL_DEG, random)));
      }
    }
  }

  /** The display as built. */
  public Display truth() {
    return truth;
  }

  /** Writes a folder for each position, with photos named as a camera would, and truth.toml. */
  public void photographPatterns(Path folder) {
    String[] present = created(folder).toFile().list();
    if (present == null || present.length > 0) {
      throw new BadInputException(folder + ": is not empty; simulated photos need a new folder");
    }
    AtomicFile.writeText(folder.resolve("truth.toml"), DisplayWriter.toToml(truth));
    Raster white = patterns.draw(Patterns.WHITE);
    List<Sensor> sensors =
        IntStream.range(0, poses.size())
            .parallel()
            .mapToObj(i -> sensor(poses.get(i), white, i))
            .toList();
    List<Path> places =
        IntStream.range(0, poses.size())
            .mapToObj(i -> created(folder.resolve("position-" + (i + 1))))
            .toList();
    for (int pattern : IntStream.range(0, patterns.count()).toArray()) {
      Raster canvas = patterns.draw(pattern);
      IntStream.range(0, poses.size())
          .parallel()
          .forEach(
              i ->
                  sensors
                      .get(i)
                      .shoot(
                          canvas,
                          true,
                          places
                              .get(i)
                              .resolve(
                                  String.format(
                                      Locale.ROOT,
                                      "IMG_%04d.JPG",
                                      1 + i * patterns.count() + pattern))));
    }
  }

  /** Photographs any canvas from the eyebox's centre, as a JPEG file. */
  public void photograph(Path canvasFile, Path photoFile) {
    Raster canvas = AwtPictures.readCanvas(canvasFile, truth.widthPx(), truth.heightPx());
    Eyebox eyebox = truth.eyebox();
    Camera.Pose pose =
        new Camera.Pose(new double[] {eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm()}, 0, 0, 0);
    sensor(pose, patterns.draw(Patterns.WHITE), -1).shoot(canvas, false, photoFile);
  }

  private Sensor sensor(Camera.Pose pose, Raster white, int position) {
    return new Sensor(
        camera, new Viewpoint(truth, camera, pose), white, new Random(noiseSeed + position));
  }

  private static Path created(Path folder) {
    try {
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInputException.cannot("write", folder, e);
    }
  }
}

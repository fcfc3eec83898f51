package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.photos.Photo;
import java.util.List;
import java.util.Optional;

/**
 * All that the photos from one camera position tell.
 *
 * @param patches by panel, the mean observation of each square that is one fine period wide
 * @param moireContrast by panel, the share of the moire wave's contrast that reached the camera
 */
public record Position(
    String name,
    Photo.Frame frame,
    List<List<Observation>> patches,
    double[] moireContrast,
    Optional<Tones> tones) {

  /** The bins of the white photo in red, green and blue, and of three photos in grey. */
  public record Tones(
      List<Observation> observations,
      List<float[]> colour,
      float[] white,
      float[] black,
      float[] chart) {}
}

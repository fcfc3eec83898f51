package fovlight.internal.scene;

import fovlight.internal.io.LaterAddition;
import java.util.List;

/**
 * Everything that lights a scene.
 *
 * @param ambient what a white surface that faces up shows in shadow; one that faces down shows half
 * @param background what a ray that hits nothing shows
 * @param mirrorsSeeSky whether a reflected ray that hits nothing shows the ambient light instead of
 *     the background
 */
public record Lighting(
    List<Light> lights, Rgb ambient, Rgb background, @LaterAddition boolean mirrorsSeeSky) {
  public Lighting(List<Light> lights, Rgb ambient, Rgb background) {
    this(lights, ambient, background, false);
  }
}

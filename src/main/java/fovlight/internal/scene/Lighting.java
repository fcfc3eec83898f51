package fovlight.internal.scene;

import java.util.List;

/**
 * Everything that lights a scene.
 *
 * @param ambient what a white surface that faces up shows in shadow; one that faces down shows half
 * @param background what a ray that hits nothing shows
 */
public record Lighting(List<Light> lights, Rgb ambient, Rgb background) {}

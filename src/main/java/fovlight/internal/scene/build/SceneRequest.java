package fovlight.internal.scene.build;

import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * What to load, and how to look at it.
 *
 * @param source a scene file, a model file or a built-in scene's name; null is the default scene
 * @param lookFrom goes to the eye, in the file's coordinates
 * @param lookAt goes to the barrier's centre, in the file's coordinates
 * @param up overrides what the file says
 * @param modelMirrors whether models get the mirrors and glass that their materials describe
 */
public record SceneRequest(
    @Nullable String source,
    @Nullable Vector3dc lookFrom,
    @Nullable Vector3dc lookAt,
    @Nullable UpAxis up,
    DisplayShape display,
    boolean modelMirrors) {

  public SceneRequest(
      @Nullable String source,
      @Nullable Vector3dc lookFrom,
      @Nullable Vector3dc lookAt,
      @Nullable UpAxis up,
      DisplayShape display) {
    this(source, lookFrom, lookAt, up, display, false);
  }

  public SceneRequest(
      @Nullable String source,
      @Nullable Vector3dc lookFrom,
      @Nullable Vector3dc lookAt,
      DisplayShape display) {
    this(source, lookFrom, lookAt, null, display);
  }
}

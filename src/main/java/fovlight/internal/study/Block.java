package fovlight.internal.study;

import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Scene;
import java.util.List;

/**
 * Trials on one scene, after instructions and a pause.
 *
 * @param reference the scene at full quality
 */
record Block(String name, Scene scene, FrameRequest reference, List<Trial> trials) {}

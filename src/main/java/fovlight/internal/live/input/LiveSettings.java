package fovlight.internal.live.input;

import fovlight.internal.gaze.Viewer;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import java.nio.file.Path;
import java.util.OptionalDouble;

/**
 * How a live run starts.
 *
 * @param share whether to try sharing buffers between OpenCL and OpenGL
 * @param reuse whether frames build on those before them
 * @param followHead whether the eyebox follows the tracker's eye position
 * @param trustedEyeMm how far off the pupil's position may be, if rays are to be saved by it
 * @param saveFolder where saved frames go
 */
public record LiveSettings(
    boolean preview,
    boolean share,
    boolean reuse,
    MethodSettings method,
    RenderOptions options,
    OptionalDouble targetFps,
    Viewer viewer,
    boolean followHead,
    OptionalDouble trustedEyeMm,
    Path saveFolder) {}

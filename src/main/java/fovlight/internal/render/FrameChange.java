package fovlight.internal.render;

import fovlight.internal.display.Panel.Area;
import java.util.List;

/**
 * How a frame differs from the one before it.
 *
 * @param areas the parts of the canvas that may have changed; they do not overlap
 * @param fresh whether the whole picture was made anew, and not refined
 * @param settled whether the same request again would change nothing
 */
public record FrameChange(List<Area> areas, boolean fresh, boolean settled) {}

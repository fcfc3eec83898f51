package fovlight.internal.study;

import fovlight.internal.render.request.FrameRequest;
import java.util.List;
import org.joml.Vector2dc;

/**
 * One question.
 *
 * @param fixation where the cross is, in canvas widths and heights from the bottom left
 * @param pictures in the order shown; their gaze is set when they are rendered
 * @param expected the right answer
 */
record Trial(String condition, Vector2dc fixation, List<FrameRequest> pictures, String expected) {}

package fovlight.internal.live.playback;

/**
 * How recorded or rendered frames are shown.
 *
 * @param paused whether to wait on the first frame
 * @param seconds how long to go on at most
 */
public record PlaybackSettings(boolean preview, boolean loop, boolean paused, double seconds) {}

package fovlight.internal.study;

import fovlight.internal.image.Raster;
import java.util.List;

/**
 * How a trial's stimuli came out. Times are from swap to swap, and what is not known is NaN.
 *
 * @param pictures as each first showed
 * @param phasesMs the blank, the cross, and then each picture and the gap between two
 * @param lateFrames those that took longer to render than all are allowed
 * @param endNs when the question came up, by {@code System.nanoTime}
 * @param voidReason empty for a valid trial
 */
record TrialTiming(
    List<Raster> pictures,
    List<Double> phasesMs,
    int frames,
    int lateFrames,
    double onsetPupilS,
    long endNs,
    double gazeOffDeg,
    String voidReason) {}

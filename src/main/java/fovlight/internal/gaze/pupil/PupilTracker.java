package fovlight.internal.gaze.pupil;

import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeFilter;
import fovlight.internal.gaze.ScreenGeometry;
import fovlight.internal.gaze.Viewer;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZContext;

/**
 * Gaze from Pupil Capture. It connects in the background, and again whenever Capture restarts. No
 * method but {@link #close} waits for the network.
 */
public final class PupilTracker implements EyeTracker {
  private static final long MAX_CLOSING_MS = 2000;

  final Diagnosis diagnosis;
  private final ZContext zmq = new ZContext();
  private final PupilClock clock = new PupilClock();
  private final PupilMessages messages;
  private final PupilRemote remote;
  private final PupilBus bus;
  private final Thread remoteThread;
  private final Thread busThread;

  /** With no {@code surfaceName}, it takes Capture's only surface, or else "screen". */
  public PupilTracker(
      PupilAddress address, @Nullable String surfaceName, ScreenGeometry surface, Viewer viewer) {
    Symptoms symptoms = new Symptoms();
    SurfaceChoice choice = new SurfaceChoice(surfaceName);
    diagnosis = new Diagnosis(address, symptoms, choice);
    messages = new PupilMessages(clock, symptoms, choice, surface, viewer);
    remote = new PupilRemote(zmq, address, clock, symptoms);
    bus = new PupilBus(zmq, address, remote::busPort, messages);
    remoteThread = start("fovlight-pupil-remote", remote);
    busThread = start("fovlight-pupil-bus", bus);
  }

  private static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  @Override
  public Gaze gazeAt(double timeS) {
    return messages.at(timeS);
  }

  @Override
  public Health check(double seconds) throws InterruptedException {
    return GazeCheck.run(this, seconds);
  }

  @Override
  public String whyLost() {
    return diagnosis
        .problem(GazeFilter.LOST_AFTER_S * 0.6)
        .orElse("samples are too few or too late. 'fovlight gaze check' tells more");
  }

  @Override
  public double trackerTimeS(long nanoTime) {
    return clock.toPupilS(nanoTime / 1e9);
  }

  /** Records from when Capture is there, and again if it restarts. The name may be empty. */
  @Override
  public void startRecording(String name) {
    remote.record(name);
  }

  public void stopRecording() {
    remote.record(null);
  }

  @Override
  public boolean everRecorded() {
    return remote.everRecorded();
  }

  /** Whether Capture has been told to record and not yet to stop. */
  public boolean isRecording() {
    return remote.isRecording();
  }

  /** Marks this moment in the recording, however late the mark reaches Capture. */
  @Override
  public void annotate(String label, double durationS) {
    remote.annotate(label, PupilClock.localS(), durationS);
  }

  /** Sends waiting annotations and stops a recording that it started, within two seconds. */
  @Override
  public void close() {
    remote.stop();
    bus.stop();
    try {
      remoteThread.join(MAX_CLOSING_MS);
      busThread.join(MAX_CLOSING_MS / 10);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // A thread that is stuck looking up a name still owns its socket.
    if (!remoteThread.isAlive() && !busThread.isAlive()) {
      zmq.close();
    }
  }
}

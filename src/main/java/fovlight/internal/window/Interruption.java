package fovlight.internal.window;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets Ctrl-C or a request to terminate end a run as Escape does. Close it last of all. */
public final class Interruption implements AutoCloseable {
  /** A run that has not wound down by now is stuck, and is cut short. */
  private static final long MAX_WAIT_S = 20;

  private final CountDownLatch woundDown = new CountDownLatch(1);
  private final Thread hook = new Thread(this::windDown, "fovlight-interruption");
  private volatile boolean requested;
  private volatile int status = 1;

  /**
   * Starts catching signals. Before this, a run has nothing to save and a signal ends it at once.
   */
  public void arm() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean requested() {
    return requested;
  }

  public Optional<Ending> ending() {
    return requested ? Optional.of(Ending.asked("interrupted")) : Optional.empty();
  }

  /** As {@link #ending}, for a run that may also last only so long. */
  public Optional<Ending> orTimeUp(long startNs, double seconds) {
    boolean timeUp = (System.nanoTime() - startNs) / 1e9 >= seconds;
    return timeUp && !requested ? Optional.of(Ending.asked("time is up")) : ending();
  }

  /** The exit status, should a signal have ended the run. */
  public void exitWith(int newStatus) {
    status = newStatus;
  }

  private void windDown() {
    requested = true;
    try {
      if (woundDown.await(MAX_WAIT_S, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    woundDown.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      // Shutdown has begun, and the hook will end the program.
    }
  }
}

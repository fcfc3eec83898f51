package fovlight.internal.window;

/**
 * Why a run stopped.
 *
 * @param fault false if the user asked for it, true if the hardware went away
 */
public record Ending(String reason, boolean fault) {
  public static Ending asked(String reason) {
    return new Ending(reason, false);
  }
}

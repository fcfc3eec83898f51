package fovlight.internal.calibration.align;

/** One error to correct, with the instructions that the screen shows for it. */
enum Step {
  ROTATION("rotation", Hints.BAR),
  PITCH("pitch", Hints.BAR),
  OFFSET("offset", Hints.PATCHES),
  SEAM(
      "seam",
      "Move the yellow lines until they run straight on from\nthe white ones: level and upright first, then slanted."),
  REVIEW(
      "review",
      "Every patch should be bright grey. If one is not,\npress its panel's number. Enter saves and ends."),
  DISTANCE("distance", Hints.BAR),
  CENTRE("centre", Hints.PATCHES);

  final String title;
  final String hint;

  Step(String title, String hint) {
    this.title = title;
    this.hint = hint;
  }

  private static final class Hints {
    static final String BAR =
        "Make the bar one colour from top to bottom. If it runs\n"
            + "red, green, blue downward press Right; otherwise Left.";
    static final String PATCHES =
        "Make the patches bright grey. Upper: yellow Left, blue Right.\n"
            + "Lower: yellow Down, blue Up.";
  }
}

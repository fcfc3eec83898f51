package fovlight.internal.hardware;

/** An upright rectangle on the mask, in millimetres, with y up. */
record Box(double left, double bottom, double right, double top) {
  static Box around(double x, double y, double width, double height) {
    return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  Box grown(double margin) {
    return new Box(left - margin, bottom - margin, right + margin, top + margin);
  }

  Box mirrored() {
    return new Box(-right, bottom, -left, top);
  }
}

package fovlight.internal.render.request;

/** What steers a light field's budget. The benchmark's ablation turns each off in turn. */
public enum Bound {
  RETINA,
  LENS,
  DISPLAY,
  IMPORTANCE
}

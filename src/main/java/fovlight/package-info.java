/**
 * Fovlight as a library: open a {@link fovlight.LightField}, and render {@link fovlight.Shot}s of
 * it. Later releases keep this package working; everything under {@code fovlight.internal} may
 * change. No argument or result is ever null.
 */
package fovlight;

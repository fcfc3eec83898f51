/**
 * Readers of VRML, JT, M3D and trueSpace. They are released, so they are kept working, but they are
 * not extended. Only {@code scene.model.load} may use them.
 */
package fovlight.internal.scene.model.legacy;

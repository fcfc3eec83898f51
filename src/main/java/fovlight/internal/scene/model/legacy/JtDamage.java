package fovlight.internal.scene.model.legacy;

/** Why part of a JT file cannot be read. {@link JtFile} adds the file and the place. */
final class JtDamage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  JtDamage(String cause) {
    super(cause);
  }

  static void unless(boolean isSound, String cause) {
    if (!isSound) {
      throw new JtDamage(cause);
    }
  }
}

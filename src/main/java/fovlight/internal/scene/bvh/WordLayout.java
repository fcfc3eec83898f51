package fovlight.internal.scene.bvh;

/**
 * Declares a record of the scene's geometry for host and kernels at once. There are millions of
 * these, so the host writes their 4-byte words in place and makes no object for each.
 */
public final class WordLayout {
  private final String name;
  private final StringBuilder fields = new StringBuilder();
  private int words;

  public WordLayout(String name) {
    this.name = name;
  }

  /**
   * Appends a field, and returns its first word.
   *
   * @param type int, uint or float, or a vector of them such as float16
   * @param lengths those of an array's dimensions
   */
  public int add(String type, String field, int... lengths) {
    String lanes = type.replaceFirst("[a-z]+", "");
    int size = lanes.isEmpty() ? 1 : Integer.parseInt(lanes);
    fields.append(type).append(' ').append(field);
    for (int length : lengths) {
      fields.append('[').append(length).append(']');
      size *= length;
    }
    fields.append("; ");
    words += size;
    return words - size;
  }

  public int words() {
    return words;
  }

  /**
   * The OpenCL C, on one line so that it can be a macro. It fails to compile if it gets padding.
   */
  public String declaration() {
    return "typedef struct { %s} %s; typedef char %sHasNoPadding[sizeof(%s) == %s ? 1 : -1];"
        .formatted(fields, name, name, name, Integer.BYTES * words);
  }
}

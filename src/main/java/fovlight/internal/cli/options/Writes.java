package fovlight.internal.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an option that names an output. Any other argument that is a path counts as an input. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Writes {
  enum Kind {
    /** The file of this name. */
    FILE,
    /** A record of a run, which cannot be made again. An earlier one is backed up. */
    RECORD,
    /**
     * A file that the command edits. It may also be read under this very name, and is backed up.
     */
    UPDATE,
    /** A folder, pattern or stem. The command works out the files, and claims them itself. */
    DERIVED
  }

  Kind value() default Kind.FILE;
}

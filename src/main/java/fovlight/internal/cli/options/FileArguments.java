package fovlight.internal.cli.options;

import fovlight.internal.io.FileGuard;
import fovlight.internal.sequence.FramePattern;
import fovlight.internal.sequence.FrameRange;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;

/** Tells the {@link FileGuard} of the files that a command line names. */
public final class FileArguments {
  private FileArguments() {}

  public static void declare(ParseResult command) {
    Set<ArgSpec> given = new LinkedHashSet<>(command.matchedArgs());
    for (ArgSpec argument : given) {
      Writes writes =
          argument.userObject() instanceof AnnotatedElement field
              ? field.getAnnotation(Writes.class)
              : null;
      for (Path file : paths(argument)) {
        if (writes == null) {
          FileGuard.reads(file);
        } else if (writes.value() != Writes.Kind.DERIVED) {
          claim(file, writes.value(), command);
        }
      }
    }
  }

  private static void claim(Path file, Writes.Kind kind, ParseResult command) {
    FileGuard.claim(file);
    if (kind == Writes.Kind.UPDATE) {
      FileGuard.updates(file);
    } else if (kind == Writes.Kind.RECORD) {
      var err = command.commandSpec().commandLine().getErr();
      FileGuard.keepBackup(
          file, copy -> err.println("fovlight: the earlier " + file + " is now " + copy));
    }
  }

  private static List<Path> paths(ArgSpec argument) {
    Object value = argument.getValue();
    Stream<?> values = value instanceof Collection<?> many ? many.stream() : Stream.of(value);
    return values.filter(Path.class::isInstance).map(Path.class::cast).toList();
  }

  /** Claims a pattern's frames in this range, or else their panels' files. */
  public static void claimFrames(FramePattern pattern, FrameRange range, boolean perPanel) {
    FileGuard.claimSeries(
        pattern.folder(),
        name -> {
          int number = pattern.numberOf(name, perPanel);
          return number >= range.first() && number <= range.last();
        });
  }
}

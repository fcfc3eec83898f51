package fovlight.internal.study;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The settings that a run was started with, as NAME=VALUE words that a spreadsheet leaves
 * unchanged.
 */
record StudySettings(List<String> words) {
  static final StudySettings NONE = new StudySettings(List.of());

  /** The one setting that may change within a run, as a release is installed. */
  static final String GENERATION = "method-generation";

  static StudySettings parse(String text) {
    return new StudySettings(List.of(text.split(" ", -1)));
  }

  StudySettings with(String name, String value) {
    List<String> more = new ArrayList<>(words);
    more.add(name + "=" + value.replaceAll("[^A-Za-z0-9._:-]", "_"));
    return new StudySettings(more);
  }

  StudySettings with(String name, double value) {
    return with(name, NumberText.plain(value));
  }

  /** A built-in name, or a file by its name and bytes, so that it may move between sittings. */
  StudySettings withSource(String name, String source) {
    Path file = Path.of(source);
    if (!Files.isRegularFile(file)) {
      return with(name, source.toLowerCase(Locale.ROOT));
    }
    CRC32 sum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
    return with(name, file.getFileName() + ":" + Long.toHexString(sum.getValue()));
  }

  StudySettings withoutGeneration() {
    return new StudySettings(
        words.stream().filter(word -> !word.startsWith(GENERATION + "=")).toList());
  }

  /** The words that {@code other} lacks. */
  String beyond(StudySettings other) {
    String own =
        words.stream().filter(word -> !other.words.contains(word)).collect(Collectors.joining(" "));
    return own.isEmpty() ? "fewer settings" : own;
  }

  @Override
  public String toString() {
    return String.join(" ", words);
  }
}

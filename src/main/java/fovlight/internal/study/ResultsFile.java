package fovlight.internal.study;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** One run's answers, a row a trial. It only ever continues the run that it holds. */
public final class ResultsFile implements AutoCloseable {
  public static final int VERSION = 1;

  /** In the column "observer". */
  public static final String SIMULATED = "simulated";

  private static final String HEADER = String.join(",", ResultRows.COLUMNS);
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final String OTHER_GENERATION =
      "keeping the trials from an earlier release, though new pictures are made differently; to"
          + " redo the old trials, start this subject again in another file";

  /** Far more than the longest run writes. */
  private static final int MAX_BYTES = 4 << 20;

  private final Path file;
  private final Journal journal;
  private final ResultRows rows;
  private int done;
  private boolean holdsOtherGeneration;

  private ResultsFile(Path file, Journal journal, ResultRows rows) {
    this.file = file;
    this.journal = journal;
    this.rows = rows;
  }

  /** Starts the file, or resumes it. One that holds anything else is refused, and left as it is. */
  public static ResultsFile open(Path file, Study study) {
    ResultRows rows = new ResultRows(study);
    try {
      ResultsFile results = new ResultsFile(file, Journal.open(file), rows);
      try {
        results.resume(study);
        if (results.holdsOtherGeneration && results.done < results.total()) {
          study.say().accept("warning: " + file + ": " + OTHER_GENERATION);
        }
        return results;
      } catch (IOException | RuntimeException e) {
        results.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  private void resume(Study study) throws IOException {
    byte[] bytes = journal.read(MAX_BYTES);
    if (startsWith(HEADER + "\n", bytes) || startsWith(BYTE_ORDER_MARK + HEADER + "\n", bytes)) {
      journal.truncate(0);
      // Without a byte order mark, spreadsheets misread a name that is not ASCII.
      boolean ascii = US_ASCII.newEncoder().canEncode(study.subject());
      journal.append((ascii ? "" : BYTE_ORDER_MARK) + HEADER + "\n");
      return;
    }
    String text = new String(bytes, UTF_8).replace(BYTE_ORDER_MARK, "");
    List<String> lines = List.of(text.split("\r?\n", -1));
    if (lines.size() < 2 || !lines.get(0).equals(HEADER) || bytes.length == MAX_BYTES) {
      throw refusal(1, "not a results file as 'study run' writes it");
    }
    for (int line = 1; line < lines.size() - 1; line++) {
      if (!lines.get(line).isBlank()) {
        takeRow(line + 1, cells(lines.get(line)));
      }
    }
    List<String> last = cells(lines.get(lines.size() - 1));
    if (last.size() >= ResultRows.COLUMNS.size() && !last.get(last.size() - 1).isEmpty()) {
      takeRow(lines.size(), last);
      journal.append("\n");
    } else if (!text.endsWith("\n")) {
      int whole = bytes.length;
      while (bytes[whole - 1] != '\n') {
        whole--;
      }
      journal.truncate(whole);
      study
          .say()
          .accept("warning: " + file + ": the last row was cut short; its trial is repeated");
    }
  }

  private static boolean startsWith(String text, byte[] start) {
    byte[] whole = text.getBytes(UTF_8);
    return start.length <= whole.length && Arrays.equals(Arrays.copyOf(whole, start.length), start);
  }

  /** A power cut can leave zeros in place of a row's end. */
  private static List<String> cells(String line) throws IOException {
    try (CSVParser parser = CSVParser.parse(line.replace('\0', ' ').strip(), CSVFormat.DEFAULT)) {
      return parser.stream().flatMap(record -> record.stream()).toList();
    } catch (UncheckedIOException openQuote) {
      return List.of();
    }
  }

  private void takeRow(int line, List<String> cells) {
    if (cells.size() != ResultRows.COLUMNS.size()) {
      throw refusal(line, "the row is damaged");
    }
    if (done == total()) {
      throw refusal(line, "a row after the last trial");
    }
    for (Map.Entry<String, String> planned : rows.planned(done)) {
      String column = planned.getKey();
      String wanted = planned.getValue();
      String found = cells.get(ResultRows.COLUMNS.indexOf(column));
      if (found.equals(wanted)) {
        continue;
      }
      if (column.equals("settings") && lasting(found).equals(lasting(wanted))) {
        holdsOtherGeneration = true;
      } else {
        throw refusal(line, mismatch(column, found, wanted));
      }
    }
    done++;
  }

  private static StudySettings lasting(String settings) {
    return StudySettings.parse(settings).withoutGeneration();
  }

  private static String mismatch(String column, String found, String wanted) {
    if (!column.equals("settings")) {
      return "the file has " + column + " " + found + ", but this run has " + wanted;
    }
    StudySettings old = lasting(found);
    StudySettings now = lasting(wanted);
    return "the file has " + old.beyond(now) + ", but this run has " + now.beyond(old);
  }

  private BadInputException refusal(int line, String cause) {
    return new BadInputException(
        "%s:%s: %s. It is left as it is; a new run needs another file"
            .formatted(file, line, cause));
  }

  /** How many trials are on disk. */
  public int done() {
    return done;
  }

  public int total() {
    return rows.count();
  }

  /** Returns once the next trial's row is on disk. */
  void add(TrialTiming timing, String answer, double reactionMs) {
    try {
      journal.append(rows.line(done, timing, answer, reactionMs));
    } catch (IOException e) {
      throw BadInputException.cannot("save trial " + (done + 1) + "'s answer, " + answer, file, e);
    }
    done++;
  }

  @Override
  public void close() {
    journal.close();
  }
}

package fovlight.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A running process whose output is kept. Closing it ends it. */
public final class Child implements AutoCloseable {
  /** Only a failing test waits this long. */
  private static final long PATIENCE_S = Long.getLong("patience", 180);

  private final Process process;
  private final Path out;
  private final Path err;

  public Child(ProcessBuilder builder, Path folder) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  public Process process() {
    return process;
  }

  public String out() {
    return TextFiles.read(out, 1 << 24);
  }

  public String err() {
    return TextFiles.read(err, 1 << 24);
  }

  /** Waits until something holds, and fails if the process ends first. */
  public void await(String what, BooleanSupplier holds) throws InterruptedException {
    long startNs = System.nanoTime();
    while (true) {
      boolean inTime = process.isAlive() && System.nanoTime() - startNs < PATIENCE_S * 1e9;
      if (holds.getAsBoolean()) {
        return;
      }
      assertThat(inTime).as(() -> "waiting for " + what + "\n" + out() + err()).isTrue();
      Thread.sleep(40);
    }
  }

  public void awaitText(String text) throws InterruptedException {
    await(text, () -> out().contains(text) || err().contains(text));
  }

  public Run finish() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_S, TimeUnit.SECONDS)).as(this::err).isTrue();
    return new Run(process.exitValue(), out(), err());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}

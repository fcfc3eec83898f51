package fovlight.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextAndAtomicFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void decodesAnyEncodingAndLineEnd(String name) {
    Charset charset = Charset.forName(name);
    String saved = "# 52 µm\r\na\rb\n";
    assertThat(TextFiles.decode(saved.getBytes(charset))).isEqualTo("# 52 µm\na\nb\n");
    if (name.startsWith("UTF")) {
      assertThat(TextFiles.decode(("\uFEFF" + saved).getBytes(charset)))
          .isEqualTo("# 52 µm\na\nb\n");
    }
  }

  @Test
  void refusesTextPastItsLimit() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "x".repeat(2048));
    assertThat(TextFiles.read(file, 2048)).hasSize(2048);
    assertThatThrownBy(() -> TextFiles.read(file, 1024)).hasMessageContaining("limit of 1 KiB");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoLitter() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    AtomicFile.requireWritable(file);
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing))
        .hasMessage(file + ": cannot write: disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void writesThroughALinkButNotOverAFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.writeText(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder)).hasMessageContaining("folder");
  }
}

package fovlight.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TomlSectionTest {
  @Test
  void ignoresLetterCaseAndTakesALoneTableAsAList() {
    TomlSection file =
        TomlSection.parse("f", "Count = 3.0\nKind = 'Sun'\n[Light]\nsize = [1, 2.5]");
    assertThat(file.integer("count", 0, 9)).isEqualTo(3);
    assertThat(file.word("kind", "sun", "point")).isEqualTo("sun");
    assertThat(file.number("absent", 0, 9, 7)).isEqualTo(7);
    assertThat(file.sections("light").get(0).numbers("size", 2, 0, 9)).containsExactly(1, 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sise = [1, 2]     | did you mean 'size'?
          colour = 1        | it takes size
          size = [1, 2, 5]  | not a comma
          size = [1, 2.5]   | whole number
          size = [1, "2"]   | without quotes
          size = [1, 20]    | from 0 to 9
          size = 1          | [brackets]
          size = “a”        | curly quotes
          size = = 1        | not valid TOML
          """)
  void explainsASlipAtItsLine(String line, String advice) {
    assertThatThrownBy(
            () -> TomlSection.parse("f", "\n" + line).allowOnly("size").integers("size", 2, 0, 9))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f:2: ")
        .hasMessageContaining(advice);
  }

  @Test
  void refusesDeepNestingAndDoubledKeys() {
    assertThatThrownBy(() -> TomlSection.parse("f", "a = " + "[".repeat(5000)))
        .hasMessageContaining("nested deeper");
    assertThatThrownBy(() -> TomlSection.parse("f", "a = 1\nA = 2")).hasMessageContaining("twice");
  }

  @Test
  void bracketsAndHashesInTextAreNotNesting() {
    String text = "item = [\n" + "{ colour = \"#ff8800\", name = '[[' },\n".repeat(50) + "]";
    assertThat(TomlSection.parse("a.toml", text).sections("item")).hasSize(50);
  }
}

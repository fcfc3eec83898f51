package fovlight.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every link in the manual, and every page that the source names, leads somewhere. */
class ManualTest {
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final Pattern NAMED_PAGE =
      Pattern.compile("(?<![\\w/])(docs/[\\w/-]+\\.\\w+(#[\\w-]+)?)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
  private static final Pattern FENCED_CODE = Pattern.compile("(?ms)^```.*?^```");

  @Test
  void linksAndNamedPagesExist() throws IOException {
    List<String> links = new ArrayList<>();
    for (Path page : files("README.md", "docs", "hardware")) {
      if (page.toString().endsWith(".md")) {
        for (String link : matches(RELATIVE_LINK, prose(page))) {
          links.add(link.startsWith("#") ? page + link : page.resolveSibling(link).toString());
        }
      }
    }
    List<String> named = new ArrayList<>();
    for (Path source :
        files("src", "kernels", "scenes", "calibration", "hardware", "examples", "fovlight")) {
      // Latin-1 reads any bytes, and some test resources are not text.
      named.addAll(matches(NAMED_PAGE, Files.readString(source, ISO_8859_1)));
    }

    assertThat(links).isNotEmpty().filteredOn(link -> !exists(link)).isEmpty();
    assertThat(named).isNotEmpty().filteredOn(link -> !exists(link)).isEmpty();
  }

  private static boolean exists(String link) {
    String[] parts = link.split("#", 2);
    Path file = Path.of(parts[0]);
    return Files.exists(file) && (parts.length == 1 || anchors(file).contains(parts[1]));
  }

  /** A page's headings, as GitHub turns them into anchors. */
  private static List<String> anchors(Path page) {
    return matches(HEADING, prose(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) {
    return FENCED_CODE.matcher(contentOf(page.toFile(), UTF_8)).replaceAll("");
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> files(String... roots) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String root : roots) {
      try (Stream<Path> tree = Files.walk(Path.of(root))) {
        tree.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    return files;
  }
}

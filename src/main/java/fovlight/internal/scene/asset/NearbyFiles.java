package fovlight.internal.scene.asset;

import fovlight.internal.io.CodePages;
import fovlight.internal.io.FileGuard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds the files that a model names, although the names were written on another machine. */
public final class NearbyFiles {
  private static final List<String> USUAL_FOLDERS = List.of("", "textures/", "../textures/");

  private final Path folder;
  private final Map<Path, Map<String, Path>> listings = new ConcurrentHashMap<>();

  /** Names are taken from the folder of {@code file}. */
  public NearbyFiles(Path file) {
    folder = file.resolveSibling("");
  }

  public static String extension(Path file) {
    String name = lastName(file.toString());
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** A path's last name, in lower case. */
  public static String lastName(String path) {
    return fold(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
  }

  /**
   * The file with this name, or the only one whose name it is in some legacy code page. It becomes
   * an input of the run.
   */
  public Optional<Path> find(String written) {
    return findAsRead(written)
        .or(
            () ->
                Optional.of(inOtherCodePages(written))
                    .filter(all -> all.size() == 1)
                    .map(all -> all.get(0)))
        .map(FileGuard::reads);
  }

  /** What to add to a message that this name was not found; it may be nothing. */
  public String hint(String written) {
    List<Path> candidates = inOtherCodePages(written);
    String fix = "; save the file that names it as UTF-8, or use ASCII names";
    if (candidates.size() > 1) {
      return " (the name is in a legacy code page, and could be any of " + candidates + fix + ")";
    }
    return CodePages.looksGarbled(written)
        ? " (the name seems to be in a legacy code page such as Shift-JIS, GBK or Windows-1251"
            + fix
            + ")"
        : "";
  }

  private List<Path> inOtherCodePages(String written) {
    return CodePages.otherReadings(written).stream()
        .flatMap(name -> findAsRead(name).stream())
        .map(Path::normalize)
        .distinct()
        .toList();
  }

  /** Tries the path as written, then ever shorter tails of it, in any letter case. */
  private Optional<Path> findAsRead(String written) {
    String plain = written.strip().replaceAll("^\"|\"$", "").replace('\\', '/');
    for (String name : new LinkedHashSet<>(List.of(written, plain, unescape(plain)))) {
      try {
        if (Files.isRegularFile(folder.resolve(name))) {
          return Optional.of(folder.resolve(name));
        }
      } catch (InvalidPathException e) {
        // No file has this name here, but its tail may still match one.
      }
    }
    List<String> tails = new ArrayList<>();
    for (String name : List.of(plain, unescape(plain))) {
      tails.add(name);
      for (int at = name.indexOf('/'); at >= 0; at = name.indexOf('/', at + 1)) {
        tails.add(name.substring(at + 1));
      }
      USUAL_FOLDERS.forEach(usual -> tails.add(usual + lastName(name)));
    }
    return tails.stream().map(this::walk).flatMap(Optional::stream).findFirst();
  }

  private Optional<Path> walk(String relative) {
    Path at = folder;
    for (String name : relative.split("/", -1)) {
      if (name.equals("..")) {
        at = at.resolve(name);
      } else if (!name.isEmpty() && !name.equals(".")) {
        at = listings.computeIfAbsent(at, NearbyFiles::list).get(fold(name));
        if (at == null) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(at).filter(Files::isRegularFile);
  }

  private static Map<String, Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      Map<String, Path> listing = new HashMap<>();
      List<Path> paths = entries.sorted().toList();
      paths.forEach(path -> listing.putIfAbsent(fold(path.getFileName().toString()), path));
      for (Path path : paths) {
        rawNames(path).forEach(name -> listing.putIfAbsent(fold(name), path));
      }
      return listing;
    } catch (IOException | UncheckedIOException e) {
      return Map.of();
    }
  }

  /** An archive unpacked on Unix keeps its code page's bytes as names, which only a URI shows. */
  private static List<String> rawNames(Path path) {
    if (!path.getFileName().toString().contains("\uFFFD")) {
      return List.of();
    }
    String escaped = path.toUri().getRawPath().replaceAll("^.*/(?=.)|/$", "").replace("+", "%2B");
    String latin = URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1);
    String name = CodePages.utf8OrWestern(latin.getBytes(StandardCharsets.ISO_8859_1));
    return Stream.concat(Stream.of(name), CodePages.otherReadings(name).stream()).toList();
  }

  private static String fold(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static String unescape(String name) {
    try {
      return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }
}

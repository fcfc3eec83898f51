package fovlight.internal.opencl;

import fovlight.internal.io.TextFiles;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins kernel files into one text, as a driver cannot follow includes into the package. */
final class KernelSource {
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

  private final StringBuilder text = new StringBuilder();
  private final Set<String> included = new HashSet<>();

  private KernelSource() {}

  static String assemble(String file, Map<String, ?> macros) {
    KernelSource source = new KernelSource();
    new TreeMap<String, Object>(macros)
        .forEach((name, value) -> source.text.append("#define " + name + " " + value + "\n"));
    source.include(file);
    return source.text.toString();
  }

  /** Each file is taken once, so kernels need no include guards. */
  private void include(String file) {
    if (!included.add(file)) {
      return;
    }
    String content =
        TextFiles.packaged("kernels/" + file)
            .orElseThrow(() -> new IllegalStateException("no kernel file " + file));
    mark(file, 1);
    int number = 0;
    for (String line : content.lines().toList()) {
      number++;
      Matcher include = INCLUDE.matcher(line);
      if (include.matches()) {
        include(include.group(1));
        mark(file, number + 1);
      } else {
        text.append(line).append('\n');
      }
    }
  }

  private void mark(String file, int line) {
    text.append("#line ").append(line).append(" \"").append(file).append("\"\n");
  }
}

package fovlight.internal.opencl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.linux.DynamicLinkLoader;

/**
 * PoCL takes over SIGFPE, after which Java's {@code 7 / 0} gives 7. The JDK's libjsig lets both
 * have the signal, but only if it is loaded before the JVM is.
 */
public final class SignalChaining {
  private SignalChaining() {}

  /**
   * Under a bare {@code java -jar} on Linux, replaces this process with the same command line and
   * libjsig preloaded. Otherwise, or if that fails, it returns. Call it first in {@code main}.
   */
  public static void ensure() {
    String library = System.getProperty("java.home") + "/lib/libjsig.so";
    String preloaded = Objects.requireNonNullElse(System.getenv("LD_PRELOAD"), "");
    boolean fromJar =
        System.getProperty("sun.java.command", "")
            .startsWith(System.getProperty("java.class.path"));
    if (!fromJar
        || preloaded.contains("libjsig")
        || !System.getProperty("os.name").equals("Linux")
        || library.contains(" ")
        || !Files.exists(Path.of(library))) {
      return;
    }
    try {
      restart(preloaded.isEmpty() ? library : library + ":" + preloaded);
    } catch (IOException | LinkageError e) {
      System.err.println("fovlight: warning: set LD_PRELOAD=" + library + " (" + e + ")");
    }
  }

  private static void restart(String preload) throws IOException {
    // The kernel's copy of the arguments has their exact bytes, whatever the locale.
    byte[] line = Files.readAllBytes(Path.of("/proc/self/cmdline"));
    ByteBuffer text = MemoryUtil.memAlloc(line.length).put(0, line);
    PointerBuffer arguments = MemoryUtil.memCallocPointer(line.length + 1);
    for (int at = 0, count = 0; at < line.length; at++) {
      if (at == 0 || line[at - 1] == 0) {
        arguments.put(count++, MemoryUtil.memAddress(text) + at);
      }
    }
    setVariable("LD_PRELOAD", preload);
    if ("ANSI_X3.4-1968".equals(System.getProperty("native.encoding"))) {
      // In the C locale Java cannot name files outside ASCII.
      setVariable("LC_ALL", "C.UTF-8");
    }
    String java = System.getProperty("java.home") + "/bin/java";
    JNI.invokePPI(address(java), arguments.address(), function("execv"));
    throw new IOException("cannot start " + java);
  }

  private static void setVariable(String name, String value) throws IOException {
    JNI.invokePPI(address(name), address(value), 1, function("setenv"));
  }

  /** Never freed, as the process is about to be replaced. */
  private static long address(String text) {
    return MemoryUtil.memAddress(MemoryUtil.memUTF8(text));
  }

  private static long function(String name) throws IOException {
    long libc = DynamicLinkLoader.dlopen("libc.so.6", DynamicLinkLoader.RTLD_LAZY);
    long function = libc == 0 ? 0 : DynamicLinkLoader.dlsym(libc, name);
    if (function == 0) {
      throw new IOException("the C library has no " + name);
    }
    return function;
  }
}

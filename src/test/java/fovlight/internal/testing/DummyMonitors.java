package fovlight.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A private X server whose monitors DUMMY0, DUMMY1 and so on stand left to right. */
public final class DummyMonitors implements AutoCloseable {
  private static final int SCREENSHOT_TRIES = 8;
  private static final String CONFIG =
      """
      Section "ServerFlags"
        Option "AutoAddDevices" "false"
        Option "AutoAddGPU" "false"
      EndSection
      Section "Device"
        Identifier "dummy"
        Driver "dummy"
        VideoRam 256000
      EndSection
      Section "Screen"
        Identifier "screen"
        Device "dummy"
        DefaultDepth 24
        SubSection "Display"
          Depth 24
          Virtual 8192 4096
        EndSubSection
      EndSection
      """;

  private final Path folder;
  private final Process server;
  private final String name;
  private final List<int[]> rectangles = new ArrayList<>();

  /** Each size is such as "320x480"; {@code folder} takes the server's files. */
  public DummyMonitors(Path folder, String... sizes) throws IOException {
    for (String file :
        List.of(
            "/usr/lib/xorg/modules/drivers/dummy_drv.so",
            "/usr/bin/xrandr",
            "/usr/bin/xwd",
            "/usr/bin/xdotool")) {
      require(Files.exists(Path.of(file)), file);
    }
    this.folder = folder;
    Path config = Files.writeString(folder.resolve("xorg.conf"), CONFIG);
    List<String> command = new ArrayList<>(List.of("/usr/lib/xorg/Xorg", "-displayfd", "1"));
    command.addAll(List.of("-noreset", "-nolisten", "tcp", "-novtswitch", "-sharevts"));
    command.addAll(List.of("-config", config.toString(), "-logfile", folder + "/xorg.log"));
    server = new ProcessBuilder(command).redirectError(folder.resolve("xorg.err").toFile()).start();
    String number = server.inputReader(UTF_8).readLine();
    assertThat(number).as(Files.readString(folder.resolve("xorg.err"))).isNotNull();
    name = ":" + number;
    try {
      arrange(sizes);
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Skips the test if a tool is missing, except in CI, where that is a failure. */
  public static void require(boolean present, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(what + " is missing").isTrue();
    }
    assumeTrue(present, what + " is missing");
  }

  private void arrange(String... sizes) {
    List<String> layout = new ArrayList<>(List.of("xrandr"));
    int left = 0;
    for (int i = 0; i < sizes.length; i++) {
      int w = Integer.parseInt(sizes[i].substring(0, sizes[i].indexOf('x')));
      int h = Integer.parseInt(sizes[i].substring(sizes[i].indexOf('x') + 1));
      String mode = "panel" + i;
      double clockMhz = (w + 24) * (h + 3) * 60 / 1e6;
      run("xrandr", "--newmode", mode, clockMhz, w, w + 8, w + 16, w + 24, h, h + 1, h + 2, h + 3);
      run("xrandr", "--addmode", "DUMMY" + i, mode);
      layout.addAll(List.of("--output", "DUMMY" + i, "--mode", mode, "--pos", left + "x0"));
      rectangles.add(new int[] {left, w, h});
      left += w;
    }
    run(layout.toArray());
    // The driver calls an output connected only once it is probed with a mode set.
    run("xrandr", "--query");
  }

  /** Runs an X client such as xrandr or xdotool to its end, and returns what it printed. */
  public byte[] run(Object... command) {
    return runUpTo(1, command);
  }

  private byte[] runUpTo(int tries, Object... command) {
    try {
      Process process = client(command).redirectErrorStream(true).start();
      byte[] output = process.getInputStream().readAllBytes();
      int status = process.onExit().join().exitValue();
      if (status != 0 && tries > 1) {
        return runUpTo(tries - 1, command);
      }
      assertThat(status).as(() -> command[0] + ": " + new String(output, UTF_8)).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Presses keys, named as xdotool names them: "Escape", "Left", "Return", "a". */
  public void press(String... keys) {
    for (String key : keys) {
      run("xdotool", "key", key);
    }
  }

  /** Starts the program on these monitors, in a process of its own, in the folder. */
  public Child fovlight(Object... arguments) throws IOException {
    return java("fovlight.internal.cli.Main", arguments);
  }

  public Child java(String mainClass, Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>();
    // A build that runs in the background would pass on its deafness to Ctrl-C.
    command.addAll(List.of("env", "--default-signal=INT"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    command.addAll(List.of(arguments));
    return new Child(client(command.toArray()), folder);
  }

  private ProcessBuilder client(Object... command) {
    ProcessBuilder builder =
        new ProcessBuilder(List.of(command).stream().map(String::valueOf).toList());
    builder.environment().put("DISPLAY", name);
    builder.environment().remove("WAYLAND_DISPLAY");
    return builder.directory(folder.toFile());
  }

  /** What each monitor shows at one instant. */
  public List<Raster> screenshot() {
    // xwd lists the windows and then reads each, so it fails whenever one closes in between.
    ByteBuffer dump = ByteBuffer.wrap(runUpTo(SCREENSHOT_TRIES, "xwd", "-root", "-silent"));
    int rowBytes = dump.getInt(48);
    // The pixels follow the header and a table of 12-byte colours.
    int start = dump.getInt(0) + 12 * dump.getInt(76);
    // Three bytes where windows have colour maps of their own, else four.
    int pixelBytes = dump.getInt(44) / 8;
    assertThat(dump.getInt(28)).as("blue comes first").isZero();
    List<Raster> shots = new ArrayList<>();
    for (int[] rectangle : rectangles) {
      Raster shot = Raster.blank(rectangle[1], rectangle[2]);
      for (int row = 0; row < shot.heightPx(); row++) {
        for (int column = 0; column < shot.widthPx(); column++) {
          int at = start + row * rowBytes + pixelBytes * (rectangle[0] + column);
          int red = dump.get(at + 2) & 255;
          shot.set(column, row, Raster.opaque(red, dump.get(at + 1) & 255, dump.get(at) & 255));
        }
      }
      shots.add(shot);
    }
    return shots;
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }
}

package fovlight.internal.calibration.stage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fovlight.internal.hardware.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Vector3d;

/** A controller that behaves as GRBL 1.1's interface documents say, behind a real pty. */
public final class SimulatedGrbl implements AutoCloseable {
  private static final Pattern WORD = Pattern.compile("([XYZF])(-?[\\d.]+)");
  private static final Vector3d WORK_OFFSET = new Vector3d(-7, -3, 2);

  public final Map<Integer, Double> settings = new ConcurrentSkipListMap<>();
  public final List<String> lines = new CopyOnWriteArrayList<>();
  public volatile String banner = "Grbl 1.1h ['$' for help]";
  public volatile String buildOptions = "V";
  public volatile boolean mute;
  public volatile double homingS = 0.05;

  /** Sent in place of the next homing cycle's "ok". */
  public volatile String homingAlarm;

  private final Path port;
  private final StringBuilder line = new StringBuilder();
  private final Vector3d position = new Vector3d();
  private final Vector3d target = new Vector3d();
  private String state = "Alarm";
  private double mmPerS;
  private double homingLeftS;
  private boolean needsReset;
  private boolean offsetReported;
  private Process socat;
  private Thread firmware;

  public SimulatedGrbl(Path folder) throws IOException, InterruptedException {
    Tool.require("socat");
    port = folder.resolve("tty");
    settings.putAll(Map.of(10, 1.0, 13, 0.0, 20, 1.0, 22, 1.0, 23, 0.0, 24, 25.0, 25, 500.0));
    settings.put(27, 1.0);
    for (int axis = 0; axis < 3; axis++) {
      settings.putAll(Map.of(100 + axis, 80.0, 110 + axis, 2e4, 120 + axis, 1e3, 130 + axis, 60.0));
    }
    plugIn();
  }

  public MotorStage.Connection connection(double feedMmPerMin, double patienceS) {
    return new MotorStage.Connection(
        port.toString(), 115_200, feedMmPerMin, Duration.ofMillis((long) (1000 * patienceS)));
  }

  /** Powers up: the position is forgotten, and with homing enabled it starts locked. */
  public void plugIn() throws IOException, InterruptedException {
    Files.deleteIfExists(port);
    synchronized (this) {
      position.zero();
      state = settings.get(22) == 0 ? "Idle" : "Alarm";
      socat = new ProcessBuilder("socat", "PTY,raw,echo=0,link=" + port, "STDIO").start();
    }
    while (!Files.exists(port) && socat.isAlive()) {
      Thread.sleep(5);
    }
    firmware = new Thread(this::loop);
    firmware.start();
  }

  public void pullCable() {
    socat.destroy();
    socat.onExit().join();
    try {
      firmware.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public synchronized void disableHoming() {
    settings.putAll(Map.of(20, 0.0, 22, 0.0));
    state = "Idle";
  }

  public synchronized void hitLimitSwitch() {
    state = "Alarm";
    needsReset = true;
    say("ALARM:1", "[MSG:Reset to continue]");
  }

  public synchronized String state() {
    return state;
  }

  public synchronized Vector3d position() {
    return new Vector3d(position);
  }

  private void loop() {
    InputStream in = socat.getInputStream();
    long lastNs = System.nanoTime();
    try {
      while (socat.isAlive()) {
        long nowNs = System.nanoTime();
        advance((nowNs - lastNs) / 1e9);
        lastNs = nowNs;
        while (in.available() > 0) {
          receive(in.read());
        }
        Thread.sleep(2);
      }
    } catch (IOException | InterruptedException e) {
      // The cable was pulled.
    }
  }

  private synchronized void advance(double seconds) {
    if (state.equals("Jog")) {
      double leftMm = position.distance(target);
      if (leftMm <= mmPerS * seconds) {
        position.set(target);
        state = "Idle";
      } else {
        position.lerp(target, mmPerS * seconds / leftMm);
      }
    } else if (state.equals("Home")) {
      homingLeftS -= seconds;
      if (homingLeftS <= 0) {
        position.set(buildOptions.contains("Z") ? 0 : -settings.get(27));
        state = homingAlarm == null ? "Idle" : "Alarm";
        say(homingAlarm == null ? ">G54:ok" : homingAlarm, "ok");
      }
    }
  }

  /** Real-time commands are picked out of the stream wherever they come. */
  public synchronized void receive(int code) {
    if (code == 0x18) {
      reset();
    } else if (needsReset || state.equals("Home")) {
      line.setLength(0);
    } else if (code == '?') {
      report();
    } else if (code == 0x85 || code == '!') {
      state = state.equals("Jog") ? "Idle" : code == '!' && state.equals("Idle") ? "Hold:0" : state;
    } else if (code == '\n' || code == '\r') {
      lines.add(line.toString());
      execute(line.toString());
      line.setLength(0);
    } else {
      line.append((char) code);
    }
  }

  private void reset() {
    if (state.equals("Jog") || state.equals("Home")) {
      say(state.equals("Jog") ? "ALARM:3" : "ALARM:6");
      state = "Alarm";
    }
    needsReset = false;
    offsetReported = false;
    line.setLength(0);
    say("", banner, state.equals("Alarm") ? "[MSG:'$H'|'$X' to unlock]" : ">G54:ok");
  }

  private void execute(String text) {
    if (text.equals("$$")) {
      settings.forEach((number, value) -> say("$" + number + "=" + value));
      say("ok");
    } else if (text.equals("$I")) {
      say("[VER:1.1h.20190825:]", "[OPT:" + buildOptions + ",15,128]", "ok");
    } else if (text.equals("$H") && settings.get(22) != 0) {
      state = "Home";
      homingLeftS = homingS;
    } else if (text.startsWith("$J=")) {
      say(jog(text));
    } else {
      say(text.equals("$H") ? "error:5" : "error:20");
    }
  }

  private String jog(String text) {
    if (!state.equals("Idle") && !state.equals("Jog")) {
      return "error:8";
    }
    Vector3d wanted = new Vector3d(position);
    double unitMm = text.contains("G21") ? 1 : 25.4;
    mmPerS = 0;
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      double value = Double.parseDouble(word.group(2)) * unitMm;
      int axis = "XYZ".indexOf(word.group(1));
      if (axis < 0) {
        mmPerS = value / 60;
        continue;
      }
      value += text.contains("G53") ? 0 : WORK_OFFSET.get(axis);
      if (settings.get(20) != 0 && (value > 0 || value < -settings.get(130 + axis))) {
        return "error:15";
      }
      wanted.setComponent(axis, Math.rint(value * 80) / 80);
    }
    if (mmPerS <= 0) {
      return "error:22";
    }
    target.set(wanted);
    state = "Jog";
    return "ok";
  }

  private void report() {
    String place =
        settings.get(10) == 1
            ? "MPos:" + vector(position)
            : "WPos:" + vector(new Vector3d(position).sub(WORK_OFFSET));
    String offset = offsetReported ? "" : "|WCO:" + vector(WORK_OFFSET);
    offsetReported = true;
    say("<" + state + "|" + place + "|FS:0,0" + offset + ">");
  }

  private String vector(Vector3d mm) {
    return settings.get(13) == 0
        ? String.format(Locale.ROOT, "%.3f,%.3f,%.3f", mm.x, mm.y, mm.z)
        : String.format(Locale.ROOT, "%.4f,%.4f,%.4f", mm.x / 25.4, mm.y / 25.4, mm.z / 25.4);
  }

  public synchronized void say(String... messages) {
    try {
      if (!mute) {
        socat
            .getOutputStream()
            .write((String.join("\r\n", messages) + "\r\n").getBytes(ISO_8859_1));
        socat.getOutputStream().flush();
      }
    } catch (IOException e) {
      // The cable was pulled.
    }
  }

  @Override
  public void close() {
    pullCable();
  }
}

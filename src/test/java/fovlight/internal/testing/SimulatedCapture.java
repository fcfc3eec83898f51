package fovlight.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs src/test/python/simulated_capture.py on a free loopback port. */
public final class SimulatedCapture implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Child child;
  private int orders;

  public SimulatedCapture(Path folder) throws IOException, InterruptedException {
    requirePython("zmq", "msgpack");
    child =
        new Child(
            new ProcessBuilder("/usr/bin/python3", "src/test/python/simulated_capture.py"), folder);
    child.await("its port", () -> !reports("port").isEmpty());
  }

  public static void requirePython(String... modules) throws IOException {
    boolean present = Files.exists(Path.of("/usr/bin/python3"));
    if (present) {
      String imports = "import " + String.join(", ", modules);
      Process probe = new ProcessBuilder("/usr/bin/python3", "-c", imports).start();
      present = probe.onExit().join().exitValue() == 0;
    }
    DummyMonitors.require(present, "Python with " + List.of(modules));
  }

  /** For {@code --pupil}. */
  public String address() {
    return "127.0.0.1:" + reports("port").get(0).get("port");
  }

  /** Gives an order such as "'look': [0.2, 0.7]" or "'do': 'blink'", and waits until it is done. */
  public void tell(String order) throws IOException, InterruptedException {
    OutputStream in = child.process().getOutputStream();
    in.write(("{" + order.replace('\'', '"') + "}\n").getBytes(UTF_8));
    in.flush();
    orders++;
    child.await(order, () -> reports("obeyed").size() == orders);
  }

  public void await(String what, BooleanSupplier holds) throws InterruptedException {
    child.await(what, holds);
  }

  /** Its reports so far that have this field. */
  public List<JsonNode> reports(String field) {
    String out = child.out();
    return out.substring(0, out.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith("{\"" + field + "\""))
        .map(SimulatedCapture::parse)
        .toList();
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    child.close();
  }
}

package fovlight.internal.gaze.pupil;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** The thread that reads Capture's bus. In a flood it decodes only each topic's newest messages. */
final class PupilBus implements Runnable {
  private static final int WAIT_MS = 50;
  private static final int MAX_MESSAGE_BYTES = 1 << 20;
  private static final int NEWEST_KEPT = 8;
  private static final double MAX_DRAINING_S = 0.004;

  /** A subscription can die unnoticed, as after an oversized message or a pulled cable. */
  private static final double RECONNECT_AFTER_S = 2;

  private final ZContext zmq;
  private final PupilAddress address;
  private final IntSupplier port;
  private final PupilMessages messages;
  private volatile boolean stopping;

  PupilBus(ZContext zmq, PupilAddress address, IntSupplier port, PupilMessages messages) {
    this.zmq = zmq;
    this.address = address;
    this.port = port;
    this.messages = messages;
  }

  void stop() {
    stopping = true;
  }

  @Override
  public void run() {
    while (!stopping) {
      int current = port.getAsInt();
      if (current == 0) {
        LockSupport.parkNanos(5_000_000);
        continue;
      }
      try (ZMQ.Socket socket = zmq.createSocket(SocketType.SUB)) {
        listen(socket, current);
      } catch (ZMQException | IllegalArgumentException unresolved) {
        LockSupport.parkNanos(WAIT_MS * 1_000_000L);
      }
    }
  }

  private void listen(ZMQ.Socket socket, int onPort) {
    socket.setLinger(0);
    socket.setReceiveTimeOut(WAIT_MS);
    socket.setMaxMsgSize(MAX_MESSAGE_BYTES);
    socket.setIPv6(address.isIpv6());
    List.of("surface", "pupil.", "gaze", "blink").forEach(socket::subscribe);
    socket.connect(address.endpoint(onPort));
    double heardS = PupilClock.localS();
    while (!stopping
        && port.getAsInt() == onPort
        && PupilClock.localS() - heardS < RECONNECT_AFTER_S) {
      Map<String, Deque<byte[]>> newest = drain(socket);
      newest.forEach((topic, payloads) -> payloads.forEach(p -> messages.take(topic, p)));
      heardS = newest.isEmpty() ? heardS : PupilClock.localS();
    }
  }

  private static Map<String, Deque<byte[]>> drain(ZMQ.Socket socket) {
    Map<String, Deque<byte[]>> newest = new LinkedHashMap<>();
    byte[] topic = socket.recv();
    double untilS = PupilClock.localS() + MAX_DRAINING_S;
    while (topic != null) {
      byte[] payload = socket.hasReceiveMore() ? socket.recv() : null;
      while (socket.hasReceiveMore()) {
        socket.recv();
      }
      Deque<byte[]> kept =
          newest.computeIfAbsent(new String(topic, UTF_8), t -> new ArrayDeque<>());
      kept.addLast(payload == null ? new byte[0] : payload);
      if (kept.size() > NEWEST_KEPT) {
        kept.removeFirst();
      }
      topic = PupilClock.localS() < untilS ? socket.recv(ZMQ.DONTWAIT) : null;
    }
    return newest;
  }
}

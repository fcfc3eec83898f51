package fovlight.internal.gaze.pupil;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** The thread that talks to Pupil Remote: the bus's port, the clock, recordings, annotations. */
final class PupilRemote implements Runnable {
  private static final int REPLY_MS = 500;
  private static final int POLL_MS = 200;
  private static final int MAX_WAITING = 10_000;
  private static final int MAX_REPLY_BYTES = 1 << 16;

  private record Annotation(String label, double localS, double durationS) {}

  private final ZContext zmq;
  private final PupilAddress address;
  private final PupilClock clock;
  private final Symptoms symptoms;
  private final BlockingDeque<Annotation> annotations = new LinkedBlockingDeque<>(MAX_WAITING);
  private volatile @Nullable String wantedRecording;
  private volatile @Nullable String recording;
  private volatile boolean everRecorded;
  private volatile int busPort;
  private volatile boolean stopping;

  PupilRemote(ZContext zmq, PupilAddress address, PupilClock clock, Symptoms symptoms) {
    this.zmq = zmq;
    this.address = address;
    this.clock = clock;
    this.symptoms = symptoms;
  }

  /** 0 until Capture has told it. */
  int busPort() {
    return busPort;
  }

  /** A name, which may be empty, to record under; null to stop. */
  void record(@Nullable String name) {
    wantedRecording = name;
  }

  boolean everRecorded() {
    return everRecorded;
  }

  boolean isRecording() {
    return recording != null;
  }

  void annotate(String label, double localS, double durationS) {
    // If the queue is full, as when Capture has long been unreachable, the annotation is dropped.
    boolean unused = annotations.offer(new Annotation(label, localS, durationS));
  }

  /** Lets the thread send what is waiting, stop the recording and end. */
  void stop() {
    stopping = true;
  }

  @Override
  public void run() {
    try {
      while (!stopping) {
        // A REQ socket that has missed a reply is stuck for good, so each try has a new one.
        try (ZMQ.Socket socket = zmq.createSocket(SocketType.REQ)) {
          converse(socket);
        } catch (IOException noReply) {
          // The timeout has already delayed the next attempt.
        } catch (NumberFormatException notPupil) {
          symptoms.saw(Symptoms.Sign.STRANGE_REPLY);
          Thread.sleep(POLL_MS);
        } catch (ZMQException | IllegalArgumentException unresolved) {
          symptoms.saw(Symptoms.Sign.UNKNOWN_HOST);
          Thread.sleep(REPLY_MS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void converse(ZMQ.Socket socket) throws IOException, InterruptedException {
    socket.setLinger(0);
    socket.setReceiveTimeOut(REPLY_MS);
    socket.setSendTimeOut(REPLY_MS);
    socket.setMaxMsgSize(MAX_REPLY_BYTES);
    socket.setIPv6(address.isIpv6());
    socket.connect(address.endpoint(address.port()));
    symptoms.version(ask(socket, "v"));
    boolean last;
    do {
      last = stopping;
      keepInTouch(socket);
      String wanted = wantedRecording;
      if (wanted != null && recording == null) {
        startRecording(socket, wanted);
      }
      sendAnnotations(socket, last ? 0 : POLL_MS);
      if (recording != null && (last || !recording.equals(wanted))) {
        ask(socket, "r");
        recording = null;
      }
    } while (!last);
  }

  /** A quick restart shows only as a new port and a new clock, so both are asked every time. */
  private void keepInTouch(ZMQ.Socket socket) throws IOException {
    int port = Integer.parseInt(ask(socket, "SUB_PORT").strip());
    double askedS = PupilClock.localS();
    String reply = ask(socket, "t");
    double answeredS = PupilClock.localS();
    double pupilS = Double.parseDouble(reply);
    if (port < 1 || port > 65535 || !Double.isFinite(pupilS)) {
      throw new NumberFormatException("no port or no time");
    }
    clock.measure(askedS, pupilS, answeredS);
    if (port != busPort) {
      recording = null;
      busPort = port;
    }
    symptoms.saw(Symptoms.Sign.REPLY);
  }

  private void startRecording(ZMQ.Socket socket, String name) throws IOException {
    // Capture stores annotations only while this plugin runs.
    forward(
        socket,
        "notify.start_plugin",
        Map.of("subject", "start_plugin", "name", "Annotation_Capture"));
    ask(socket, name.isEmpty() ? "R" : "R " + name);
    recording = name;
    everRecorded = true;
  }

  private void sendAnnotations(ZMQ.Socket socket, int waitMs)
      throws IOException, InterruptedException {
    Annotation next = annotations.poll(waitMs, TimeUnit.MILLISECONDS);
    String wanted = wantedRecording;
    if (next != null && wanted != null && recording == null) {
      startRecording(socket, wanted);
    }
    for (; next != null; next = annotations.poll()) {
      try {
        forward(
            socket,
            "annotation",
            Map.of(
                "topic",
                "annotation",
                "label",
                next.label,
                "timestamp",
                clock.toPupilS(next.localS),
                "duration",
                next.durationS));
      } catch (IOException e) {
        boolean unused = annotations.offerFirst(next);
        throw e;
      }
    }
  }

  private static void forward(ZMQ.Socket socket, String topic, Map<String, ?> fields)
      throws IOException {
    if (!socket.sendMore(topic) || !socket.send(MsgpackValue.encode(fields))) {
      throw new IOException("not sent");
    }
    reply(socket);
  }

  private static String ask(ZMQ.Socket socket, String request) throws IOException {
    if (!socket.send(request.getBytes(UTF_8))) {
      throw new IOException("not sent");
    }
    return reply(socket);
  }

  private static String reply(ZMQ.Socket socket) throws IOException {
    byte[] reply = socket.recv();
    if (reply == null) {
      throw new IOException("no reply");
    }
    while (socket.hasReceiveMore()) {
      socket.recv();
    }
    return new String(reply, UTF_8);
  }
}

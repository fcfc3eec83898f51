package fovlight.internal.calibration.stage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import fovlight.internal.io.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import jssc.SerialPort;
import jssc.SerialPortException;
import jssc.SerialPortList;

/** A serial port at 8-N-1, read as lines without ever blocking. */
final class SerialLines implements AutoCloseable {
  private static final int MAX_LINE_CHARS = 4096;

  private final String name;
  private final SerialPort port;
  private final StringBuilder received = new StringBuilder();

  SerialLines(String name, int baud) {
    this.name = name;
    if (name.startsWith("/") && Files.isRegularFile(Path.of(name))) {
      throw new BadInputException(name + ": an ordinary file, not a serial port");
    }
    port = new SerialPort(name);
    try {
      port.openPort();
      // Its result is false on a pty, which has no modem lines; a wrong rate shows as silence.
      port.setParams(baud, SerialPort.DATABITS_8, SerialPort.STOPBITS_1, SerialPort.PARITY_NONE);
    } catch (SerialPortException e) {
      throw new BadInputException(name + ": cannot open the serial port: " + reason(e), e);
    }
  }

  private static String reason(SerialPortException e) {
    String[] ports = SerialPortList.getPortNames();
    return switch (e.getExceptionType()) {
      case SerialPortException.TYPE_PORT_NOT_FOUND ->
          "no such port; this computer has "
              + (ports.length == 0 ? "none" : String.join(", ", ports));
      case SerialPortException.TYPE_PERMISSION_DENIED ->
          "permission denied; on Linux, join the group that owns it (often dialout)";
      case SerialPortException.TYPE_PORT_BUSY -> "another program is using it";
      default -> e.getExceptionType();
    };
  }

  void send(byte... bytes) {
    try {
      if (!port.writeBytes(bytes)) {
        throw unplugged();
      }
    } catch (SerialPortException e) {
      throw unplugged();
    }
  }

  /** The next whole line, if one has arrived. */
  Optional<String> poll() {
    if (received.indexOf("\n") < 0) {
      receive();
    }
    int end = received.indexOf("\n");
    if (end < 0) {
      received.delete(0, Math.max(0, received.length() - MAX_LINE_CHARS));
      return Optional.empty();
    }
    String line = received.substring(0, end).strip();
    received.delete(0, end + 1);
    return Optional.of(line);
  }

  private void receive() {
    try {
      int waiting = port.getInputBufferBytesCount();
      if (waiting < 0) {
        throw unplugged();
      }
      byte[] bytes = waiting == 0 ? null : port.readBytes(waiting);
      if (bytes != null) {
        received.append(new String(bytes, US_ASCII));
      }
    } catch (SerialPortException e) {
      throw unplugged();
    }
  }

  private StageException unplugged() {
    return new StageException(name, "was disconnected; check its cable");
  }

  @Override
  public void close() {
    try {
      port.closePort();
    } catch (SerialPortException e) {
      // An unplugged port has nothing left to release.
    }
  }
}

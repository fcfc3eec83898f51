package fovlight.internal.gaze.pupil;

import fovlight.internal.io.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where Pupil Remote listens. */
public record PupilAddress(String host, int port) {
  public static final String DEFAULT = "127.0.0.1:50020";

  private static final Pattern FORM =
      Pattern.compile("(?i)(?:tcp://)?([\\w.-]+|\\[[0-9a-f:]+])(?::(\\d{1,5}))?/?");

  /** HOST:PORT, or HOST for the usual port, or a port on this machine. */
  public static PupilAddress parse(String text) {
    String plain = text.strip();
    Matcher parts = FORM.matcher(plain.matches("\\d+") ? "127.0.0.1:" + plain : plain);
    int port =
        !parts.matches() ? 0 : parts.group(2) == null ? 50020 : Integer.parseInt(parts.group(2));
    if (port < 1 || port > 65535) {
      throw new BadInputException("--pupil " + text + ": write HOST:PORT, as in " + DEFAULT);
    }
    return new PupilAddress(parts.group(1), port);
  }

  boolean isIpv6() {
    return host.startsWith("[");
  }

  String endpoint(int onPort) {
    return "tcp://" + host + ":" + onPort;
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}

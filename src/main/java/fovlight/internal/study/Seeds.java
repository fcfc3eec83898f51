package fovlight.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import java.util.zip.CRC32;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomAdaptor;

/** Seeded random numbers, equal on every machine. */
public final class Seeds {
  /** Few enough digits that a spreadsheet shows them all. */
  public static final int MAX = 999_999_999;

  private Seeds() {}

  /**
   * A seed from the subject's name, so that subjects get different orders and the same command
   * resumes a run.
   */
  public static int ofSubject(String subject) {
    CRC32 sum = new CRC32();
    sum.update(subject.getBytes(UTF_8));
    return (int) (sum.getValue() % MAX);
  }

  /**
   * One of a seed's independent streams. The seed is mixed first, as {@link Random} gives similar
   * first values for close seeds.
   */
  static Random stream(int seed, int stream) {
    return new RandomAdaptor(new MersenneTwister(new int[] {seed, stream}));
  }
}

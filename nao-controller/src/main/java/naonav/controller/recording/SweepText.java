package naonav.controller.recording;

import java.nio.charset.StandardCharsets;
import naonav.controller.tick.LaserSweep;

/**
 * A sweep as text that compresses well, to the millimetre. Each beam is a number: 0 for no return,
 * 1 for a failed beam, and else 2 plus its zigzag-coded step from the last range. A number is
 * written in base 32, lowest digit first, with digits of the upper half of the alphabet before its
 * last.
 */
final class SweepText {
  private static final String ALPHABET =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";
  private static final byte[] DIGITS = ALPHABET.getBytes(StandardCharsets.ISO_8859_1);
  private static final int MOST_DIGITS = 4;
  private static final String OPENING = "{\"beams\":\"";

  /** The message's shape. */
  record Sweep(String beams) {}

  private SweepText() {}

  static String json(LaserSweep sweep) {
    byte[] digits = new byte[MOST_DIGITS * LaserSweep.BEAMS];
    int count = 0;
    int last = 0;
    for (int beam = 0; beam < LaserSweep.BEAMS; beam++) {
      int range = sweep.millimetres(beam);
      int number = -range;
      if (range != LaserSweep.NO_RETURN && range != LaserSweep.INVALID) {
        number = 2 + (((range - last) << 1) ^ ((range - last) >> 31));
        last = range;
      }
      for (; number >= 32; number >>= 5) {
        digits[count++] = DIGITS[32 + (number & 31)];
      }
      digits[count++] = DIGITS[number];
    }
    return OPENING + new String(digits, 0, count, StandardCharsets.ISO_8859_1) + "\"}";
  }

  /** Text of another shape throws a RuntimeException. */
  static LaserSweep sweep(String json) {
    short[] millimetres = new short[LaserSweep.BEAMS];
    int at = OPENING.length();
    int last = 0;
    for (int beam = 0; beam < millimetres.length; beam++) {
      int number = 0;
      for (int shift = 0, digit = 32; digit >= 32; shift += 5) {
        digit = ALPHABET.indexOf(json.charAt(at++));
        if (digit < 0) {
          throw new IllegalArgumentException("a sweep has too few beams");
        }
        number |= (digit & 31) << shift;
      }
      last += number < 2 ? 0 : ((number - 2) >>> 1) ^ -(number & 1);
      millimetres[beam] = (short) (number < 2 ? -number : last);
    }
    return new LaserSweep(millimetres);
  }
}

package naonav.controller.recording;

import naonav.controller.tick.LaserSweep;

/**
 * Reads a sweep of format 2. Each beam is a number: 0 for no return, 1 for a failed beam, and else
 * 2 plus its zigzag-coded step from the last range. A number is written in base 32, lowest digit
 * first, with digits of the upper half of the alphabet before its last.
 */
final class SweepText {
  private static final String ALPHABET =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";
  private static final String OPENING = "{\"beams\":\"";

  private SweepText() {}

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

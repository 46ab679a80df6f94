package naonav.controller.recording;

import java.util.Base64;
import java.util.BitSet;
import naonav.controller.tick.LaserSweep;

/**
 * A sweep to the millimetre, in little more than the bits that its noise takes, as Base64.
 *
 * <p>Each beam is a number: 0 for no return, 1 for a failed beam, and else 2 plus the zigzag-coded
 * error of {@link #expected}. It is written in a Rice code: its high part as so many ones and a
 * zero, then its {@link #lowBits}. A high part of {@value #ESCAPE} is followed by the whole number
 * instead. After a beam with no range comes one bit, which is clear if the next is the same and so
 * needs no number. Bits go lowest first.
 */
final class SweepCode {
  private static final String OPENING = "{\"rice\":\"";
  private static final int ESCAPE = 10;
  private static final int WHOLE_BITS = 18;

  /** The message's shape. */
  record Sweep(String rice) {}

  private final BitSet bits;
  private int at;

  // An alpha-beta filter along the beams, and the mean size of its errors, in 16ths of a
  // millimetre.
  private int level;
  private int slope;
  private int spread = 16 * 20;

  private SweepCode(BitSet bits) {
    this.bits = bits;
  }

  static String json(LaserSweep sweep) {
    SweepCode code = new SweepCode(new BitSet(8 * LaserSweep.BEAMS));
    for (int beam = 0, last = 1; beam < LaserSweep.BEAMS; beam++) {
      int range = sweep.millimetres(beam);
      if (!isRange(last)) {
        code.put(range == last ? 0 : 1, 1);
      }
      if (isRange(range)) {
        int error = range - code.expected();
        code.putNumber(2 + ((error << 1) ^ (error >> 31)));
        code.learn(range);
      } else if (range != last) {
        code.putNumber(-range);
      }
      last = range;
    }
    code.put(1, 1);
    return OPENING + Base64.getEncoder().encodeToString(code.bits.toByteArray()) + "\"}";
  }

  /** Text of another shape throws a RuntimeException. */
  static LaserSweep sweep(String json) {
    String text = json.substring(OPENING.length(), json.length() - 2);
    SweepCode code = new SweepCode(BitSet.valueOf(Base64.getDecoder().decode(text)));
    short[] millimetres = new short[LaserSweep.BEAMS];
    for (int beam = 0, range = 1; beam < millimetres.length; beam++) {
      if (isRange(range) || code.take(1) == 1) {
        int number = code.takeNumber();
        range = -number;
        if (number >= 2) {
          range = (short) (code.expected() + (((number - 2) >>> 1) ^ -(number & 1)));
          code.learn(range);
        }
      }
      millimetres[beam] = (short) range;
    }
    if (code.at + 1 != code.bits.length()) {
      throw new IllegalArgumentException("a sweep has the wrong number of beams");
    }
    return new LaserSweep(millimetres);
  }

  private static boolean isRange(int millimetres) {
    return millimetres != LaserSweep.NO_RETURN && millimetres != LaserSweep.INVALID;
  }

  private int expected() {
    return (short) ((level + slope) >> 4);
  }

  private int lowBits() {
    return 31 - Integer.numberOfLeadingZeros(1 + spread / 8);
  }

  /** An error far beyond the usual is an edge, at which the filter starts afresh. */
  private void learn(int range) {
    int error = 16 * (range - expected());
    boolean edge = Math.abs(error) > 5 * spread;
    level = edge ? 16 * range : level + slope + 2 * error / 5;
    slope = edge ? 0 : slope + error / 16;
    spread += (Math.min(Math.abs(error), 4 * spread + 16) - spread) / 16;
  }

  private void putNumber(int number) {
    int high = Math.min(ESCAPE, number >> lowBits());
    put((1 << high) - 1, high + 1);
    put(number, high < ESCAPE ? lowBits() : WHOLE_BITS);
  }

  private int takeNumber() {
    int high = bits.nextClearBit(at) - at;
    at += high + 1;
    return high < ESCAPE ? high << lowBits() | take(lowBits()) : take(WHOLE_BITS);
  }

  private void put(int value, int count) {
    for (int ones = value & ((1 << count) - 1); ones != 0; ones &= ones - 1) {
      bits.set(at + Integer.numberOfTrailingZeros(ones));
    }
    at += count;
  }

  private int take(int count) {
    int value = 0;
    for (int bit = 0; bit < count; bit++) {
      value |= bits.get(at++) ? 1 << bit : 0;
    }
    return value;
  }
}

package naonav.controller.sense;

/**
 * Learns at which ranges echoes come and go from one reading to the next. The floor's does, over a
 * wide band when the torso sways. Sound cannot pass a thing, so a longer reading refutes the
 * shorter ones just before it. Where that often happens, an echo is believed only after a run of
 * readings that chance would seldom give.
 */
final class FlickeringEcho {
  private static final int KEPT = 16;
  private static final double BIN = 0.04;
  private static final int BINS = 66;

  /** Two readings agree within so many metres, plus what the robot can walk between two. */
  private static final double AGREE = 0.025;

  private static final double STEP = 0.008;

  /** A run is believed when chance would give it less often than this, or at this length. */
  private static final double CHANCE = 0.002;

  private static final int LONGEST_RUN = 10;

  private static final int HOLDING_RUN = 4;

  /** Where fewer readings than this share are refuted, nothing flickers. */
  private static final double RARE = 0.025;

  /** Where more than this share are, the floor does not hold for a run of so many. */
  private static final double OFTEN = 0.08;

  private static final int OUTLASTING_RUN = 8;

  /** Each reading leaves this share of the counts, and they begin as if so many had been sound. */
  private static final double MEMORY = 0.997;

  private static final double SOUND_AT_FIRST = 4;

  /** For each bin of ranges: how many readings got that far, and how many in it were refuted. */
  private final double[] reached = new double[BINS];

  private final double[] refuted = new double[BINS];

  /** The latest readings, newest first, and whether each has been believed or refuted. */
  private final double[] recent = new double[KEPT];

  private final boolean[] settled = new boolean[KEPT];

  private boolean holds;
  private boolean outlasts;

  /** Takes a reading, and tells whether it may be one of those that come and go. */
  boolean matches(double reading) {
    System.arraycopy(recent, 0, recent, 1, KEPT - 1);
    System.arraycopy(settled, 0, settled, 1, KEPT - 1);
    recent[0] = reading;
    settled[0] = false;
    int bin = bin(reading);
    for (int i = 0; i < BINS; i++) {
      reached[i] = MEMORY * reached[i] + (i <= bin ? 1 : 0);
      refuted[i] *= MEMORY;
    }
    for (int i = 1; i < KEPT; i++) {
      if (!settled[i] && recent[i] >= FloorEcho.NEAREST && reading > recent[i] + 3 * AGREE) {
        settled[i] = true;
        refuted[bin(recent[i])]++;
      }
    }
    double odds = odds(bin);
    int run = 0;
    for (int i = 0; i < KEPT && recent[i] < reading + AGREE + i * STEP; i++) {
      run += recent[i] > reading - AGREE ? 1 : 0;
    }
    boolean borneOut = run >= LONGEST_RUN || (run > 2 && Math.pow(odds, run) < CHANCE);
    for (int i = 0; borneOut && i < KEPT; i++) {
      settled[i] |= Math.abs(recent[i] - reading) < AGREE + i * STEP;
    }
    holds = borneOut && run >= HOLDING_RUN;
    outlasts = borneOut && odds >= OFTEN && run >= OUTLASTING_RUN;
    return !borneOut && odds >= RARE && reading >= FloorEcho.NEAREST;
  }

  /** Whether the last reading is one of a run that no longer reading has broken. */
  boolean holds() {
    return holds;
  }

  /**
   * Whether the last reading has held for longer than the floor's do, which flicker at its range.
   */
  boolean outlasts() {
    return outlasts;
  }

  /**
   * The share of the readings that get as far as a bin which end in or beside it, and are false.
   */
  private double odds(int bin) {
    int first = Math.max(0, bin - 1);
    return (refuted[first] + refuted[bin] + refuted[Math.min(BINS - 1, bin + 1)])
        / (reached[first] + SOUND_AT_FIRST);
  }

  private static int bin(double range) {
    return (int) Math.min(BINS - 1, range / BIN);
  }
}

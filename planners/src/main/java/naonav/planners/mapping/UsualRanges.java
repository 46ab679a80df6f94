package naonav.planners.mapping;

/** How often the sonars have lately read each range, whatever gave it. The floor's stand out. */
final class UsualRanges {
  private static final int KEPT = 256;

  /** It begins as if so many readings had come, and half of them at the range in question. */
  private static final double AT_FIRST = 4;

  private final float[] readings = new float[KEPT];
  private long count;

  void add(double reading) {
    readings[(int) (count++ % KEPT)] = (float) reading;
  }

  /** The chance that sound which gets near a range ends within so many metres of it. */
  double chance(double range, double within) {
    int ended = 0;
    int reached = 0;
    for (int i = 0; i < Math.min(count, KEPT); i++) {
      reached += readings[i] > range - within ? 1 : 0;
      ended += Math.abs(readings[i] - range) < within ? 1 : 0;
    }
    return (ended + AT_FIRST / 2) / (reached + AT_FIRST);
  }
}

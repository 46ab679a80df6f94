package naonav.planners.mapping;

/**
 * For each cell of a tile, when someone last walked there; see {@link Walkers}. To fit a byte, time
 * is counted in beats of a fifth of a second, from 1 to 255 and round again.
 */
final class LaneCells {
  private static final double BEATS_PER_SECOND = 5;
  private static final int BEATS = 255;
  private static final int NEVER = 0;

  /** A cell counts as part of a lane for 30 s. */
  private static final int LANE_BEATS = 150;

  /**
   * Two sweeps belong to one visit if no more than the pause between two nods lies between them.
   */
  private static final int VISIT_BEATS = 17;

  /** What is met in so many sweeps of one visit is not walking. */
  private static final int STAYS = 7;

  private final byte[] lastBeat = new byte[HeightTile.CELLS];
  private final byte[] sweeps = new byte[HeightTile.CELLS];

  static int beat(double time) {
    return 1 + (int) ((long) (time * BEATS_PER_SECOND) % BEATS);
  }

  /** Whether a walker has lately been here. */
  boolean holds(int index, int beat) {
    if (lastBeat[index] != NEVER && since(index, beat) > LANE_BEATS) {
      lastBeat[index] = NEVER;
    }
    return lastBeat[index] != NEVER;
  }

  /** Counts a sweep in which what may be a walker was met here. */
  void visit(int index, int beat) {
    boolean sameVisit = lastBeat[index] != NEVER && since(index, beat) <= VISIT_BEATS;
    sweeps[index] = (byte) (sameVisit ? Math.min(STAYS, sweeps[index] + 1) : 1);
    lastBeat[index] = (byte) beat;
  }

  /** Whether what is met here has stayed too long for a walker. */
  boolean stays(int index) {
    return sweeps[index] >= STAYS;
  }

  /** Notes that what stayed here has gone. */
  void leave(int index) {
    sweeps[index] = 0;
  }

  private int since(int index, int beat) {
    return Math.floorMod(beat - (lastBeat[index] & 0xff), BEATS);
  }
}

package naonav.planners.local.godzila;

import naonav.planners.geometry.Scan;

/**
 * The beams of a scan that end close enough to bear on the speed. The pass that finds the heading
 * picks them out, which spares the speed law a pass of its own. A reusable buffer.
 */
final class CloseBeams {
  /** Beams that end on something within so many metres of the centre are close. */
  final float within;

  /** Their places in the scan, in its order. */
  int[] beams = new int[0];

  int size;

  CloseBeams(double within) {
    this.within = (float) within;
  }

  /** Gives {@link #beams} with room for every beam of a scan. */
  int[] roomFor(Scan scan) {
    if (beams.length < scan.size()) {
      beams = new int[2 * scan.size()];
    }
    return beams;
  }
}

package naonav.planners.localize;

import java.util.Arrays;
import naonav.planners.geometry.Rounding;

/** A fixed number of patches, found by place. When it is full, the oldest makes room. */
final class PatchMap implements Surfaces {

  /** The side of a bucket in metres, and how far a neighbour is looked for. */
  private static final double BUCKET = 0.3;

  /** The buckets wrap around after this many each way. */
  private static final int BUCKETS = 128;

  /** Patches whose normals have a lesser cosine than this are on different surfaces. */
  private static final double ALIKE = 0.75;

  private final Patches patches;
  private final int[] firsts = new int[BUCKETS * BUCKETS];
  private final int[] nexts;
  private final int[] homes;
  private long added;

  /** When each patch was last seen, and the time before which that is too long ago to match. */
  private final float[] lastSeen;

  private float now;
  private float newest = Float.POSITIVE_INFINITY;
  private float horizon = Float.NEGATIVE_INFINITY;

  PatchMap(int capacity) {
    patches = new Patches(capacity);
    nexts = new int[capacity];
    homes = new int[capacity];
    lastSeen = new float[capacity];
    Arrays.fill(firsts, NONE);
  }

  @Override
  public Patches patches() {
    return patches;
  }

  @Override
  public boolean worthSearching() {
    return !isEmpty();
  }

  /** How many slots are in use. */
  int size() {
    return (int) Math.min(added, nexts.length);
  }

  /** Whether a patch has been seen lately enough to be matched. */
  boolean isCurrent(int slot) {
    return lastSeen[slot] >= horizon;
  }

  boolean isEmpty() {
    return added == 0;
  }

  void clear() {
    for (int patch = 0; patch < Math.min(added, nexts.length); patch++) {
      firsts[homes[patch]] = NONE;
    }
    added = 0;
  }

  /** Moves the clock on, and passes over the patches seen less or more than so long ago. */
  void age(double time, double least, double span) {
    newest = (float) (time - least);
    now = (float) time;
    horizon = (float) (time - span);
  }

  void seenAgain(int slot) {
    lastSeen[slot] = now;
  }

  void add(Patches from, int patch) {
    int slot = (int) (added++ % nexts.length);
    if (added > nexts.length) {
      unlink(slot);
    }
    link(slot, from, patch);
  }

  /** Puts a better view of a patch in its place. */
  void replace(int slot, Patches from, int patch) {
    unlink(slot);
    link(slot, from, patch);
  }

  /** The nearest patch that faces the same way as one of {@code from}, or {@link #NONE}. */
  @Override
  public int nearest(Patches from, int patch) {
    double x = from.x(patch);
    double y = from.y(patch);
    int column = Rounding.floor(x / BUCKET);
    int row = Rounding.floor(y / BUCKET);
    int best = NONE;
    double least = BUCKET * BUCKET;
    for (int r = row - 1; r <= row + 1; r++) {
      for (int c = column - 1; c <= column + 1; c++) {
        for (int other = firsts[bucket(c, r)]; other != NONE; other = nexts[other]) {
          double dx = patches.x(other) - x;
          double dy = patches.y(other) - y;
          if (dx * dx + dy * dy < least
              && lastSeen[other] >= horizon
              && lastSeen[other] <= newest
              && patches.normalX(other) * from.normalX(patch)
                      + patches.normalY(other) * from.normalY(patch)
                  > ALIKE) {
            least = dx * dx + dy * dy;
            best = other;
          }
        }
      }
    }
    return best;
  }

  private void link(int slot, Patches from, int patch) {
    patches.copy(slot, from, patch);
    lastSeen[slot] = now;
    homes[slot] =
        bucket(Rounding.floor(from.x(patch) / BUCKET), Rounding.floor(from.y(patch) / BUCKET));
    nexts[slot] = firsts[homes[slot]];
    firsts[homes[slot]] = slot;
  }

  private void unlink(int slot) {
    if (firsts[homes[slot]] == slot) {
      firsts[homes[slot]] = nexts[slot];
      return;
    }
    int before = firsts[homes[slot]];
    while (nexts[before] != slot) {
      before = nexts[before];
    }
    nexts[before] = nexts[slot];
  }

  private static int bucket(int column, int row) {
    return (row & (BUCKETS - 1)) * BUCKETS + (column & (BUCKETS - 1));
  }
}

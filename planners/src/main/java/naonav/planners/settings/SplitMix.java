package naonav.planners.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.random.RandomGenerator;
import org.apiguardian.api.API;

/**
 * Steele, Lea and Flood's SplitMix64. It draws the same longs as {@link
 * java.util.SplittableRandom}, but its state is a field of ours, which a recording's checkpoint can
 * keep.
 */
@API(status = INTERNAL)
public final class SplitMix implements RandomGenerator {
  private long state;

  public SplitMix(long seed) {
    state = seed;
  }

  @Override
  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}

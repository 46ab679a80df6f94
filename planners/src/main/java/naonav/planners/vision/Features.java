package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The corners of one picture, each with its BRIEF descriptor. */
@API(status = INTERNAL)
public final class Features {
  /** The longs of one descriptor. */
  static final int WORDS = 4;

  /** Right of and below the picture's middle, in widths of it. */
  final float[] right;

  final float[] down;
  final long[] descriptors;

  Features(int count) {
    right = new float[count];
    down = new float[count];
    descriptors = new long[count * WORDS];
  }

  public int size() {
    return right.length;
  }

  /** In how many bits one of these differs from one of another picture's. */
  int distance(int mine, Features other, int theirs) {
    int bits = 0;
    for (int word = 0; word < WORDS; word++) {
      bits +=
          Long.bitCount(
              descriptors[mine * WORDS + word] ^ other.descriptors[theirs * WORDS + word]);
    }
    return bits;
  }
}

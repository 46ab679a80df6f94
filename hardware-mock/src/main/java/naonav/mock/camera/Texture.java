package naonav.mock.camera;

import java.util.SplittableRandom;

/**
 * A grey pattern that repeats both ways, from which every surface takes a part. It is a "dead
 * leaves" picture: patches of many sizes laid on each other, which has the edges and corners of a
 * photograph at every distance.
 */
final class Texture {
  /** The finest level is 2 to this power texels wide. */
  private static final int BITS = 9;

  static final int SIZE = 1 << BITS;

  private static final int LEAVES = 1400;
  private static final double SMALLEST = 2;
  private static final double LARGEST = 60;

  /** Each level has half the size of the last. A column's texels are next to each other. */
  private final byte[][] levels = new byte[BITS][];

  Texture(SplittableRandom random) {
    levels[0] = new byte[SIZE * SIZE];
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      // The largest come first, and there are twice as many of half the size.
      double radius = 1 / (1 / LARGEST + (1 / SMALLEST - 1 / LARGEST) * leaf / LEAVES / 2);
      drop(radius, random);
    }
    for (int level = 1; level < BITS; level++) {
      levels[level] = halved(levels[level - 1], SIZE >> level);
    }
  }

  private void drop(double radius, SplittableRandom random) {
    int halfWidth = (int) Math.ceil(radius * random.nextDouble(0.3, 1.5));
    int halfHeight = (int) Math.ceil(radius * random.nextDouble(0.3, 1.5));
    int centreU = random.nextInt(SIZE);
    int centreV = random.nextInt(SIZE);
    byte grey = (byte) random.nextInt(-100, 101);
    boolean oval = random.nextBoolean();
    for (int u = -halfWidth; u <= halfWidth; u++) {
      double share = (double) u / halfWidth;
      int reach = oval ? (int) (halfHeight * Math.sqrt(1 - share * share)) : halfHeight;
      for (int v = -reach; v <= reach; v++) {
        levels[0][((centreU + u) & (SIZE - 1)) << BITS | ((centreV + v) & (SIZE - 1))] = grey;
      }
    }
  }

  private static byte[] halved(byte[] fine, int size) {
    byte[] coarse = new byte[size * size];
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        int at = 4 * u * size + 2 * v;
        coarse[u * size + v] =
            (byte) ((fine[at] + fine[at + 1] + fine[at + 2 * size] + fine[at + 2 * size + 1]) / 4);
      }
    }
    return coarse;
  }

  /** The level to read where one pixel spans so many of the finest texels. */
  static int level(double texels) {
    return Math.max(0, Math.min(BITS - 1, Math.getExponent(texels * 1.4)));
  }

  /** The grey from -100 to 100 at a point that is given in 256ths of the finest texel. */
  int at(int level, int u, int v) {
    byte[] texels = levels[level];
    int bits = BITS - level;
    int mask = (1 << bits) - 1;
    int across = (u >> level) - 128;
    int up = (v >> level) - 128;
    int left = ((across >> 8) & mask) << bits;
    int right = (((across >> 8) + 1) & mask) << bits;
    int low = (up >> 8) & mask;
    int high = (low + 1) & mask;
    int a = texels[left | low];
    int b = texels[left | high];
    int below = (a << 8) + (texels[right | low] - a) * (across & 255);
    int above = (b << 8) + (texels[right | high] - b) * (across & 255);
    return ((below << 8) + (above - below) * (up & 255)) >> 16;
  }
}

package naonav.mock.camera;

import java.util.SplittableRandom;

/**
 * How a panel of a surface looks: up to 2 m of a wall, or 2 m square of the floor.
 *
 * @param grey its mean brightness, from 0 to 255
 * @param contrast in 256ths of the texture's, and of either sign; 0 for a plain panel
 * @param density texels to the metre
 * @param shiftU where in the texture its part begins, in 256ths of a texel
 */
record Finish(int grey, int contrast, double density, int shiftU, int shiftV) {
  /** The side of a panel, in metres. */
  static final double PANEL = 2;

  /** The same key always gives the same finish. */
  static Finish of(long key, int grey, double plainShare) {
    SplittableRandom random = new SplittableRandom(key);
    boolean plain = random.nextDouble() < plainShare;
    int contrast = random.nextInt(40, 160) * (random.nextBoolean() ? 1 : -1);
    return new Finish(
        grey,
        plain ? 0 : contrast,
        random.nextDouble(45, 90),
        random.nextInt(Texture.SIZE << 8),
        random.nextInt(Texture.SIZE << 8));
  }

  /** The brightness at a point of the panel, given in metres. */
  byte at(Texture texture, int level, double u, double v) {
    if (contrast == 0) {
      return (byte) grey;
    }
    int texel =
        texture.at(level, shiftU + (int) (u * density * 256), shiftV + (int) (v * density * 256));
    return (byte) (grey + ((texel * contrast) >> 8));
  }
}

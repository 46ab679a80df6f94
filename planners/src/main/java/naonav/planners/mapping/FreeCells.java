package naonav.planners.mapping;

import java.util.Arrays;

/**
 * For each cell of a tile, the heights at which rays have gone through. They are kept as seven
 * bits, each for a band twice as high as those of {@link SolidCells}.
 */
final class FreeCells {
  static final double BANDS_PER_METRE = 0.5 / SolidCells.BAND;
  private static final int BANDS = 7;
  private static final int ALL_BANDS = (1 << BANDS) - 1;

  /** The eighth bit says that a sensor has looked low enough to walk here. */
  static final int LOOKED = 1 << BANDS;

  /** The bands from 0.24 to 0.40 m, around the sonars' own height. */
  private static final int SONAR_BANDS = 0x18;

  /** Under a thing that begins in a lower band than this there is no room to speak of. */
  private static final int LOWEST_OVERHANG = 2;

  private final byte[] marks = new byte[HeightTile.CELLS];

  /** The bit of a ray in a band, which may be above the highest or below the floor. */
  static int bit(int band) {
    return band <= 0 ? 1 : band < BANDS ? 1 << band : 0;
  }

  /** Notes that a ray went through, with its {@link #bit} and perhaps {@link #LOOKED}. */
  void pass(int index, int bits) {
    marks[index] |= (byte) bits;
  }

  void clear() {
    Arrays.fill(marks, (byte) 0);
  }

  void look(int index) {
    pass(index, LOOKED);
  }

  boolean any(int index) {
    return marks[index] != 0;
  }

  boolean looked(int index) {
    return (marks[index] & LOOKED) != 0;
  }

  boolean atSonarHeight(int index) {
    return (marks[index] & SONAR_BANDS) == SONAR_BANDS;
  }

  /** Whether a ray has gone through at a height in metres, or under it. */
  boolean passedBelow(int index, double z) {
    return (marks[index] & ALL_BANDS & ((2 << (SolidCells.band(z - SolidCells.BAND) / 2)) - 1))
        != 0;
  }

  /** Whether a ray has gone through wholly below a band of {@link SolidCells}. */
  boolean passedUnder(int index, int solidBand) {
    int band = solidBand / 2;
    return band >= LOWEST_OVERHANG && (marks[index] & ((1 << band) - 1)) != 0;
  }

  void copy(int index, FreeCells other, int from) {
    marks[index] = other.marks[from];
  }
}

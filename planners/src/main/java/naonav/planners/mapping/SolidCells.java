package naonav.planners.mapping;

/** For each cell of a tile, how surely the laser has met something there, and at which heights. */
final class SolidCells {
  /** Heights are kept as 16 bits, each for a band of this many metres. */
  static final double BAND = 0.04;

  private static final int BANDS = 16;

  /** A thing that reaches this height, in metres, is met by a level head laser. */
  static final double TALL = 0.48;

  private static final int TALL_BANDS = -1 << band(TALL);

  /** A thing no higher than this is taken to stand on the floor. */
  private static final double STANDING = 0.32;

  /** A seat is higher than this. */
  private static final double SEAT = 0.4;

  /** What seems no higher than this is the floor itself, once floor is seen in the same cell. */
  private static final double FLOOR_NOISE = 0.12;

  /**
   * A ray goes through the midst of a thing that was met within this many metres above and below
   * it.
   */
  private static final double MIDST = 0.16;

  /** How far the height of a thing that was only seen from afar may be off, in metres. */
  private static final double FAR_HEIGHT_ERROR = 0.06;

  /** The evidence of a hit from nearby. One from afar gives 1, and each miss takes 1 away. */
  private static final int NEAR_HIT = 3;

  private static final int SUREST = 12;
  private static final int SUREST_FROM_AFAR = 2;

  /** A ray this many metres above a thing has clearly gone over it. */
  private static final double CLEAR_OVER = 0.06;

  /** From within this many metres the laser cannot look at all of a low thing. */
  private static final double OUT_OF_SIGHT = 0.7;

  /**
   * The bits above the evidence: whether a ray has gone over a low thing, and whether it was met
   * again after that. It is then furniture, since people are tall and do not stay.
   */
  private static final int PASSED_OVER = 0x10;

  private static final int FURNITURE = 0x20;
  private static final int EVIDENCE = 0x0f;

  private final HeightTile tile;
  private final byte[] evidence = new byte[HeightTile.CELLS];
  private final short[] bands = new short[HeightTile.CELLS];

  SolidCells(HeightTile tile) {
    this.tile = tile;
  }

  boolean holds(int index) {
    return evidence[index] > 0;
  }

  /** Whether it holds a thing that has only been seen from afar. */
  boolean unsure(int index) {
    return evidence[index] > 0 && (evidence[index] & EVIDENCE) <= SUREST_FROM_AFAR;
  }

  /** Whether it holds something tall that has been met more than once. */
  boolean wall(int index) {
    return (evidence[index] & EVIDENCE) >= SUREST_FROM_AFAR && tall(index);
  }

  /** Whether it holds furniture that stays under a level laser, such as a bag or a seat. */
  boolean lowFurniture(int index) {
    return furniture(index) && !tall(index);
  }

  /** Whether it holds a thing that was met again after a ray went over it. */
  boolean furniture(int index) {
    return (evidence[index] & FURNITURE) != 0;
  }

  boolean tall(int index) {
    return (bands[index] & TALL_BANDS) != 0;
  }

  int lowestBand(int index) {
    return Integer.numberOfTrailingZeros(bands[index]);
  }

  /** The lowest height at which a thing in the cell was hit, in metres. */
  double bottom(int index) {
    return BAND * lowestBand(index);
  }

  /** The greatest height at which it was hit. */
  double top(int index) {
    return BAND * (Integer.SIZE - Integer.numberOfLeadingZeros(bands[index] & 0xffff));
  }

  /** Notes that a ray ended on a surface at a height. */
  void hit(int index, double z, boolean near) {
    int before = evidence[index] & EVIDENCE;
    int flags = evidence[index] & ~EVIDENCE;
    if (flags != 0 && z > top(index) + CLEAR_OVER) {
      if (furniture(index)) {
        // Someone leans or steps over it, and must not take it off the map in leaving.
        return;
      }
      flags = 0;
    } else if (flags != 0 && near) {
      flags |= FURNITURE;
    }
    bands[index] |= (short) (1 << band(z));
    evidence[index] =
        (byte)
            (flags
                | (near
                    ? Math.min(SUREST, before + NEAR_HIT)
                    : Math.max(before, Math.min(SUREST_FROM_AFAR, before + 1))));
    tile.occupy(index, true);
  }

  /**
   * Notes that a ray went well past the surface, at a height known to within {@code error}. That
   * proves the cell empty only if the ray went through the midst of the thing. Near a top or an
   * underside it may have gone over or under, and at other heights it says nothing.
   *
   * @param onLane whether people walk here, under whom no ray can pass. Close by, that does not
   *     clear what may be a seat that they lean over, since it is soon out of sight
   * @param sweeps how many sweeps this one stands for
   */
  void miss(int index, double z, double error, double range, boolean onLane, int sweeps) {
    boolean near = range < LaserModel.NEAR;
    if (furniture(index) && range < OUT_OF_SIGHT) {
      return;
    }
    if (near
        && !unsure(index)
        && !tall(index)
        && top(index) > FLOOR_NOISE
        && z > top(index) + CLEAR_OVER) {
      evidence[index] |= PASSED_OVER;
    }
    boolean throughMidst =
        between(index, z + error + BAND / 2, z + error + MIDST)
            && between(index, z - error - MIDST, z - error - BAND / 2);
    boolean mayBeASeat = !tall(index) && top(index) > SEAT && range < OUT_OF_SIGHT;
    boolean person = onLane && !furniture(index) && !mayBeASeat;
    boolean underStandingTop =
        person
            ? z < top(index) + error
            : near && top(index) <= STANDING && z < top(index) - BAND - error;
    boolean unsure = unsure(index);
    double slack = near && unsure ? error + FAR_HEIGHT_ERROR : error / 2;
    if (throughMidst || underStandingTop) {
      vacate(index);
    } else if ((near || unsure || tall(index)) && between(index, z - slack, z + slack)) {
      weaken(index, sweeps);
    }
  }

  /** Takes some of the evidence of a thing away. */
  void weaken(int index, int amount) {
    if ((evidence[index] & EVIDENCE) <= amount) {
      vacate(index);
    } else {
      evidence[index] -= (byte) amount;
    }
  }

  /** Notes that floor was seen here, so that what seemed to lie just above it was floor too. */
  void seeFloor(int index) {
    if (holds(index) && top(index) <= FLOOR_NOISE) {
      vacate(index);
    }
  }

  /** Forgets the thing in a cell. */
  void vacate(int index) {
    evidence[index] = 0;
    bands[index] = 0;
    tile.lanes.leave(index);
    tile.refresh(index);
  }

  void copy(int index, SolidCells other, int from) {
    evidence[index] = other.evidence[from];
    bands[index] = other.bands[from];
  }

  /** Whether something was hit between two heights. */
  private boolean between(int index, double low, double high) {
    return high >= 0
        && low < BANDS * BAND
        && (bands[index] & (-1 << band(low)) & ((2 << band(high)) - 1)) != 0;
  }

  static int band(double z) {
    return Math.max(0, Math.min(BANDS - 1, (int) (z / BAND)));
  }
}

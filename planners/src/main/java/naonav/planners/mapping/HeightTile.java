package naonav.planners.mapping;

import naonav.planners.geometry.Angles;

/** A square of a {@link HeightMap}, and the rules by which one cell changes its mind. */
final class HeightTile extends Tiles.Square {
  private static final int CELLS = Tiles.SIDE * Tiles.SIDE;
  static final int SIZE = Tiles.Square.BYTES + 9 * CELLS;

  /** What is solid is kept in 16 bands of this height, and what is free in 7 of twice that. */
  private static final double BAND = 0.04;

  static final double FREE_BANDS_PER_METRE = 0.5 / BAND;
  private static final int FREE_BANDS = 0x7f;

  /** The bit of {@link #free} that says that a sensor has looked low enough to walk here. */
  static final int LOOKED = 0x80;

  /** The free bands from 0.24 to 0.40 m, around the sonars' own height. */
  private static final int SONAR_BANDS = 0x18;

  /** A thing that reaches this height is met by a level head laser. */
  static final double TALL = 0.48;

  private static final int TALL_BANDS = -1 << band(TALL);

  /** A hit from nearby outweighs three doubtful misses. One from afar, no more than one. */
  private static final int NEAR_HIT = 3;

  private static final int SUREST = 12;
  private static final int SUREST_FROM_AFAR = 2;

  /**
   * Beats are fifths of a second. A lane lasts 30 s, and a visit through the pause between two
   * nods.
   */
  private static final int LANE_BEATS = 150;

  private static final int VISIT_BEATS = 17;
  private static final int STAYS = 7;

  /** A thing no higher than this, in metres, is taken to stand on the floor. */
  private static final double STANDING = 0.32;

  private static final int SUREST_FLOOR = 6;
  static final int DROP = -3;

  private static final double STEPS_PER_RADIAN = 128 / Math.PI;
  private static final double SQUARE = 0.42;
  private static final double DEPTH_STEP = SonarModel.DEEPEST / 3;
  private static final int ECHO = 6;
  private static final int SUREST_ECHO = 48;
  private static final int SUREST_SILENCE = -20;

  /** The laser's evidence of a surface. */
  private final byte[] hits = new byte[CELLS];

  private final short[] solid = new short[CELLS];
  private final byte[] free = new byte[CELLS];

  /** Positive where floor was seen, negative where it was missing. */
  private final byte[] floor = new byte[CELLS];

  /** Positive where a sonar heard something, negative where its cone was empty. */
  private final byte[] echoes = new byte[CELLS];

  /**
   * The direction in which a sonar last heard it, or heard nothing, in 256ths of a turn. The last
   * two bits are its {@link #depth}.
   */
  private final byte[] heardAlong = new byte[CELLS];

  /**
   * The beat, from 1 to 255, at which a walker was last met; and in how many sweeps of that visit.
   */
  private final byte[] visited = new byte[CELLS];

  private final byte[] visits = new byte[CELLS];

  HeightTile(int x, int y) {
    super(x, y);
  }

  Ground ground(int index) {
    if (hits[index] > 0) {
      int under = Integer.numberOfTrailingZeros(solid[index]) / 2;
      // A ray went through wholly below its underside.
      if (!unsure(index) && under >= 2 && (free[index] & ((1 << under) - 1)) != 0) {
        return Ground.OVERHANG;
      }
      return tall(index) ? Ground.BLOCKED : Ground.LOW;
    }
    if (floor[index] <= DROP) {
      return Ground.DROP;
    }
    if (echoes[index] >= ECHO) {
      return Ground.ECHO;
    }
    if (floor[index] > 0) {
      return Ground.WALKABLE;
    }
    return free[index] != 0 || echoes[index] < 0 ? Ground.CLEAR : Ground.UNKNOWN;
  }

  /** What an occupied cell is to a walking body. */
  Ground obstacle(int index) {
    return tall(index) ? Ground.BLOCKED : ground(index);
  }

  boolean solid(int index) {
    return hits[index] > 0;
  }

  /** Whether it holds a thing that has only been seen from afar. */
  boolean unsure(int index) {
    return hits[index] > 0 && hits[index] <= SUREST_FROM_AFAR;
  }

  /** Whether it holds something tall that has been met more than once. */
  boolean wall(int index) {
    return hits[index] >= SUREST_FROM_AFAR && tall(index);
  }

  boolean tall(int index) {
    return (solid[index] & TALL_BANDS) != 0;
  }

  /** The lowest and the highest that a thing in the cell was hit, to a band. */
  double bottom(int index) {
    return BAND * Integer.numberOfTrailingZeros(solid[index]);
  }

  double top(int index) {
    return BAND * (32 - Integer.numberOfLeadingZeros(solid[index] & 0xffff));
  }

  boolean looked(int index) {
    return (free[index] & LOOKED) != 0 || occupied(index);
  }

  int floor(int index) {
    return floor[index];
  }

  /** Whether a walker has lately been here. */
  boolean lane(int index, int beat) {
    if (visited[index] != 0 && sinceVisit(index, beat) > LANE_BEATS) {
      visited[index] = 0;
    }
    return visited[index] != 0;
  }

  /** Counts a sweep in which what may be a walker was met here. */
  void visit(int index, int beat) {
    visits[index] =
        (byte)
            (visited[index] != 0 && sinceVisit(index, beat) <= VISIT_BEATS
                ? Math.min(STAYS, visits[index] + 1)
                : 1);
    visited[index] = (byte) beat;
  }

  boolean stays(int index) {
    return visits[index] >= STAYS;
  }

  private int sinceVisit(int index, int beat) {
    return Math.floorMod(beat - (visited[index] & 0xff), 255);
  }

  /** Whether a ray has gone through at a height, or under it. */
  boolean passedBelow(int index, double z) {
    return (free[index] & FREE_BANDS & ((2 << (band(z - BAND) / 2)) - 1)) != 0;
  }

  /** A ray went through, and left its {@link #marks} and perhaps {@link #LOOKED}. */
  void pass(int index, int marks) {
    free[index] |= (byte) marks;
  }

  /** The marks of a ray in a free band, which may be above the highest or below the floor. */
  static int marks(int band) {
    return band <= 0 ? 1 : band < 7 ? 1 << band : 0;
  }

  /** A ray ended on a surface. */
  void hit(int index, double z, boolean near) {
    solid[index] |= (short) (1 << band(z));
    hits[index] =
        (byte)
            (near
                ? Math.min(SUREST, hits[index] + NEAR_HIT)
                : Math.max(hits[index], Math.min(SUREST_FROM_AFAR, hits[index] + 1)));
    occupy(index, true);
  }

  /** Takes over what another cell knows, in a frame that is turned by an angle. */
  void copy(int index, HeightTile other, int from, double turn) {
    hits[index] = other.hits[from];
    solid[index] = other.solid[from];
    free[index] = other.free[from];
    floor[index] = other.floor[from];
    echoes[index] = other.echoes[from];
    heardAlong[index] =
        (byte) (other.heardAlong[from] + 4 * Math.round(turn * STEPS_PER_RADIAN / 4));
    update(index);
  }

  /**
   * A ray went well past the surface, at a height known to within {@code error}. That proves the
   * cell empty only if it went through the midst of the thing. Near a top or an underside it may
   * have gone over or under, and elsewhere it says nothing.
   *
   * @param onLane whether walkers come here, who hang nowhere
   * @param sweeps how many sweeps this one stands for
   */
  void miss(int index, double z, double error, boolean near, boolean onLane, int sweeps) {
    boolean unsure = unsure(index);
    double slack = near && unsure ? error + 0.06 : error / 2;
    if (solidBetween(index, z + error + BAND / 2, z + error + 0.16)
        && solidBetween(index, z - error - 0.16, z - error - BAND / 2)) {
      vacate(index);
    } else if (onLane
        ? z < top(index) + error
        : near && top(index) <= STANDING && z < top(index) - BAND - error) {
      vacate(index);
    } else if ((near || unsure || tall(index)) && solidBetween(index, z - slack, z + slack)) {
      hits[index] -= (byte) sweeps;
      if (hits[index] <= 0) {
        vacate(index);
      }
    }
  }

  /** Takes some of the evidence of a thing away. */
  void weaken(int index) {
    hits[index] -= (byte) Math.min(hits[index], 2);
    if (hits[index] == 0) {
      vacate(index);
    }
  }

  /** Adds evidence that the floor is there, or against it. */
  void addFloor(int index, int evidence) {
    floor[index] = (byte) Math.max(-SUREST_FLOOR, Math.min(SUREST_FLOOR, floor[index] + evidence));
    update(index);
  }

  /** Floor was seen here, so what seemed to lie just above it was floor too. */
  void seeFloor(int index) {
    if (hits[index] > 0 && top(index) <= 0.12) {
      vacate(index);
    }
  }

  /** The body stood here. */
  void tread(int index) {
    free[index] |= (byte) LOOKED;
    floor[index] = SUREST_FLOOR;
    echoes[index] = (byte) Math.min(0, echoes[index]);
    update(index);
  }

  /** Whether other views have shown that no echo can come from here along a bearing. */
  boolean cannotEcho(int index, double bearing) {
    return (echoes[index] <= SUREST_SILENCE / 2 && square(index, bearing))
        || (hits[index] == 0 && (free[index] & SONAR_BANDS) == SONAR_BANDS);
  }

  /**
   * Whether a bearing is near enough to that of the last echo or silence for a smooth face to
   * answer both.
   */
  boolean square(int index, double bearing) {
    return Math.abs(Angles.wrap(heardAlong[index] / STEPS_PER_RADIAN - bearing)) < SQUARE;
  }

  /** The most metres by which the top of what echoed here can lie under the sonars. */
  double depth(int index) {
    return DEPTH_STEP * (heardAlong[index] & 3);
  }

  boolean echoes(int index) {
    return echoes[index] >= ECHO;
  }

  /**
   * Adds the evidence of an echo: enough by itself if it is {@code sure}, and else a sixth of that.
   */
  void echo(int index, double bearing, boolean sure, double depth) {
    long steps = Math.round(Math.max(depth, echoes(index) ? depth(index) : 0) / DEPTH_STEP);
    echoes[index] = (byte) Math.min(SUREST_ECHO, Math.max(0, echoes[index]) + (sure ? ECHO : 1));
    heardAlong[index] = (byte) ((Math.round(bearing * STEPS_PER_RADIAN) & ~3) | steps);
    update(index);
  }

  /** The cell lay inside a cone, which counts as a look. An echo in it is left to {@link #fade}. */
  void silence(int index, int evidence, double axis) {
    if (!echoes(index) && evidence > 0) {
      heardAlong[index] = (byte) Math.round(axis * STEPS_PER_RADIAN);
      echoes[index] = (byte) Math.max(SUREST_SILENCE, echoes[index] - evidence);
    }
    free[index] |= (byte) LOOKED;
  }

  /** Forgets some of the evidence of an echo, without taking the cell for empty. */
  void fade(int index, int evidence) {
    if (echoes[index] > 0) {
      echoes[index] = (byte) Math.max(0, echoes[index] - evidence);
      update(index);
    }
  }

  void wipe(int index) {
    floor[index] = 0;
    echoes[index] = 0;
    vacate(index);
  }

  /** Forgets a thing. */
  void vacate(int index) {
    hits[index] = 0;
    solid[index] = 0;
    visits[index] = 0;
    update(index);
  }

  private void update(int index) {
    occupy(index, hits[index] > 0 || floor[index] <= DROP || echoes[index] >= ECHO);
  }

  private boolean solidBetween(int index, double low, double high) {
    return high >= 0
        && low < 16 * BAND
        && (solid[index] & (-1 << band(low)) & ((2 << band(high)) - 1)) != 0;
  }

  private static int band(double z) {
    return Math.max(0, Math.min(15, (int) (z / BAND)));
  }
}

package naonav.controller.pilot;

import org.jspecify.annotations.Nullable;

/** Decides which way a robot crawls at an overhang: on through it, or back out of it. */
final class Crossing {
  /** What a lying robot does next. */
  enum Move {
    AHEAD,
    BACK,
    STAND,
    STAY_DOWN
  }

  /**
   * Past an overhang that nobody declared, the laser goes on by this many metres and comes back, so
   * that it has been everywhere that the body will rise through.
   */
  private static final double PROBE = 0.14;

  /** What the head keeps from the end of the floor that was seen, with a cycle still to come. */
  private static final double STOPPING = CrawlSettings.HALF_LENGTH + 0.1;

  private final double floorEnds;

  /** The most metres by which the body has been out, since the laser last saw cover. */
  private double farthest = Double.NEGATIVE_INFINITY;

  /** A crossing with floor seen for some metres; infinite where a person has declared the way. */
  Crossing(double floorEnds) {
    this.floorEnds = floorEnds;
  }

  boolean declared() {
    return Double.isInfinite(floorEnds);
  }

  Move next(Headroom headroom) {
    if (!headroom.hasOverhang()) {
      return Move.STAY_DOWN;
    }
    if (!headroom.backing()) {
      Move move = declared() ? throughDeclared(headroom) : throughDiscovered(headroom);
      if (move != null) {
        return move;
      }
      headroom.turnBack();
    }
    if (headroom.clearBefore()) {
      return Move.STAND;
    }
    return headroom.mayBack() ? Move.BACK : Move.STAY_DOWN;
  }

  private static @Nullable Move throughDeclared(Headroom headroom) {
    if (headroom.clearPast()) {
      return Move.STAND;
    }
    return headroom.fallsShort() ? null : headroom.overshot() ? Move.STAY_DOWN : Move.AHEAD;
  }

  private @Nullable Move throughDiscovered(Headroom headroom) {
    double out = headroom.outBy();
    // A cycle runs to its end, so the way back may overshoot. What was probed stays probed.
    farthest = out < -PROBE ? out : Math.max(farthest, out);
    if (farthest >= PROBE && out >= 0) {
      return farthest - out < PROBE / 2 ? Move.BACK : Move.STAND;
    }
    return headroom.fallsShort()
            || headroom.blindOnTheWay()
            || headroom.most() > floorEnds - STOPPING
        ? null
        : Move.AHEAD;
  }
}

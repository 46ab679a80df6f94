package naonav.planners.stride;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.localize.Stepping;

/** Finds the moments at which an echo enters or leaves one sonar's cone, while the body turns. */
final class EchoEdges {
  /** So many readings to each side of a crossing are looked at. */
  private static final int WING = 4;

  /** Readings of one thing agree within this many metres. A V4 reads the second for no echo. */
  private static final double SAME = 0.03;

  private static final double NO_ECHO = 2.5;

  /** Below this a sonar only says that something is there. */
  private static final double NEAREST = 0.26;

  /** The body turns by at least so many radians between two readings. */
  private static final double TURNING = 0.012;

  /** Ranges are counted in bins of this many metres. */
  private static final double BIN = 0.05;

  /** A range flickers, as the floor's does, if this share of its readings stand alone. */
  private static final double FLICKERS = 0.08;

  /**
   * One crossing.
   *
   * @param leftEdge whether it was at the cone's left edge
   * @param at what odometry had counted by then
   */
  record Edge(double range, boolean leftEdge, Stepping at) {
    boolean isLike(Edge other) {
      return leftEdge == other.leftEdge && Math.abs(range - other.range) < SAME;
    }
  }

  private record Reading(double range, Stepping at) {}

  private final List<Reading> window = new ArrayList<>();
  private final int[] heard = new int[(int) (NO_ECHO / BIN) + 2];
  private final int[] alone = new int[heard.length];

  void interrupt() {
    window.clear();
  }

  /** Takes a reading, and gives the crossings that it completes. */
  List<Edge> hear(double range, Stepping at) {
    if (!(range > 0)) {
      interrupt();
      return List.of();
    }
    if (window.size() == 2 * WING) {
      window.remove(0);
    }
    window.add(new Reading(range, at));
    count();
    int way = turning();
    List<Edge> edges = new ArrayList<>(0);
    for (int side = -1; way != 0 && side <= 1; side += 2) {
      int first = side > 0 ? WING : WING - 1;
      int past = firstPast(first, -side);
      if (past >= 0 && lasts(first, side)) {
        Stepping inside = window.get(first).at;
        Stepping between = inside.plus(0.5, window.get(past).at.plus(-1, inside));
        edges.add(new Edge(window.get(first).range, way * side > 0, between));
      }
    }
    return edges;
  }

  private void count() {
    int last = window.size() - 1;
    double range = last < 2 ? NO_ECHO : window.get(last - 1).range;
    if (range < NO_ECHO) {
      heard[bin(range)]++;
      boolean single =
          Math.min(window.get(last).range, window.get(last - 2).range) > range + 2 * SAME;
      alone[bin(range)] += single ? 1 : 0;
    }
  }

  /** 1 or -1 if the body has turned left or right throughout the middle of the window; else 0. */
  private int turning() {
    int sum = 0;
    for (int i = WING - 1; i <= WING + 1 && window.size() == 2 * WING; i++) {
      double turn = window.get(i).at.turn() - window.get(i - 1).at.turn();
      sum += Math.abs(turn) > TURNING ? (int) Math.signum(turn) : 0;
    }
    return sum / 3;
  }

  /** Whether an echo holds from one reading on, though nearer things may hide it now and then. */
  private boolean lasts(int first, int step) {
    double range = window.get(first).range;
    int agreeing = 0;
    for (int i = 0; i < WING; i++) {
      double other = window.get(first + i * step).range;
      if (other > range + SAME) {
        return false;
      }
      agreeing += other > range - SAME ? 1 : 0;
    }
    return agreeing >= WING / 2 && range > NEAREST && range < NO_ECHO && !flickers(range);
  }

  /**
   * Of the next two readings, the first that went past an echo; -1 if none did, or it came back.
   */
  private int firstPast(int first, int step) {
    double range = window.get(first).range;
    int past = -1;
    for (int i = WING; i > 0; i--) {
      double other = window.get(first + i * step).range;
      if (Math.abs(other - range) <= 2 * SAME) {
        return -1;
      }
      past = other > range && i <= 2 ? first + i * step : past;
    }
    return past;
  }

  private boolean flickers(double range) {
    int all = 0;
    int single = 0;
    for (int bin = bin(range) - 1; bin <= bin(range) + 1; bin++) {
      all += heard[bin];
      single += alone[bin];
    }
    return single > 1 && single > FLICKERS * all;
  }

  private static int bin(double range) {
    return (int) (range / BIN);
  }
}

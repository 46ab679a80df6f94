package naonav.planners.stride;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.Stepping;
import org.apiguardian.api.API;

/**
 * Finds, with the sonars alone, that a robot which turns to and fro on one spot has come back to a
 * heading. An echo crosses the edge of a cone at the same true heading each time, so whatever
 * odometry counts between two crossings is its error.
 */
@API(status = INTERNAL)
public final class EchoCompass {
  /** The standard deviation of a loop, in radians: sway, and the turn between two readings. */
  public static final double SIGMA = 0.065;

  /** A spot is left after so many metres. Two crossings are a loop after so many steps. */
  private static final double ONE_SPOT = 0.015;

  private static final double FEWEST_STEPS = 8;
  private static final int MOST_KEPT = 32;

  private final EchoEdges[] sonars = {new EchoEdges(), new EchoEdges()};
  private final List<List<EchoEdges.Edge>> crossed = List.of(new ArrayList<>(), new ArrayList<>());
  private Stepping total = Stepping.NONE;
  private double fromSpot;

  /**
   * Takes one tick.
   *
   * @param loops takes each stretch of stepping that seems to have added up to no turn, and tells
   *     whether it can have
   */
  public void update(Odometry odometry, double left, double right, Predicate<Stepping> loops) {
    Pose motion = odometry.motion();
    Stepping tick = Stepping.of(motion.theta(), odometry.steps());
    fromSpot += Math.hypot(motion.x(), motion.y());
    if (fromSpot > ONE_SPOT) {
      interrupt();
    }
    // A reading is half a tick old, on average.
    Stepping then = total.plus(0.5, tick);
    total = total.plus(1, tick);
    for (int side = 0; side < sonars.length && tick.steps() > 0; side++) {
      for (EchoEdges.Edge edge : sonars[side].hear(side == 0 ? left : right, then)) {
        match(edge, crossed.get(side), loops);
      }
    }
  }

  /** Says that the robot has left its spot. */
  public void interrupt() {
    fromSpot = 0;
    for (int side = 0; side < sonars.length; side++) {
      sonars[side].interrupt();
      crossed.get(side).clear();
    }
  }

  /** Pairs a crossing with the earliest that it can be the same as, which is then used up. */
  private static void match(
      EchoEdges.Edge edge, List<EchoEdges.Edge> earlier, Predicate<Stepping> loops) {
    for (int i = 0; i < earlier.size(); i++) {
      Stepping loop = edge.at().plus(-1, earlier.get(i).at());
      if (earlier.get(i).isLike(edge) && loop.steps() >= FEWEST_STEPS && loops.test(loop)) {
        earlier.remove(i);
        break;
      }
    }
    if (earlier.size() == MOST_KEPT) {
      earlier.remove(0);
    }
    earlier.add(edge);
  }
}

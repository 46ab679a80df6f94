package naonav.controller.sense;

import java.util.Arrays;
import java.util.List;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;

/**
 * Puts the things that a robot remembers close by in every place where they may lie. With nothing
 * to measure its turns, each step makes it less sure of its heading, and a low thing that has gone
 * under the cones is not heard again. So such things also count where they would lie had the robot
 * turned more, or less, than it thinks, until the nearest is heard again or left behind.
 */
final class UnheardEchoes {
  /** Things count within so many metres of the centre. From farther off a low one is heard. */
  private static final double NEAR = 0.48;

  /** No echo is brought nearer to the centre than this many metres, which is just off the body. */
  private static final double BESIDE = 0.2;

  /** An echo is of such a thing if their distances agree within this many metres. */
  private static final double SAME = 0.05;

  /** The standard deviations by which the turns may have been misjudged. */
  private static final double[] SIGMAS = {-1.6, -0.8, 0.8, 1.6};

  /** The doubt, in radians, stops growing here, or the robot could never leave. */
  private static final double MOST_DOUBT = 0.6;

  /**
   * For each of those: where the robot would truly stand, in the frame in which it thinks it does.
   */
  private final Pose[] strays = new Pose[SIGMAS.length];

  private double doubt;

  UnheardEchoes() {
    clear();
  }

  /**
   * Takes a tick's motion, the doubt of its turn and its cones, and adds to what is around the
   * body.
   */
  void update(Pose motion, double turnDoubt, List<Cone> cones, Scan around) {
    int count = around.size();
    double nearest = NEAR;
    for (int i = 0; i < count; i++) {
      nearest = around.end(i) == Scan.End.ECHO ? Math.min(nearest, around.range(i)) : nearest;
    }
    if (nearest == NEAR || isHeard(nearest, cones)) {
      clear();
      return;
    }
    double more = Math.min(turnDoubt, MOST_DOUBT - doubt);
    doubt += more;
    for (int k = 0; k < SIGMAS.length; k++) {
      Pose step = new Pose(motion.x(), motion.y(), motion.theta() + SIGMAS[k] * more);
      strays[k] = strays[k].compose(step).relativeTo(motion);
      Frame stray = new Frame(strays[k]);
      for (int i = 0; i < count; i++) {
        if (around.end(i) == Scan.End.ECHO && around.range(i) < NEAR) {
          around.addPoint(
              stray.localX(around.x(i), around.y(i)),
              stray.localY(around.x(i), around.y(i)),
              around.width(i) / SIGMAS.length,
              Scan.End.ECHO);
        }
      }
    }
  }

  /** Adds to what is around the body each echo that is near, so many metres nearer still. */
  static void widen(double berth, Scan around) {
    for (int i = 0, count = berth > 0 ? around.size() : 0; i < count; i++) {
      double range = around.range(i);
      if (around.end(i) == Scan.End.ECHO && range > BESIDE && range < NEAR + 2 * berth) {
        double share = Math.max(BESIDE, range - berth) / range;
        around.addPoint(share * around.x(i), share * around.y(i), around.width(i), Scan.End.ECHO);
      }
    }
  }

  void clear() {
    doubt = 0;
    Arrays.fill(strays, Pose.ORIGIN);
  }

  private static boolean isHeard(double distance, List<Cone> cones) {
    for (Cone cone : cones) {
      if (cone.echo() != Cone.Echo.NONE && cone.range() + cone.sensor().x() < distance + SAME) {
        return true;
      }
    }
    return false;
  }
}

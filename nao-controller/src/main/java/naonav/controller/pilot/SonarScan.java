package naonav.controller.pilot;

import naonav.controller.sense.Senses;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.guard.Guard;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * Turns the body to listen, before a walk by sonar goes where a smooth wall could stand unheard.
 * Two cones say little at one heading, and a lot over a turn.
 */
final class SonarScan {
  /** What the body keeps from a wall that may be there, beyond its radius, in metres. */
  private static final double MARGIN = 0.05;

  /**
   * A turn is commanded this many radians past where it need go, so that it does not stop short.
   */
  private static final double OVERSHOOT = 0.14;

  /** It has turned back when it is within this many radians. */
  private static final double BACK = 0.2;

  private final Senses senses;

  /** The direction of the walk that has to wait, in the frame of the senses; NaN if none has. */
  private double direction = Double.NaN;

  /** The heading that it had then, and whether it has heard enough. */
  private double heading;

  private boolean heard;

  /** The side that it is listening to, which it finishes first; 0 if none. */
  private double side;

  SonarScan(Senses senses) {
    this.senses = senses;
  }

  boolean turning() {
    return !Double.isNaN(direction);
  }

  void cancel() {
    direction = Double.NaN;
  }

  /**
   * A velocity that the guard has passed, or the turn that must come first.
   *
   * @param committed the motion that the commands already sent will still produce
   */
  Velocity before(Velocity velocity, Pose committed, Settings settings) {
    Pose pose = senses.pose();
    Pose ahead = pose.compose(committed);
    double room = settings.get(Body.RADIUS) + MARGIN;
    if (!turning() && velocity.speed() > 0) {
      Point end = ahead.compose(velocity.over(settings.get(Guard.HORIZON))).position();
      if (senses.silentWalls().bar(pose.position(), ahead.position(), end, room)) {
        direction = ahead.position().bearingTo(end);
        heading = ahead.theta();
        heard = false;
        side = 0;
      }
    }
    double turn = turning() && !heard ? nextTurn(pose, room) : Double.NaN;
    if (Double.isNaN(turn)) {
      heard = true;
      // It turns back before it walks on. A step from here would need a turn of its own, and so on
      // round.
      double back = Angles.wrap(heading - ahead.theta());
      if (turning() && Math.abs(back) > BACK && back * side <= 0) {
        return new Velocity(0, 0, Math.copySign(settings.get(Body.MAX_TURN), back));
      }
      boolean wasTurning = turning();
      cancel();
      return wasTurning ? Velocity.STOP : velocity;
    }
    // The steps already sent may be enough. If they turn out not to be, the turn goes on.
    boolean enough =
        Math.abs(committed.theta()) > Math.abs(turn) + OVERSHOOT && committed.theta() * turn > 0;
    return new Velocity(0, 0, enough ? 0 : Math.copySign(settings.get(Body.MAX_TURN), turn));
  }

  private double nextTurn(Pose pose, double room) {
    double turn = senses.silentWalls().nextTurn(pose, direction, room, side);
    if (Double.isNaN(turn)) {
      turn = senses.silentWalls().nextTurn(pose, direction, room, 0);
    }
    side = Double.isNaN(turn) ? side : Math.signum(turn);
    return turn;
  }
}

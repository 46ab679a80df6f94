package naonav.controller.pilot;

import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Odometry;
import org.jspecify.annotations.Nullable;

/**
 * Sums NAOqi's odometry, corrected by the gait as it is known, into a frame of our own. NAOqi's
 * does not start at zero, and starts over when NAOqi does; ours never jumps.
 */
final class Odometer {
  /**
   * Twice the top speed of the fastest gait, in m/s, and what a step may add at once, in metres.
   */
  private static final double IMPOSSIBLE_SPEED = 0.4;

  private static final double ONE_STEP = 0.25;

  /** The same for turns, in rad/s and radians. */
  private static final double IMPOSSIBLE_TURN = 1.7;

  private static final double ONE_TURN = 0.6;

  /**
   * After a gap in the readings, the robot is taken to have stepped for at most so many seconds.
   */
  private static final double LONGEST_STEPPING = 2.5;

  private @Nullable Pose last;
  private double lastTime;
  private Pose pose = Pose.ORIGIN;
  private boolean jumped;

  /** What the robot did since the last reading, or nothing if that cannot be a walk. */
  Odometry update(double time, Readings readings, GaitModel gait) {
    double now = time + readings.age() / 2;
    double seconds = last == null ? Double.NaN : now - lastTime;
    Pose motion = last == null ? Pose.ORIGIN : readings.odometry().relativeTo(last);
    jumped =
        Math.hypot(motion.x(), motion.y()) > ONE_STEP + IMPOSSIBLE_SPEED * seconds
            || Math.abs(motion.theta()) > ONE_TURN + IMPOSSIBLE_TURN * seconds;
    last = readings.odometry();
    lastTime = now;
    if (jumped) {
      return Odometry.apart(Pose.ORIGIN);
    }
    double steps =
        Odometry.isNone(motion)
            ? 0
            : Math.min(seconds, LONGEST_STEPPING) / RobotDescription.STEP_SECONDS;
    pose = pose.compose(gait.actual(motion, steps));
    return new Odometry(motion, true, steps, seconds, readings.gyro(), readings.gyroAngle());
  }

  /** Adds a motion that NAOqi knows nothing of. */
  Odometry add(Pose motion) {
    pose = pose.compose(motion);
    return Odometry.apart(motion);
  }

  /** Takes the next reading as a new beginning. */
  void rebase() {
    last = null;
    jumped = false;
  }

  boolean jumped() {
    return jumped;
  }

  Pose pose() {
    return pose;
  }
}

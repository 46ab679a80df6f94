package naonav.controller.pilot;

import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GyroHeading;
import org.jspecify.annotations.Nullable;

/**
 * Sums NAOqi's odometry into a frame of our own. NAOqi's does not start at zero, and starts over
 * when NAOqi does; ours never jumps. A yaw gyro, where there is one, corrects its heading.
 */
final class Odometer {
  /**
   * Twice the top speed of the fastest gait, in m/s, and what a step may add at once, in metres.
   */
  private static final double IMPOSSIBLE_SPEED = 0.4;

  private static final double ONE_STEP = 0.25;

  private @Nullable Pose last;
  private final GyroHeading gyro;
  private double lastTime;
  private Pose pose = Pose.ORIGIN;
  private boolean jumped;

  Odometer(RobotDescription robot) {
    gyro = new GyroHeading(robot.gyro().biasWander());
  }

  /** The motion since the last reading, or none if it cannot be a walk. */
  Pose update(double time, Readings readings) {
    Pose reading = readings.odometry();
    Pose motion = last == null ? Pose.ORIGIN : reading.relativeTo(last);
    jumped = Math.hypot(motion.x(), motion.y()) > ONE_STEP + IMPOSSIBLE_SPEED * (time - lastTime);
    last = reading;
    lastTime = time;
    return jumped
        ? Pose.ORIGIN
        : add(
            gyro.correct(time + readings.age() / 2, motion, readings.gyro(), readings.gyroAngle()));
  }

  /** Adds a motion that NAOqi knows nothing of. */
  Pose add(Pose motion) {
    pose = pose.compose(motion);
    return motion;
  }

  /** Takes the next reading as a new beginning. */
  void rebase() {
    gyro.interrupt();
    last = null;
    jumped = false;
  }

  boolean hasGyro() {
    return gyro.works();
  }

  boolean jumped() {
    return jumped;
  }

  Pose pose() {
    return pose;
  }
}

package naonav.controller.estimate;

import naonav.controller.settings.RobotDescription;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Settings;
import naonav.planners.stride.EchoCompass;
import naonav.planners.stride.StrideGauge;

/**
 * Teaches the estimate the gait from the sonars' raw ranges: the length of the stride if something
 * else measures the heading, and otherwise how the robot turns.
 */
final class SonarAid {
  /** The stride is handed on every so many metres. */
  private static final double STRIDE_EVERY = 0.1;

  private final ScanOdometry local;
  private final EchoCompass compass = new EchoCompass();
  private final StrideGauge gauge;
  private GaitModel.Value stride;
  private double strideDue;

  SonarAid(Settings settings, ScanOdometry local) {
    this.local = local;
    gauge = new StrideGauge(RobotDescription.of(settings).sonar().left());
    stride = measuredStride();
  }

  /**
   * Takes one tick.
   *
   * @param turned the turn that was truly made in it, as far as that is known
   * @param headingHeld whether a gyro or the camera measures the heading
   */
  void update(Odometry odometry, double turned, boolean headingHeld, double left, double right) {
    if (!odometry.walked()) {
      interrupt();
    } else if (headingHeld) {
      compass.interrupt();
      local.endLoops();
      pace(new Pose(odometry.motion().x(), odometry.motion().y(), turned), left, right);
    } else {
      gauge.interrupt();
      compass.update(odometry, left, right, loop -> local.learn(loop, EchoCompass.SIGMA));
    }
  }

  /** Says that the robot has moved in a way that odometry missed. */
  void interrupt() {
    compass.interrupt();
    gauge.interrupt();
  }

  private void pace(Pose motion, double left, double right) {
    gauge.update(motion, left, right);
    strideDue -= Math.abs(motion.x());
    if (strideDue < 0) {
      strideDue = STRIDE_EVERY;
      GaitModel.Value heard = measuredStride();
      local.revise(Trait.FORWARD, stride, heard);
      stride = heard;
    }
  }

  private GaitModel.Value measuredStride() {
    StrideGauge.Stride heard = gauge.stride();
    return new GaitModel.Value(heard.scale() - 1, heard.sigma());
  }
}

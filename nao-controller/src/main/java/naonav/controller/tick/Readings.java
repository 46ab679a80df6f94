package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the robot said in one tick, before any judgement. A number that it did not give is NaN.
 *
 * @param age seconds from asking for these readings to having them
 * @param odometry NAOqi's own world pose
 * @param laser null when there is no laser, or its key or device gave nothing
 * @param ball the tracked ball in the robot's frame, when it is in view
 * @param crawled metres that the crawl cycles sent so far should have covered
 * @param action how the last posture change stands
 * @param gyro the yaw gyro in rad/s, with the sign that this robot gives it
 * @param marks an image with Naomarks in it, in the one tick in which it is new
 * @param gyroAngle the radians that the yaw gyro has swept since the last tick, where it is read
 *     between ticks too
 * @param rollGyro the gyro about the torso's forward axis in rad/s, positive when it falls to its
 *     right
 * @param tilts what was read of the tilt since the last tick, oldest first. There are none while
 *     ticks are quick
 */
public record Readings(
    double age,
    Pose odometry,
    boolean laserFitted,
    boolean sonarFitted,
    @Nullable LaserSweep laser,
    double headYaw,
    double headPitch,
    double sonarLeft,
    double sonarRight,
    Condition condition,
    @Nullable Point ball,
    double crawled,
    Progress action,
    RobotState robot,
    double gyro,
    @Nullable MarkImage marks,
    double gyroAngle,
    double rollGyro,
    List<Tilt> tilts) {
  /** Readings with no tilts between them and the last. */
  public Readings(
      double age,
      Pose odometry,
      boolean laserFitted,
      boolean sonarFitted,
      @Nullable LaserSweep laser,
      double headYaw,
      double headPitch,
      double sonarLeft,
      double sonarRight,
      Condition condition,
      @Nullable Point ball,
      double crawled,
      Progress action,
      RobotState robot,
      double gyro,
      @Nullable MarkImage marks,
      double gyroAngle,
      double rollGyro) {
    this(
        age,
        odometry,
        laserFitted,
        sonarFitted,
        laser,
        headYaw,
        headPitch,
        sonarLeft,
        sonarRight,
        condition,
        ball,
        crawled,
        action,
        robot,
        gyro,
        marks,
        gyroAngle,
        rollGyro,
        List.of());
  }

  public Readings(
      double age,
      Pose odometry,
      boolean laserFitted,
      boolean sonarFitted,
      @Nullable LaserSweep laser,
      double headYaw,
      double headPitch,
      double sonarLeft,
      double sonarRight,
      Condition condition,
      @Nullable Point ball,
      double crawled,
      Progress action) {
    this(
        age,
        odometry,
        laserFitted,
        sonarFitted,
        laser,
        headYaw,
        headPitch,
        sonarLeft,
        sonarRight,
        condition,
        ball,
        crawled,
        action,
        RobotState.UNREMARKABLE,
        Double.NaN,
        null,
        Double.NaN,
        Double.NaN);
  }

  /** The same with what was read between ticks. */
  @API(status = INTERNAL)
  public Readings withSamples(double swept, List<Tilt> between) {
    return new Readings(
        age,
        odometry,
        laserFitted,
        sonarFitted,
        laser,
        headYaw,
        headPitch,
        sonarLeft,
        sonarRight,
        condition,
        ball,
        crawled,
        action,
        robot,
        gyro,
        marks,
        swept,
        rollGyro,
        between);
  }

  /**
   * The angles of the torso and the head between two ticks, in radians.
   *
   * @param before the seconds from then until the readings were taken
   */
  @API(status = INTERNAL)
  public record Tilt(double before, double roll, double pitch, double headPitch) {}

  /**
   * The state of the body.
   *
   * @param fell whether NAOqi announced a fall since the last tick
   * @param battery charge from 0 to 1
   * @param heat the worst temperature status of a joint, from 0 (fine) to 3 (limp)
   */
  public record Condition(
      boolean leftBumper,
      boolean rightBumper,
      boolean headTouched,
      boolean footContact,
      boolean fell,
      double roll,
      double pitch,
      double battery,
      int heat) {}

  /** How an action that takes many ticks stands. */
  public enum Progress {
    NONE,
    RUNNING,
    DONE,
    FAILED
  }
}

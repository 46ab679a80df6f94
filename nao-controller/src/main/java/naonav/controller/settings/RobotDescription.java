package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * What is true of one robot's body and sensors, as its profile says. The defaults are the vendor's
 * figures; a setting's text says so where there is none. The footprint, the speeds and the walk's
 * delay, which planners need too, are in {@link naonav.planners.settings.Body}.
 */
@API(status = INTERNAL)
public record RobotDescription(Laser laser, Sonar sonar, Gyro gyro, double cameraHeight) {
  /** The robot's height, and how far its neck is above the torso's origin, in metres. */
  public static final double HEIGHT = 0.574;

  public static final double NECK = 0.1265;

  /** The vendor's limit for looking down, in radians. */
  public static final double LOWEST_HEAD_PITCH = 0.514;

  /** The vendor's gait: its preview and its quickest step, in seconds. */
  public static final double WALK_PREVIEW = 0.8;

  public static final double STEP_SECONDS = 0.42;

  /** The top camera is about this many metres above the neck. */
  private static final double CAMERA_ABOVE_NECK = 0.0635;

  public static final Setting<Double> TORSO_HEIGHT =
      Setting.number(
          "body.torso-height",
          0.31,
          "m",
          0.25,
          0.36,
          "Height of the torso's origin in a walk. The heights of a head laser and the camera follow from it.");
  public static final Setting<Double> LASER_ABOVE_NECK =
      Setting.number(
          "laser.above-neck",
          0.1066,
          "m",
          0.05,
          0.2,
          "How far a head laser's plane is above the neck's joint.");
  public static final Setting<String> SONAR_POSE =
      Setting.numbers(
          "sonar.pose",
          3,
          "0.05 0.038 0.3927",
          "m m rad",
          "The left sonar's x, y and yaw, midway between its two transducers. The right one mirrors it.");
  public static final Setting<Double> SONAR_CONE =
      Setting.number("sonar.cone", 1.0472, "rad", 0.8, 1.4, "The full width of a sonar's cone.");
  public static final Setting<Double> SONAR_INCIDENCE =
      Setting.number(
          "sonar.incidence",
          0.2618,
          "rad",
          0.26,
          0.53,
          "A smooth face echoes only while its normal is within this angle of a sonar's axis. Nobody has measured it on a NAO; estimates run from 15 to 30 degrees. The default is the safe end. More lets the robot turn less often to listen.");
  public static final Setting<Double> GYRO_WANDER =
      Setting.number(
              "gyro.bias-wander",
              1e-4,
              "rad/s per root second",
              0,
              0.01,
              "How fast the yaw gyro's bias may change. The vendor gives no figure, so this is an assumption.")
          .needsRestart();

  public static final List<Setting<?>> SETTINGS =
      List.of(TORSO_HEIGHT, LASER_ABOVE_NECK, SONAR_POSE, SONAR_CONE, SONAR_INCIDENCE, GYRO_WANDER);

  /**
   * How the laser is fixed to the robot.
   *
   * @param pose on its mount, from the robot's upright axis
   * @param torsoHeight the torso's origin above the floor; the torso tilts about it
   * @param aboveJoint the scan plane above the neck for a head laser, else above the torso's origin
   * @param view how far to each side of its axis the beams are used
   */
  public record Laser(
      boolean onHead,
      Pose pose,
      boolean upsideDown,
      double torsoHeight,
      double aboveJoint,
      double view) {
    /** The height of the level scan plane above the floor. */
    public double height() {
      return torsoHeight + (onHead ? NECK : 0) + aboveJoint;
    }
  }

  /**
   * The two sonars, which are alike.
   *
   * @param incidence how far a smooth face's normal may be from a cone's axis and still echo
   * @param range readings from here on mean no echo
   * @param floorFrom echoes from this range to {@code floorTo} may be the floor's
   */
  public record Sonar(
      Pose left,
      double halfAngle,
      double incidence,
      double range,
      double floorFrom,
      double floorTo) {
    public Pose right() {
      return new Pose(left.x(), -left.y(), -left.theta());
    }
  }

  /**
   * The yaw gyro of a V5 or NAO6.
   *
   * @param biasWander one standard deviation of the bias's change over a second, in rad/s
   */
  public record Gyro(double biasWander) {}

  public static RobotDescription of(Settings settings) {
    double torso = settings.get(TORSO_HEIGHT);
    boolean onHead = SenseSettings.laserOnHead(settings);
    double[] floor = settings.numbers(SenseSettings.SONAR_FLOOR);
    return new RobotDescription(
        new Laser(
            onHead,
            pose(settings, SenseSettings.LASER_POSE),
            settings.get(SenseSettings.UPSIDE_DOWN),
            torso,
            onHead
                ? settings.get(LASER_ABOVE_NECK)
                : settings.get(SenseSettings.WAIST_HEIGHT) - torso,
            settings.get(SenseSettings.LASER_VIEW)),
        new Sonar(
            pose(settings, SONAR_POSE),
            settings.get(SONAR_CONE) / 2,
            settings.get(SONAR_INCIDENCE),
            settings.get(SenseSettings.SONAR_RANGE),
            floor[0],
            floor[1]),
        new Gyro(settings.get(GYRO_WANDER)),
        torso + NECK + CAMERA_ABOVE_NECK);
  }

  private static Pose pose(Settings settings, Setting<String> setting) {
    double[] numbers = settings.numbers(setting);
    return new Pose(numbers[0], numbers[1], numbers[2]);
  }
}

package naonav.controller.sense;

import java.util.List;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Judges the health of the laser and the sonars, and keeps the sonars' filtered ranges. */
final class RangeSensors {
  private final LaserWatch laserWatch = new LaserWatch();
  private final SonarCone left = new SonarCone(1);
  private final SonarCone right = new SonarCone(-1);
  private boolean laserFitted;
  private boolean sonarFitted;
  private boolean laserFresh;
  private boolean laserLive;
  private double lastHeading;

  void configure(Settings settings) {
    left.configure(settings);
    right.configure(settings);
  }

  /** Takes the readings of an upright robot at a pose in the odometry frame. */
  void update(double time, Pose pose, Readings readings) {
    laserFitted = readings.laserFitted();
    sonarFitted = readings.sonarFitted();
    if (sonarFitted) {
      double turned = Angles.wrap(pose.theta() - lastHeading);
      left.filter().update(readings.sonarLeft(), turned);
      right.filter().update(readings.sonarRight(), turned);
    }
    lastHeading = pose.theta();
    laserFresh =
        laserFitted && laserWatch.accept(time, readings.laser(), left.echoes() && right.echoes());
    laserLive = laserFitted && laserWatch.live(time);
  }

  /** Starts over after a gap in the readings. */
  void interrupt() {
    laserWatch.resume();
    left.filter().resume();
    right.filter().resume();
    laserFresh = false;
    laserLive = false;
  }

  SonarCone left() {
    return left;
  }

  SonarCone right() {
    return right;
  }

  boolean sonarFitted() {
    return sonarFitted;
  }

  /** Whether this tick's sweep is new, and to be believed. */
  boolean laserFresh() {
    return laserFresh;
  }

  /** Whether such a sweep has come lately. */
  boolean laserLive() {
    return laserLive;
  }

  boolean canSee() {
    return laserLive
        || (left.works() && right.works() && (!laserFitted || laserWatch.fault() != null));
  }

  Health.Sensor laserHealth() {
    return health(laserFitted, laserWatch.fault());
  }

  Health.Sensor health(SonarCone sonar) {
    return health(sonarFitted, sonar.filter().fault());
  }

  private static Health.Sensor health(boolean fitted, @Nullable String fault) {
    if (!fitted) {
      return Health.Sensor.OFF;
    }
    return fault == null ? Health.Sensor.OK : Health.Sensor.FAILED;
  }

  void addFaults(List<String> faults) {
    String laserFault = laserWatch.fault();
    if (laserFitted && laserFault != null) {
      faults.add(laserFault);
    }
    if (health(left) == Health.Sensor.FAILED) {
      faults.add("sonar-left-" + left.filter().fault());
    }
    if (health(right) == Health.Sensor.FAILED) {
      faults.add("sonar-right-" + right.filter().fault());
    }
  }
}

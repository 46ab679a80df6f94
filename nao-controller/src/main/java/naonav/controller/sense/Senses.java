package naonav.controller.sense;

import java.util.List;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.guard.Guard;
import naonav.planners.guard.ObstacleMemory;
import naonav.planners.guard.SeenSpace;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Joins the laser, the sonars and the memory of close obstacles into one scan per tick.
 *
 * <p>While the laser works, a sonar only adds close echoes that the laser cannot account for:
 * things below its plane, or glass. A 60° arc for every door post would close every door.
 */
public final class Senses {
  private static final double REMEMBERED_RANGE = 0.9;

  /**
   * Where a foot's bumper meets a thing: ahead of the centre, and from just past the middle
   * outward.
   */
  private static final double BUMP_AHEAD = 0.15;

  private static final double[] BUMP_ACROSS = {-0.03, 0.01, 0.05, 0.09, 0.13};

  private final RangeSensors sensors = new RangeSensors();
  private final SonarCone left = sensors.left();
  private final SonarCone right = sensors.right();
  private final ObstacleMemory laserMemory =
      new ObstacleMemory(Scan.End.HIT, 0.025, REMEMBERED_RANGE);
  private final ObstacleMemory sonarMemory =
      new ObstacleMemory(Scan.End.ECHO, 0.05, REMEMBERED_RANGE);
  private final ObstacleMemory bumps = new ObstacleMemory(Scan.End.HIT, 0.03, 5);
  private final SeenSpace seen = new SeenSpace();
  private final Scan laser = new Scan();
  private final Scan sensed = new Scan();
  private final Scan withMemory = new Scan();

  private LaserGeometry geometry;
  private double memorySeconds;
  private Pose laserPose = Pose.ORIGIN;

  public Senses(Settings settings) {
    geometry = new LaserGeometry(settings);
    configure(settings);
  }

  public void configure(Settings settings) {
    geometry = new LaserGeometry(settings);
    memorySeconds = settings.get(Guard.MEMORY);
    sensors.configure(settings);
  }

  /** Takes the readings of an upright robot at a pose in the odometry frame. */
  public void update(double time, Pose pose, Readings readings) {
    sensors.update(time, pose, readings);
    readLaser(pose, readings);
    addSonar(left, right);
    addSonar(right, left);
    seen.observe(time, pose, sensed);

    double since = time - memorySeconds;
    laserMemory.forget(pose, since, (x, y) -> sensors.laserLive() && geometry.covers(x, y));
    laserMemory.remember(time, pose, sensed);
    if (left.filter().fault() != null || right.filter().fault() != null) {
      // What a sonar gave just before it was found out is as false as the rest.
      sonarMemory.clear();
    }
    sonarMemory.forget(pose, since, (x, y) -> left.clears(x, y) || right.clears(x, y));
    sonarMemory.remember(time, pose, sensed);
    bumps.forget(pose, Double.NEGATIVE_INFINITY, (x, y) -> false);

    withMemory.set(sensed);
    laserMemory.recall(pose, withMemory);
    sonarMemory.recall(pose, withMemory);
    bumps.recall(pose, withMemory);
  }

  /** Notes that the readings were interrupted, by the link or by a change of posture. */
  public void interrupt() {
    sensors.interrupt();
    sensed.clear();
    withMemory.clear();
  }

  /** Drops all memory of the surroundings, because the robot was moved. */
  public void displace() {
    laserMemory.clear();
    sonarMemory.clear();
    bumps.clear();
    seen.clear();
  }

  /** Remembers what a foot has bumped into, and gives its middle in the robot's frame. */
  public Point bump(double time, Pose pose, int side) {
    Scan touched = new Scan();
    for (double across : BUMP_ACROSS) {
      touched.addPoint(BUMP_AHEAD, side * across, 0, Scan.End.HIT);
    }
    bumps.remember(time, pose, touched);
    return new Point(BUMP_AHEAD, side * BUMP_ACROSS[BUMP_ACROSS.length / 2]);
  }

  /** Forgets what was bumped into, which no sensor could ever show to be gone. */
  public void forgetBumps() {
    bumps.clear();
  }

  /** This tick's laser beams, if they are fresh. */
  public @Nullable Scan freshLaser() {
    return sensors.laserFresh() ? laser : null;
  }

  /** What the sensors show now. */
  public Scan sensed() {
    return sensed;
  }

  /** What the sensors show, and what is remembered beyond their view. */
  public Scan withMemory() {
    return withMemory;
  }

  public SeenSpace seen() {
    return seen;
  }

  /**
   * How far ahead a strip is clear at every height that a sensor covers. The laser misses what is
   * low, so a sonar's echo from anywhere in its cone ends the strip too.
   */
  public double clearAhead(double halfWidth) {
    double clear = withMemory.freeWay(1, 0, halfWidth, LaserSweep.MAX_RANGE);
    for (SonarCone cone : List.of(left, right)) {
      clear =
          sensors.sonarFitted() ? Math.min(clear, cone.works() ? cone.filter().range() : 0) : clear;
    }
    return clear;
  }

  /** Whether the way ahead is watched: by the laser, or by both sonars. */
  public boolean canSee() {
    return sensors.canSee();
  }

  public Health.Sensor laserHealth() {
    return sensors.laserHealth();
  }

  public Health.Sensor leftSonarHealth() {
    return sensors.health(left);
  }

  public Health.Sensor rightSonarHealth() {
    return sensors.health(right);
  }

  /** Adds the names of the sensor faults that hold now. */
  public void addFaults(List<String> faults) {
    sensors.addFaults(faults);
  }

  private void readLaser(Pose pose, Readings readings) {
    LaserSweep sweep = readings.laser();

    sensed.clear();
    if (sensors.laserFresh() && sweep != null) {
      geometry.project(sweep, readings.headYaw(), readings.headPitch(), laser);
      laserPose = pose;
      sensed.set(laser);
    } else if (sensors.laserLive()) {
      sensed.addSeenFrom(laser, pose.relativeTo(laserPose));
    }
  }

  private void addSonar(SonarCone cone, SonarCone other) {
    if (sensors.laserLive()) {
      if (!cone.echoesClose() || cone.explainedBy(laser)) {
        return;
      }
      cone.filter().unconfirmed();
    }
    cone.addTo(sensed, other);
  }
}

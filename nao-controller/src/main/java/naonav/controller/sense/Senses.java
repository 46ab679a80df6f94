package naonav.controller.sense;

import java.util.List;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.guard.ObstacleMemory;
import naonav.planners.guard.SeenSpace;
import naonav.planners.guard.SilentWalls;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * From one tick's readings to the obstacles around the body. It takes two steps, between which the
 * pose is estimated: {@link #read} judges the sensors and places their beams on the robot, and
 * {@link #place} adds them to the height map around it.
 */
public final class Senses {
  /**
   * Where a foot's bumper meets a thing: ahead of the centre, and from just past the middle
   * outward.
   */
  private static final double BUMP_AHEAD = 0.15;

  private static final double[] BUMP_ACROSS = {-0.03, 0.01, 0.05, 0.09, 0.13};

  /**
   * What is met under this height, in metres, is no noise of an overhang that a crawl fits under.
   */
  private static final double SURELY_LOW = 0.1;

  /** With fewer level beams than this, a sweep says nothing of the pose. */
  private static final int LEAST_LEVEL_BEAMS = 15;

  private final LaserSight laser;
  private final Sonars sonars = new Sonars();
  private final NearObstacles near = new NearObstacles();
  private final ObstacleMemory bumps = new ObstacleMemory(Scan.End.HIT, 0.03, 5);
  private final Scan level = new Scan();
  private Observation observation = new Observation(0, new Rays(), List.of(), false, false, false);
  private boolean nodding;
  private Pose odometry = Pose.ORIGIN;
  private Pose pose = Pose.ORIGIN;

  public Senses(Settings settings) {
    laser = new LaserSight(settings);
    configure(settings);
  }

  public void configure(Settings settings) {
    laser.configure(settings);
    sonars.configure(settings);
    near.configure(settings);
  }

  /** Says whether the head nods whenever the robot walks. Then only the laser's look counts. */
  public void expectNods(boolean expected) {
    nodding = expected;
  }

  /** Both steps, for a robot that has no better pose than its odometry. */
  public void update(double time, Pose pose, Readings readings) {
    read(time, pose, readings);
    place(pose);
  }

  /** Takes the readings of an upright robot at a pose in the odometry frame. */
  public void read(double time, Pose inOdometry, Readings readings) {
    pose = pose.compose(inOdometry.relativeTo(odometry));
    odometry = inOdometry;
    sonars.update(odometry, readings, !laser.live());
    laser.update(time, odometry, readings, nodding, sonars);
    observation =
        new Observation(
            time,
            laser.rays(),
            sonars.cones(),
            !nodding || !laser.fitted() || laser.fault() != null,
            sonars.heardOwnArm(),
            false);
    near.level(pose, laser, level);
  }

  /** Maps what was read from a pose, in any frame that never jumps. */
  public void place(Pose smoothPose) {
    pose = smoothPose;
    near.update(pose, observation, laser);
    observation = observation.withMover(observation.time() - near.seen().lastMotion() < 1);
    bumps.forget(odometry, Double.NEGATIVE_INFINITY, (x, y) -> false);
    bumps.recall(odometry, near.all());
  }

  /** Notes that the readings were interrupted, by the link or by a change of posture. */
  public void interrupt() {
    laser.interrupt();
    sonars.interrupt();
    near.interrupt();
    level.clear();
  }

  /** Drops all memory of the surroundings, because the robot was moved. */
  public void displace() {
    near.clear();
    bumps.clear();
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

  /** The beams of this tick's sweep that a level laser would have given too, if it is fresh. */
  public @Nullable Scan freshLaser() {
    return level.size() >= LEAST_LEVEL_BEAMS && !laser.swung() ? level : null;
  }

  /** This tick's rays and cones. */
  public Observation observation() {
    return observation;
  }

  /** The nearest obstacle at any height, in each direction that a sensor covers. */
  public Scan sensed() {
    return near.inView();
  }

  /** The same, with what is remembered in the other directions. */
  public Scan withMemory() {
    return near.all();
  }

  /** The robot's pose in the frame of {@link #seen}, {@link #silentWalls} and {@link #heights}. */
  public Pose pose() {
    return pose;
  }

  public SeenSpace seen() {
    return near.seen();
  }

  /** Where the sonars may have missed a wall. Beside a working laser, that is nowhere. */
  public SilentWalls silentWalls() {
    return near.silent();
  }

  /** The height map around the body. */
  public HeightMap heights() {
    return near.map();
  }

  /**
   * How far ahead a strip is clear at every height that a sensor covers. A sonar's echo from
   * anywhere in its cone ends the strip too.
   */
  public double clearAhead(double halfWidth) {
    double clear = withMemory().freeWay(1, 0, halfWidth, LaserSweep.MAX_RANGE);
    return Math.min(clear, sonars.clear());
  }

  /**
   * How far ahead a strip is free for the crawling body, up to {@code limit}. It may lead under an
   * overhang with room enough, but not into a drop, or anything that was not seen to hang free.
   */
  public double crawlWay(double halfWidth, double limit) {
    Frame frame = new Frame(pose);
    double[] way = {limit};
    heights()
        .obstaclesNear(
            pose.position(),
            limit + halfWidth,
            (x, y, ground) -> {
              double ahead = frame.localX(x, y);
              if (ahead > 0
                  && Math.abs(frame.localY(x, y)) < halfWidth
                  && heights().at(x, y) != Ground.OVERHANG) {
                way[0] = Math.min(way[0], ahead);
              }
            });
    return way[0];
  }

  /** Whether anything was met within the crawling body's height, on a strip ahead. */
  public boolean standsInTheWay(double halfWidth, double length) {
    Frame frame = new Frame(pose);
    boolean[] found = {false};
    heights()
        .obstaclesNear(
            pose.position(),
            length + halfWidth,
            (x, y, ground) -> {
              double ahead = frame.localX(x, y);
              if (ahead > 0 && ahead < length && Math.abs(frame.localY(x, y)) < halfWidth) {
                HeightMap.Span span = heights().span(x, y);
                found[0] |= ground == Ground.DROP || (span != null && span.bottom() < SURELY_LOW);
              }
            });
    return found[0];
  }

  /**
   * Whether the way ahead is watched: by the laser, or by both sonars. They cannot stand in for a
   * laser that has seen a drop.
   */
  public boolean canSee() {
    return laser.live()
        || (sonars.bothWork() && (!laser.fitted() || (laser.fault() != null && !near.sawDrop())));
  }

  public Health.Sensor laserHealth() {
    return health(laser.fitted(), laser.fault());
  }

  public Health.Sensor leftSonarHealth() {
    return health(sonars.fitted(), sonars.leftFault());
  }

  public Health.Sensor rightSonarHealth() {
    return health(sonars.fitted(), sonars.rightFault());
  }

  /** Adds the names of the sensor faults that hold now. */
  public void addFaults(List<String> faults) {
    String laserFault = laser.fault();
    if (laserFault != null) {
      faults.add(laserFault);
    }
    if (sonars.leftFault() != null) {
      faults.add("sonar-left-" + sonars.leftFault());
    }
    if (sonars.rightFault() != null) {
      faults.add("sonar-right-" + sonars.rightFault());
    }
  }

  private static Health.Sensor health(boolean fitted, @Nullable String fault) {
    if (!fitted) {
      return Health.Sensor.OFF;
    }
    return fault == null ? Health.Sensor.OK : Health.Sensor.FAILED;
  }
}

package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.settings.LaserTraits;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.guard.ObstacleMemory;
import naonav.planners.guard.SeenSpace;
import naonav.planners.localize.GaitModel;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * From one tick's readings to the obstacles around the body. It takes two steps, between which the
 * pose is estimated: {@link #read} takes each {@link Sensor}'s evidence, and {@link #place} adds it
 * to the height map around the body.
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

  /**
   * A hit within this share of the guard's margin is more than the sway of a walk through a gap.
   */
  private static final double WELL_WITHIN = 0.6;

  private record Registered(Sensor sensor, Coverage others) {}

  private final BodyHistory history = new BodyHistory();
  private final ReadingRate rate = new ReadingRate();
  private final LaserSensor laser;
  private final SonarSensor sonars = new SonarSensor();
  private final List<Registered> sensors = new ArrayList<>();
  private final List<SensingManoeuvre> manoeuvres = new ArrayList<>();
  private final Coverage coverage = new Coverage();
  private final List<Evidence> evidence = new ArrayList<>();
  private final NearObstacles near = new NearObstacles();
  private final UnseenThings unseen = new UnseenThings(near.map());
  private final ProudEdges edges = new ProudEdges();
  private final ObstacleMemory bumps = new ObstacleMemory(Scan.End.HIT, 0.03, 5);
  private final UprightFaces faces = new UprightFaces(near.map());
  private Observation observation = new Observation(0, List.of(), List.of(), false, false, false);
  private Settings settings;
  private boolean headFree;
  private HeadingAids aids = HeadingAids.NONE;
  private boolean knownFloor;
  private double poseUncertainty;
  private Pose odometry = Pose.ORIGIN;
  private Pose pose = Pose.ORIGIN;
  private Pose placed = Pose.ORIGIN;

  public Senses(Settings settings) {
    this.settings = settings;
    laser = new LaserSensor(settings, history, faces);
    near.configure(settings);
    add(sonars);
    add(laser);
  }

  /** Registers a sensor. Sensors are read, and offered the head, in the order of these calls. */
  @API(status = INTERNAL)
  public void add(Sensor sensor) {
    Coverage others = new Coverage();
    for (Registered earlier : sensors) {
      others.add(earlier.sensor);
      earlier.others.add(sensor);
    }
    sensors.add(new Registered(sensor, others));
    coverage.add(sensor);
    sensor.configure(settings);
    SensingManoeuvre manoeuvre = sensor.manoeuvre();
    if (manoeuvre != null) {
      manoeuvres.add(manoeuvre);
    }
  }

  public void configure(Settings changed) {
    settings = changed;
    near.configure(changed);
    sensors.forEach(each -> each.sensor.configure(changed));
  }

  /** Says whether sensors get to aim the head whenever the robot walks. */
  @API(status = INTERNAL)
  public void headFree(boolean free) {
    headFree = free;
  }

  /**
   * The earlier name of {@link #headFree}.
   *
   * @deprecated use that
   */
  @Deprecated(since = "0.3.0")
  @SuppressWarnings("InlineMeSuggester") // The annotation is no dependency of ours.
  public void expectNods(boolean nods) {
    headFree(nods);
  }

  /** Says what corrects the heading now. */
  @API(status = INTERNAL)
  public void headingHeldBy(HeadingAids now) {
    aids = now;
  }

  /**
   * Says whether the floor just ahead is known to have no wall on it.
   *
   * @param uncertainty that of the pose which it is known by, in metres
   */
  @API(status = INTERNAL)
  public void onKnownFloor(boolean known, double uncertainty) {
    knownFloor = known;
    poseUncertainty = uncertainty;
  }

  boolean onKnownFloor() {
    return knownFloor;
  }

  double poseUncertainty() {
    return poseUncertainty;
  }

  HeadingAids aids() {
    return aids;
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
    history.add(time + readings.age() / 2, odometry, readings);
    rate.update(time);
    faces.begin(pose);
    evidence.clear();
    List<Rays> sweeps = new ArrayList<>(sensors.size());
    List<Cone> cones = new ArrayList<>(2);
    boolean retracted = false;
    for (Registered each : sensors) {
      Evidence saw =
          each.sensor.read(new Sensor.Moment(time, odometry, readings, headFree, each.others));
      evidence.add(saw);
      sweeps.add(saw.rays());
      cones.addAll(saw.cones());
      retracted |= saw.retractsEchoes();
    }
    observation =
        new Observation(time, sweeps, cones, !coverage.covers(Ability.FLOOR), retracted, false);
    faces.pick(laser.rays(), laser.geometry().height());
  }

  /** Maps what was read from a pose, in any frame that never jumps. */
  public void place(Pose smoothPose) {
    pose = smoothPose;
    near.update(pose, observation, evidence, rate.berth());
    double room = settings.get(Body.RADIUS) + WELL_WITHIN * settings.get(Body.MARGIN);
    edges.update(observation.time(), odometry, observation.sweeps(), room, near.all());
    if (!coverage.covers(Ability.SHAPES)) {
      near.seen().unwatched(observation.time());
    }
    allowForDoubt();
    placed = pose;
    observation = observation.withMover(observation.time() - near.seen().lastMotion() < 1);
    bumps.forget(odometry, Double.NEGATIVE_INFINITY, (x, y) -> false);
    bumps.recall(odometry, near.all());
    for (SensingManoeuvre manoeuvre : manoeuvres) {
      manoeuvre.update(this);
    }
  }

  /** Adds to what is around the body the other places where each thing may lie. */
  private void allowForDoubt() {
    boolean bySonar = !coverage.covers(Ability.SHAPES);
    boolean adrift = bySonar ? !aids.measureTurns() : aids.adrift();
    unseen.move(pose.relativeTo(placed), adrift ? aids.doubt() : 0);
    unseen.look(pose, observation, adrift);
    unseen.listen(pose, observation.cones(), near.all(), adrift && bySonar);
    unseen.addTo(near.all(), pose, settings.get(Body.RADIUS));
    if (bySonar) {
      EchoBerth.widen(Math.max(aids.berth(), rate.berth()), near.all());
    }
  }

  /** Notes that the readings were interrupted, by the link or by a change of posture. */
  public void interrupt() {
    sensors.forEach(each -> each.sensor.interrupt());
    history.clear();
    near.interrupt();
    faces.clear();
  }

  /** Drops all memory of the surroundings, because the robot was moved. */
  public void displace() {
    near.clear();
    unseen.clear();
    edges.clear();
    manoeuvres.forEach(SensingManoeuvre::forget);
    bumps.clear();
  }

  /** Drops what the laser has mapped by a wrong pitch, but for what it could not see again. */
  @API(status = INTERNAL)
  public void remap() {
    near.clearButHidden(pose.position());
    manoeuvres.forEach(SensingManoeuvre::forget);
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
    return ifFresh(faces.level());
  }

  /** The same with the beams that end on lower upright faces, such as a sofa's. */
  @API(status = INTERNAL)
  public @Nullable Scan freshFaces() {
    return ifFresh(faces.all());
  }

  private @Nullable Scan ifFresh(Scan scan) {
    return scan.size() >= LEAST_LEVEL_BEAMS && !laser.swung() ? scan : null;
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

  /** The robot's pose in the frame of {@link #seen} and {@link #heights}. */
  public Pose pose() {
    return pose;
  }

  /** Where the body and the head were in the last seconds. */
  @API(status = INTERNAL)
  public BodyHistory history() {
    return history;
  }

  /** How far the laser looks to the left of the body's axis, as far as the floor has shown. */
  @API(status = INTERNAL)
  public GaitModel.Value laserYaw() {
    return laser.geometry().calibration().yaw();
  }

  /** Whether the floor has shown the laser to be mounted beyond what is assumed of any robot. */
  @API(status = INTERNAL)
  public boolean laserUnusual() {
    return laser.geometry().calibration().unusual();
  }

  /** What the floor has shown of how far down the laser looks. */
  @API(status = INTERNAL)
  public GaitModel.Value laserPitch() {
    return laser.geometry().calibration().pitch();
  }

  /** What the floor has shown of the laser's mount and age. */
  @API(status = INTERNAL)
  public LaserTraits laserTraits() {
    return laser.geometry().calibration().traits();
  }

  /** Whether the robot veers unmeasured beside something that it may be unable to hear again. */
  @API(status = INTERNAL)
  public boolean astray() {
    return aids.veersUnchecked() && unseen.underTheCones(pose.position());
  }

  public SeenSpace seen() {
    return near.seen();
  }

  /** What the sensors vouch for at this moment. */
  @API(status = INTERNAL)
  public Coverage coverage() {
    return coverage;
  }

  /** The gaze of the first sensor that needs the head, or null. With no offer, none gets it. */
  @API(status = INTERNAL)
  public @Nullable Gaze gaze(Sensor.@Nullable HeadOffer offer) {
    Gaze gaze = null;
    for (Registered each : sensors) {
      if (offer == null || gaze != null) {
        each.sensor.withoutHead();
      } else {
        gaze = each.sensor.gaze(offer);
      }
    }
    return gaze;
  }

  /** The movements that sensors may need from the body. */
  @API(status = INTERNAL)
  public List<SensingManoeuvre> manoeuvres() {
    return manoeuvres;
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
    for (Registered each : sensors) {
      clear = Math.min(clear, each.sensor.clearAhead());
    }
    return clear;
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

  /** Whether the robot sees enough to walk. Nothing stands in for a sensor that has seen a drop. */
  public boolean canSee() {
    return coverage.watchesTheWay() && !(coverage.impaired() && near.sawDrop());
  }

  public Health.Sensor laserHealth() {
    return laser.health();
  }

  public Health.Sensor leftSonarHealth() {
    return sonars.health(true);
  }

  public Health.Sensor rightSonarHealth() {
    return sonars.health(false);
  }

  /** Adds the names of the sensor faults that hold now, the last registered sensor's first. */
  public void addFaults(List<String> faults) {
    for (int i = sensors.size() - 1; i >= 0; i--) {
      sensors.get(i).sensor.addFaults(faults);
    }
  }
}

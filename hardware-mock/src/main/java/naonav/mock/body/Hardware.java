package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vicinity;
import org.apiguardian.api.API;

/** The whole physical robot in its world, moved on by {@link #step} every 20 ms. */
public final class Hardware {
  /** A lying body's pitch. Short of a right angle, because its shoulders are raised. */
  private static final double PRONE_PITCH = 1.4;

  /** How high the sensors are when the robot is not upright. */
  private static final double PRONE_SENSOR_HEIGHT = 0.12;

  /** A standing robot topples when a leg joint is driven this far out of its posture. */
  private static final double TOPPLING_ANGLE = 0.5;

  private static final double CAMERA_HEIGHT = 0.5;

  private final MockSettings settings;
  private final VirtualClock clock = new VirtualClock();
  private final ActiveFaults faults = new ActiveFaults();
  private final Servos servos = new Servos();
  private final ProneChain chain = new ProneChain();
  private final JointHealth health;
  private final SplittableRandom mishaps;
  private final Vicinity vicinity;
  private final Postures postures;
  private final WalkEngine walk;
  private final FootSlip slip;
  private final Crowd crowd;
  private final Hull hull;
  private final Hokuyo laser;
  private final SonarPair sonars;
  private final double crawlGrip;
  private final double crawlVeer;
  private final int laserPhase;
  private long steps;
  private int falls;
  private boolean sunk;

  public Hardware(Scenario scenario, long seed) {
    settings = scenario.mock();
    SplittableRandom random = new SplittableRandom(seed).split();
    SplittableRandom extras = new SplittableRandom(seed ^ 0x1AB5EEDL).split();
    mishaps = extras.split();
    health = new JointHealth(settings, faults, servos);
    vicinity = new Vicinity(scenario.world(), Hokuyo.MAX_MILLIMETRES / 1e3);
    postures = new Postures(servos, clock, faults, settings);
    postures.assume(
        switch (settings.word(Knob.POSTURE)) {
          case "standing" -> NamedPosture.STAND_INIT;
          case "lying" -> NamedPosture.LYING_BELLY;
          default -> NamedPosture.CROUCH;
        });
    servos.stiffen(Motor.ALL, settings.is(Knob.POSTURE, "rest") ? 0 : 1);
    Placement odometry =
        new Placement(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-3, 3));
    walk = new WalkEngine(settings.number(Knob.WALK_DELAY), odometry);
    slip = new FootSlip(settings, random.split());
    crowd = new Crowd(scenario.movers(), settings.number(Knob.MOVER_GAP));
    hull = new Hull(scenario, scenario.start(seed), postures.carriage(), vicinity, crowd);
    sonars = new SonarPair(settings, faults, vicinity, random.split(), extras.split());
    crawlGrip = 1 - settings.number(Knob.CRAWL_SLIP) * random.nextDouble(0.5, 1.5);
    crawlVeer = settings.radians(Knob.CRAWL_VEER) * random.nextDouble(-1, 1);
    laserPhase = random.nextInt(5);
    laser = new Hokuyo(settings, vicinity, random.nextLong(), laserView());
  }

  /** Moves everything on by one step of the clock. */
  public void step() {
    health.pass(VirtualClock.STEP);
    if (servos.legLimp()) {
      giveWay();
    }
    boolean jointsMoved = servos.step();
    if (walk.isActive() && !canWalk()) {
      walk.kill();
    }
    Twist velocity = walk.step();
    Placement next = velocity.isStill() ? hull.pose() : slip.apply(hull.pose(), velocity);
    if (postures.reached() != NamedPosture.LYING_BELLY || postures.carriage() != Carriage.CRAWL) {
      chain.lift();
    } else if (jointsMoved) {
      double pull = crawlGrip * chain.advance(servos);
      next = pull == 0 ? next : next.swept(pull, 0, crawlVeer * pull);
    }
    if (jointsMoved && onGround() && postures.departure(true) > TOPPLING_ANGLE) {
      fall();
    }
    crowd.step(hull::clearance);
    hull.step(next, postures.carriage());
    // The laser keeps its own time, so a scan is up to 80 ms old when the sonars are fresh.
    if (++steps % 5 == laserPhase) {
      laser.expose(laserView());
    }
  }

  /** Whether NAOqi's protections let a walk go on. */
  public boolean canWalk() {
    return onGround()
        && servos.legsStiff()
        && !postures.isChanging()
        && !faults.has(FaultKind.WALK_VETO);
  }

  /** Whether the feet carry the robot. */
  public boolean onGround() {
    return postures.onFeet() && !faults.has(FaultKind.PICKED_UP);
  }

  /** Ends the walk and goes to a posture, at a speed from 0 to 1. */
  public CompletableFuture<Boolean> goTo(NamedPosture posture, double speed) {
    walk.kill();
    return postures.goTo(posture, speed);
  }

  /**
   * Ends the walk and goes to a posture, at a speed from 0 to 1.
   *
   * @deprecated Use {@link #goTo(NamedPosture, double)}.
   */
  @Deprecated(since = "0.2.0")
  public CompletableFuture<Boolean> goTo(Stance stance, double speed) {
    return goTo(stance.posture(), speed);
  }

  /** The legs no longer carry the robot. That is harmless only in a crouch or off the feet. */
  public void giveWay() {
    if (onGround() && postures.reached() != NamedPosture.CROUCH) {
      sunk = true;
      if (settings.is(Knob.SINKING, "falls")) {
        knockOver();
      } else {
        goLimp();
      }
    }
  }

  /** Falls over through no fault of the controller's. */
  public void knockOver() {
    if (postures.carriage() != Carriage.CRAWL) {
      fall();
      hull.fell();
    }
  }

  /** Topples on to its back; the fall manager then cuts the motors. */
  private void fall() {
    falls++;
    goLimp();
    postures.assume(NamedPosture.LYING_BACK);
  }

  /** Cuts the motors. A robot on its feet sinks into a crouch. */
  public void goLimp() {
    walk.kill();
    postures.interrupt();
    servos.release(Motor.ALL);
    servos.stiffen(Motor.ALL, 0);
    if (postures.onFeet()) {
      postures.assume(NamedPosture.CROUCH);
    }
  }

  /** What the death of NAOqi does to the body. */
  public void reboot() {
    goLimp();
    walk.resetOdometry();
  }

  /** Drops something 5 cm tall just ahead of the feet. Running the result picks it up. */
  public Runnable dropLowObstacle() {
    return dropAhead(0.06, 0.05, 0.15);
  }

  /** Stands something under the laser's plane very close ahead. Running the result removes it. */
  public Runnable dropObject() {
    return dropAhead(
        settings.number(Knob.OBJECT_WIDTH) / 2,
        settings.number(Knob.OBJECT_HEIGHT),
        settings.between(Knob.OBJECT_GAP_MIN, Knob.OBJECT_GAP_MAX, mishaps));
  }

  private Runnable dropAhead(double radius, double height, double gap) {
    Placement spot = hull.pose().moved(settings.number(Knob.BODY_RADIUS) + radius + gap, 0, 0);
    Piece piece = Piece.cylinder(spot.x(), spot.y(), radius, 0, height);
    return hull.clearance(piece) > 0 ? crowd.drop(piece) : () -> {};
  }

  /** The torso's pitch, positive when it leans forward. */
  public double pitch() {
    return switch (postures.carriage()) {
      case WALK -> 0;
      case TRANSITION -> PRONE_PITCH / 2;
      case CRAWL -> postures.reached() == NamedPosture.LYING_BACK ? -PRONE_PITCH : PRONE_PITCH;
    };
  }

  /** The true distance to the nearest thing in one sonar's cone: the floor, if it faces that. */
  public double echo(boolean left) {
    if (postures.carriage() == Carriage.WALK) {
      return sonars.echo(torso(), left, crowd.pieces());
    }
    return pitch() > 0 ? PRONE_SENSOR_HEIGHT : Double.POSITIVE_INFINITY;
  }

  /** Fires one sonar. */
  public float ping(boolean left) {
    return pingAll(left)[0];
  }

  /** Fires one sonar, and gives all {@link SonarPair#ECHOES} values of the reading. */
  public float[] pingAll(boolean left) {
    return sonars.report(echo(left), left, postures.carriage() == Carriage.WALK);
  }

  /** The camera's place and the direction in which it looks. */
  public Placement camera() {
    return torso().moved(0, 0, servos.angle(Motor.HEAD_YAW));
  }

  public double cameraHeight() {
    return CAMERA_HEIGHT;
  }

  /** Whether no solid stands between the camera and a point of the floor. */
  public boolean inSight(Placement point) {
    Placement eye = camera();
    double distance = eye.distanceTo(point.x(), point.y());
    double dirX = (point.x() - eye.x()) / distance;
    double dirY = (point.y() - eye.y()) / distance;
    vicinity.centreOn(eye.x(), eye.y());
    return Stream.concat(
            crowd.pieces().stream(), IntStream.range(0, vicinity.size()).mapToObj(vicinity::piece))
        .noneMatch(
            piece -> {
              double hit = piece.hit(eye.x(), eye.y(), dirX, dirY);
              return hit < distance && piece.spans(CAMERA_HEIGHT * (1 - hit / distance));
            });
  }

  private Placement torso() {
    double sway = walk.sway();
    return hull.pose()
        .moved(0, sway * settings.number(Knob.SWAY_SIDE), sway * settings.radians(Knob.SWAY_YAW));
  }

  private Hokuyo.View laserView() {
    boolean head = settings.is(Knob.LASER_MOUNT, "head");
    double height = settings.number(head ? Knob.LASER_HEIGHT : Knob.WAIST_HEIGHT);
    double pitch = pitch() + (head ? servos.angle(Motor.HEAD_PITCH) : 0);
    return new Hokuyo.View(
        head ? camera() : torso().moved(settings.number(Knob.WAIST_FORWARD), 0, 0),
        postures.carriage() == Carriage.WALK ? height : PRONE_SENSOR_HEIGHT,
        StepLimits.clamp(pitch, -PRONE_PITCH, PRONE_PITCH),
        crowd.pieces());
  }

  public Truth truth() {
    return hull.truth(clock.now(), servos, sunk, walk.reflexOn());
  }

  public int falls() {
    return falls;
  }

  public MockSettings settings() {
    return settings;
  }

  public VirtualClock clock() {
    return clock;
  }

  public ActiveFaults faults() {
    return faults;
  }

  public Servos servos() {
    return servos;
  }

  @API(status = INTERNAL)
  public JointHealth health() {
    return health;
  }

  public Postures postures() {
    return postures;
  }

  public WalkEngine walk() {
    return walk;
  }

  public Hull hull() {
    return hull;
  }

  public Hokuyo laser() {
    return laser;
  }
}

package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Frame3d;
import naonav.mock.world.LineOfSight;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.mock.world.Vector3d;
import naonav.mock.world.Vicinity;
import naonav.mock.world.World;
import org.apiguardian.api.API;

/** The whole physical robot in its world, moved on by {@link #step} every 20 ms. */
public final class Hardware {

  /** A standing robot topples when a leg joint is driven this far out of its posture. */
  private static final double TOPPLING_ANGLE = 0.5;

  private static final double CAMERA_HEIGHT = 0.5;

  private final MockSettings settings;
  private final VirtualClock clock = new VirtualClock();
  private final ActiveFaults faults = new ActiveFaults();
  private final Servos servos = new Servos();
  private final ProneChain chain = new ProneChain();
  private final JointHealth health;
  private final Mishaps mishaps;
  private final SensorMounts mounts;
  private final Tilt tilt;
  private final InertialUnit inertial;
  private final Gyro gyro;
  private final Gyro rollGyro;
  private final NeckMotors neck;
  private final JointPlay headYaw;
  private final JointPlay headPitch;
  private final Scenario scenario;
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
    settings = scenario.mock().forRun(scenario.name(), seed);
    SplittableRandom random = new SplittableRandom(seed).split();
    SplittableRandom extras = new SplittableRandom(seed ^ 0x1AB5EEDL).split();
    mounts = new SensorMounts(settings);
    tilt = new Tilt(settings, extras.split());
    neck = new NeckMotors(settings, servos, faults);
    headYaw =
        new JointPlay(settings.radians(Knob.HEAD_YAW_OFFSET), settings.radians(Knob.HEAD_YAW_PLAY));
    headPitch =
        new JointPlay(
            settings.radians(Knob.HEAD_PITCH_OFFSET), settings.radians(Knob.HEAD_PITCH_PLAY));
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
    walk = new WalkEngine(settings, odometry);
    slip = new FootSlip(settings, random.split());
    crowd = new Crowd(scenario.movers(), settings.number(Knob.MOVER_GAP));
    hull = new Hull(scenario, scenario.start(seed), postures.carriage(), vicinity, crowd);
    Vicinity audible =
        settings.is(Knob.SONAR_MAP_WALLS, "faces") && scenario.world().plan() != null
            ? new Vicinity(scenario.world().withSmoothWalls(), SonarPair.REACH + 0.5)
            : vicinity;
    sonars = new SonarPair(settings, faults, audible, random.split(), extras.split());
    double slipping = settings.number(Knob.CRAWL_SLIP) * random.nextDouble(0.5, 1.5);
    crawlVeer = settings.radians(Knob.CRAWL_VEER) * random.nextDouble(-1, 1);
    laserPhase = random.nextInt(5);
    laser = new Hokuyo(settings, vicinity, mounts, random.nextLong(), bodyPose());
    mishaps = new Mishaps(scenario, hull, crowd, extras.split());
    inertial = new InertialUnit(settings, extras.split(), bodyPose());
    gyro = new Gyro(settings, extras.split(), bodyPose(), true);
    this.scenario = scenario;
    rollGyro = new Gyro(settings, extras.split(), bodyPose(), false);
    crawlGrip =
        settings.number(Knob.CRAWL_GAIN)
            * (1 - slipping)
            * (1 + settings.number(Knob.CRAWL_SPREAD) * extras.nextDouble(-1, 1));
  }

  /** Moves everything on by one step of the clock. */
  public void step() {
    health.pass(VirtualClock.STEP);
    if (servos.legLimp()) {
      giveWay();
    }
    neck.beforeMotors();
    boolean jointsMoved = servos.step();
    neck.afterMotors();
    if (walk.isActive() && !canWalk()) {
      walk.kill();
    }
    double stepsBefore = walk.stepsTaken();
    Twist velocity = walk.step().times(walk.surge());
    tilt.step(walk);
    Placement next =
        velocity.isStill()
            ? hull.pose()
            : slip.apply(hull.pose(), velocity, walk.stepsTaken() - stepsBefore, clock.now());
    if (postures.reached() != NamedPosture.LYING_BELLY || postures.carriage() != Carriage.CRAWL) {
      chain.lift();
    } else if (jointsMoved) {
      double pull = (faults.has(FaultKind.CRAWL_STUCK) ? 0 : 1) * crawlGrip * chain.advance(servos);
      next =
          pull == 0
              ? next
              : next.swept(pull, 0, (crawlVeer + ProneChain.bend(servos, pull > 0)) * pull);
    }
    if (jointsMoved && onGround() && postures.departure(true) > TOPPLING_ANGLE) {
      fall();
    }
    crowd.step(hull::clearance);
    hull.step(next, postures.carriage());
    BodyPose body = bodyPose();
    inertial.measure(body);
    gyro.measure(body);
    rollGyro.measure(body);
    laser.follow(body);
    // The laser keeps its own time, so a scan is up to 80 ms old when the sonars are fresh.
    if (scansDue(steps + 1) > scansDue(steps)) {
      laser.expose(crowd.pieces());
    }
    steps++;
  }

  private double scansDue(long step) {
    return Math.floor(
        (step - laserPhase) * VirtualClock.STEP * settings.number(Knob.LASER_RATE) + 1e-6);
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
    return postures.onFeet() && !faults.has(FaultKind.PICKED_UP) && !faults.has(FaultKind.CARRIED);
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

  /** Takes the robot to a place in so many seconds. Odometry notices nothing; the gyro does. */
  @API(status = INTERNAL)
  public void carry(Placement place, double seconds) {
    gyro.lifted(hull.pose().view(place).theta(), seconds);
    clock.after(seconds, () -> putDown(place));
  }

  /** Whoever carries the robot holds it for as long as someone stands in its place. */
  private void putDown(Placement place) {
    if (mishaps.isVacant(place)) {
      gyro.putDown(hull.pose().view(place).theta());
      hull.carryTo(place);
      return;
    }
    faults.begin(FaultKind.CARRIED);
    clock.after(
        VirtualClock.STEP,
        () -> {
          faults.end(FaultKind.CARRIED);
          putDown(place);
        });
  }

  /** Lets the people hear the robot speak. */
  @API(status = INTERNAL)
  public void speak() {
    crowd.standAside(settings.number(Knob.MOVER_COURTESY));
  }

  /** Drops something 5 cm tall just ahead of the feet. Running the result picks it up. */
  public Runnable dropLowObstacle() {
    return mishaps.dropAhead(0.06, 0.05, 0.15);
  }

  /** The torso's pitch, positive when it leans forward. */
  public double pitch() {
    return switch (postures.carriage()) {
      case WALK -> tilt.pitch();
      case TRANSITION -> SensorMounts.PRONE_PITCH / 2;
      case CRAWL ->
          (postures.reached() == NamedPosture.LYING_BACK ? -1 : 1) * SensorMounts.PRONE_PITCH;
    };
  }

  /** The true distance to the nearest thing in one sonar's cone: the floor, if it faces that. */
  public double echo(boolean left) {
    if (postures.carriage() == Carriage.WALK) {
      return sonars.echo(mounts.sonar(bodyPose(), left), crowd.pieces());
    }
    return pitch() > 0 ? SensorMounts.PRONE_HEIGHT : Double.POSITIVE_INFINITY;
  }

  /** Fires one sonar. */
  public float ping(boolean left) {
    return pingAll(left)[0];
  }

  /** Fires one sonar, and gives all {@link SonarPair#ECHOES} values of the reading. */
  public float[] pingAll(boolean left) {
    if (postures.carriage() != Carriage.WALK) {
      return sonars.report(echo(left), left, null);
    }
    Frame3d sonar = mounts.sonar(bodyPose(), left);
    return sonars.report(sonars.echo(sonar, crowd.pieces()), left, sonar);
  }

  /** The camera's place and the direction in which it looks. */
  public Placement camera() {
    return bodyPose().underTorso().moved(0, 0, servos.angle(Motor.HEAD_YAW));
  }

  public double cameraHeight() {
    return CAMERA_HEIGHT;
  }

  /** Whether no solid stands between the camera and a point of the floor. */
  public boolean inSight(Placement point) {
    Placement eye = camera();
    return inSight(
        new Vector3d(eye.x(), eye.y(), CAMERA_HEIGHT), new Vector3d(point.x(), point.y(), 0));
  }

  /** Whether no solid stands between two points. */
  @API(status = INTERNAL)
  public boolean inSight(Vector3d eye, Vector3d point) {
    return new LineOfSight(eye, point).isClear(vicinity, crowd.pieces());
  }

  @API(status = INTERNAL)
  public BodyPose bodyPose() {
    double sway = walk.sway();
    return new BodyPose(
        hull.pose(),
        postures.carriage() == Carriage.WALK,
        sway * settings.number(Knob.SWAY_SIDE),
        sway * settings.radians(Knob.SWAY_YAW),
        tilt.roll(),
        pitch(),
        headYaw.follow(servos.angle(Motor.HEAD_YAW)),
        headPitch.follow(servos.angle(Motor.HEAD_PITCH)));
  }

  public Truth truth() {
    return hull.truth(clock.now(), bodyPose(), neck, servos.allLimp(), sunk, walk.reflexOn());
  }

  /** The turn to the left that odometry now misses in each footstep, in radians. */
  @API(status = INTERNAL)
  public double veerPerStep() {
    return slip.veerPerStep(clock.now());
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

  @API(status = INTERNAL)
  public Mishaps mishaps() {
    return mishaps;
  }

  @API(status = INTERNAL)
  public InertialUnit inertial() {
    return inertial;
  }

  @API(status = INTERNAL)
  public Gyro gyro() {
    return gyro;
  }

  @API(status = INTERNAL)
  public Gyro rollGyro() {
    return rollGyro;
  }

  @API(status = INTERNAL)
  public SensorMounts mounts() {
    return mounts;
  }

  @API(status = INTERNAL)
  public World world() {
    return scenario.world();
  }

  @API(status = INTERNAL)
  public Scenario scenario() {
    return scenario;
  }

  /** The people, and the things that were dropped, as a list that does not change. */
  @API(status = INTERNAL)
  public List<Piece> moving() {
    return crowd.pieces();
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

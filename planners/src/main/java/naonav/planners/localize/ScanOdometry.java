package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The local estimate: odometry corrected by the gyro, by a compass, and by matching each scan to
 * the surfaces seen before. It needs no map and none of those sensors, and its pose never jumps. It
 * forgets what it has not seen for some way, and leaves it to loop closure to recognize a place
 * that it comes back to.
 */
public final class ScanOdometry {
  /**
   * A robot that has stood for this many ticks has stopped swaying, and matches one scan in so
   * many.
   */
  private static final int SETTLED = 20;

  /** After so many ticks with no scan, the laser no longer holds the pose. */
  private static final int BLIND = 40;

  /** The drift that matching leaves, as standard deviations after a metre or a radian. */
  private static final OdometryNoise MATCHED = new OdometryNoise(0.009, 0.0025);

  private final PoseFilter filter;
  private final YawGyro gyro;

  /** Each is made when its sensor first has something to say. */
  private @Nullable ScanTracker scans;

  private @Nullable CameraStates camera;
  private @Nullable TurnLoops loops;
  private Pose pose;
  private Estimate step = Estimate.STILL;

  /** The error that the steps so far add up to. */
  private Covariance charged = Covariance.ZERO;

  /** Whether the pose is that of the last scan, sway included. */
  private boolean swayed;

  private GaitModel.Value laserYaw;
  private double walked;
  private long stillTicks = SETTLED - 1;
  private long blindTicks;
  private long looseTicks = BLIND;
  private boolean doubted;

  /**
   * Whether the correction that is due comes from the gait alone, and so concerns the way behind.
   */
  private boolean hindsight;

  public ScanOdometry(Pose start, OdometryNoise noise) {
    this(start, noise, GaitModel.PLAIN, 0);
  }

  /**
   * Starts with what is known of the robot.
   *
   * @param gyroWander how far the gyro's bias may change in a second, in rad/s
   */
  @API(status = INTERNAL)
  public ScanOdometry(Pose start, OdometryNoise noise, GaitModel known, double gyroWander) {
    filter = new PoseFilter(start, noise, known, gyroWander);
    gyro = new YawGyro(filter, known.gyroSign());
    laserYaw = known.value(Trait.LASER_YAW);
    pose = start;
  }

  /**
   * Takes one tick's motion and scan. With a scan, the pose is the one that it was taken from, sway
   * included.
   */
  public Pose update(Pose motion, @Nullable Scan laser) {
    return update(Odometry.of(motion), laser);
  }

  /** The same with all that the robot reports of its movement. */
  @API(status = INTERNAL)
  public Pose update(Odometry odometry, @Nullable Scan laser) {
    Pose before = pose;
    Pose feet = filter.pose();
    Pose motion = filter.predict(odometry);
    Pose predicted = filter.pose();
    if (scans != null) {
      scans.frames().carry(predicted.x() - feet.x(), predicted.y() - feet.y());
      filter.widenDrift(MATCHED.covariance(motion));
    }
    gyro.update(odometry, motion.theta());
    stillTicks = Odometry.isNone(motion) && !doubted ? stillTicks + 1 : 0;
    walked += OdometryNoise.length(motion);
    if (stillTicks <= SETTLED || stillTicks % SETTLED == 0 || scans == null) {
      look(laser, motion);
    }
    // With no surfaces to hold the heading, it takes what the gyro and the compass say.
    boolean adrift = scans == null || scans.frames().maps().isEmpty();
    if (adrift) {
      filter.anchor();
    }
    Pose learned = filter.drift().takeMean();
    double turn = adrift && !hindsight ? learned.theta() : 0;
    hindsight = false;
    filter.moveTo(turned(filter.pose(), turn));
    filter.pulled(filter.pose().relativeTo(predicted), motion);
    pose = swayed && scans != null ? scans.frames().sensor() : filter.pose();
    Pose inWorld =
        new Pose(
            pose.x() + learned.x(), pose.y() + learned.y(), pose.theta() + learned.theta() - turn);
    Covariance error = inWorld();
    Covariance gathered =
        error.plus(charged.carried(pose.x() - before.x(), pose.y() - before.y()).times(-1));
    step = new Estimate(inWorld.relativeTo(before), gathered.turned(-before.theta()));
    charged = error;
    return pose;
  }

  /**
   * The motion that the last update found, with what it adds to the error of the pose in the world.
   * Learning a trait also corrects the way behind, so that may be less than nothing in a direction.
   */
  public Estimate step() {
    return step;
  }

  /** Says that the pose has been found anew by a landmark, so that its drift counts from here. */
  public void placed() {
    filter.drift().reset(0, 0);
    charged = inWorld();
  }

  /**
   * Says that the pose in the world, to which the steps were added, has been corrected.
   *
   * @param teaches whether the gait is learned from it, as it should be unless a scan brought it
   */
  @API(status = INTERNAL)
  public void corrected(Estimate before, Estimate after, boolean teaches) {
    if (scans != null && blindTicks > BLIND) {
      scans.frames().anchorToBody();
    }
    double angle = pose.theta() - before.pose().theta();
    Pose shift = new Pose(0, 0, pose.theta()).compose(after.pose().relativeTo(before.pose()));
    filter.follow(
        new Pose(shift.x(), shift.y(), Angles.wrap(shift.theta() - pose.theta())),
        before.covariance().turned(angle),
        after.covariance().turned(angle),
        teaches);
    charged = inWorld();
  }

  /**
   * Has no effect.
   *
   * @deprecated The gyro is one of this filter's own measurements.
   */
  @Deprecated(since = "0.3.0")
  public void withGyro(boolean works) {}

  /** Forgets what has been learned of the robot, and starts from this. */
  @API(status = INTERNAL)
  public void assume(GaitModel known) {
    loops = null;
    filter.assume(known);
    gyro.assume(known.gyroSign());
    laserYaw = known.value(Trait.LASER_YAW);
    if (scans != null) {
      filter.assume(Trait.LASER_YAW, laserYaw.mean(), laserYaw.sigma());
    }
  }

  /** Whether a yaw gyro corrects the heading. */
  @API(status = INTERNAL)
  public boolean hasGyro() {
    return gyro.works();
  }

  /** Whether a scan has lately corrected the heading. */
  @API(status = INTERNAL)
  public boolean hasWalls() {
    return looseTicks < BLIND;
  }

  /** What has been learned of the robot. */
  @API(status = INTERNAL)
  public GaitModel gait() {
    return filter.traits().withGyroSign(gyro.sign());
  }

  /** The same for the next run. If no scan has come, the laser's yaw is as it was at the start. */
  @API(status = INTERNAL)
  public GaitModel gaitToKeep() {
    GaitModel.Value yaw = scans == null ? laserYaw : filter.trait(Trait.LASER_YAW);
    GaitModel gait = loops == null ? gait() : loops.asUnsureAsBefore(gait());
    return gait.with(Trait.LASER_YAW, yaw.mean(), yaw.sigma());
  }

  /**
   * Takes what something other than the walk has shown of the laser's yaw, all told. It counts if
   * it is surer than what was known before.
   */
  @API(status = INTERNAL)
  public void laserYaw(GaitModel.Value known) {
    if (known.sigma() < laserYaw.sigma()) {
      if (scans != null) {
        filter.revise(Trait.LASER_YAW, laserYaw, known);
      }
      laserYaw = known;
    }
  }

  /** Takes a measurement of a trait, whose error has nothing to do with any before it. */
  @API(status = INTERNAL)
  public void learn(Trait trait, double value, double sigma) {
    filter.measure(trait, value, sigma);
  }

  /**
   * Takes a stretch of stepping that truly added up to no turn, and tells whether it was believed.
   * The local pose stays as it is.
   */
  @API(status = INTERNAL)
  public boolean learn(Stepping loop, double sigma) {
    loops = loops == null ? new TurnLoops(filter) : loops;
    hindsight = true;
    return loops.take(loop, sigma);
  }

  /** Whether such loops speak against odometry. */
  @API(status = INTERNAL)
  public boolean veersByLoops() {
    return loops != null && loops.suspicious();
  }

  /** Says that something better than such loops measures the turns now. */
  @API(status = INTERNAL)
  public void endLoops() {
    loops = null;
  }

  /**
   * The standard deviation of what odometry misses of a tick's turn, as it adds up over turns to
   * and fro. There the error that both directions share cancels.
   */
  @API(status = INTERNAL)
  public double turnDoubt(Odometry odometry) {
    double half = Math.abs(odometry.motion().theta()) / 2;
    Stepping stepping = new Stepping(half, half, odometry.steps());
    KalmanState state = filter.withError(stepping);
    double variance = state.spread();
    state.discard();
    double suspected = loops == null ? 0 : loops.suspected(stepping);
    return Math.sqrt(Math.max(0, variance) + suspected * suspected);
  }

  /** The states through which a camera corrects this estimate, and its drift in the world. */
  @API(status = INTERNAL)
  public CameraStates camera() {
    camera = camera == null ? new CameraStates(filter) : camera;
    return camera;
  }

  /** Says that the heading can no longer be counted from any picture so far. */
  @API(status = INTERNAL)
  public void forgetKeyFrames() {
    if (camera != null) {
      camera.forgetKeyFrames();
    }
  }

  /** Takes what one source now says of a trait, all told, in the place of what it said before. */
  @API(status = INTERNAL)
  public void revise(Trait trait, GaitModel.Value before, GaitModel.Value now) {
    if (!now.equals(before)) {
      filter.revise(trait, before, now);
    }
  }

  /**
   * Counts as drift whatever error the pose in the world has besides, such as that of a pose which
   * was given, so that the landmarks of {@link #camera} can correct that too.
   */
  @API(status = INTERNAL)
  public void adopt(Estimate inWorld) {
    Covariance whole = inWorld.covariance().turned(pose.theta() - inWorld.pose().theta());
    Covariance more = whole.plus(charged.times(-1)).positive();
    filter.widenDrift(more);
    charged = charged.plus(more);
  }

  private static Pose turned(Pose pose, double angle) {
    return angle == 0 ? pose : new Pose(pose.x(), pose.y(), Angles.wrap(pose.theta() + angle));
  }

  /** The share of the last scan that lay on surfaces seen before. */
  public double fit() {
    return scans == null ? 0 : scans.fit();
  }

  /** Drops the surfaces seen so far, so that no scan from elsewhere is matched to their like. */
  @API(status = INTERNAL)
  public void forgetSurfaces() {
    if (scans != null) {
      scans.frames().clear();
    }
  }

  /** Says that the robot moved in a way that odometry missed, by about this much. */
  public void doubt(double metres, double radians) {
    filter.widen(metres * metres, radians * radians);
    doubted = true;
  }

  /** Says that the robot went farther or less far ahead than odometry says, by about this much. */
  @API(status = INTERNAL)
  public void doubtAhead(double metres) {
    filter.widenAhead(metres * metres);
  }

  private void look(@Nullable Scan laser, Pose motion) {
    swayed = laser != null;
    blindTicks = laser == null ? blindTicks + 1 : 0;
    looseTicks++;
    if (laser != null) {
      if (scans == null) {
        filter.assume(Trait.LASER_YAW, laserYaw.mean(), laserYaw.sigma());
        scans = new ScanTracker(filter);
      }
      scans.track(laser, motion, walked, stillTicks >= SETTLED, doubted);
      looseTicks = scans.heldHeading() ? 0 : looseTicks;
      endLoops();
      doubted = false;
    }
  }

  /** The error of the pose in the world. */
  private Covariance inWorld() {
    return swayed && scans != null
        ? scans.frames().inWorld()
        : PoseStates.covariance(1, filter.body(), filter.drift());
  }
}

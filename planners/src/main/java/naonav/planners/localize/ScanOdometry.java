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
 *
 * <p>A surface is only remembered once it has been seen at the same place twice, some ticks apart,
 * so a walking person does not drag the estimate along.
 */
public final class ScanOdometry {
  /** About 2 km of wall, in half a megabyte. */
  private static final int REMEMBERED = 16_384;

  /** A surface is forgotten after this many metres of walking without a sight of it. */
  private static final double SPAN = 12;

  /** Scans between two looks for new surfaces. */
  private static final int LEARN_EVERY = 5;

  /** The body sways to and fro once in two steps. */
  private static final int SCANS_PER_SWAY = 8;

  /**
   * A robot that has stood for this many ticks has stopped swaying, and matches one scan in so
   * many.
   */
  private static final int SETTLED = 20;

  /** A patch is new if the nearest like it is this many metres along, or this many out. */
  private static final double NEW_ALONG = 0.09;

  private static final double NEW_OUT = 0.12;

  /**
   * Old patches hold the drift down, so only a view with this many times less variance replaces
   * one.
   */
  private static final double FAR_BETTER = 6;

  /** After a doubted move, a scan that fits worse than this is from somewhere else. */
  private static final double LEAST_FIT = 0.25;

  /** After a single step of this many metres or radians, what is seen may not be seen twice. */
  private static final double STRIDE = 0.15;

  /** How far off a long step may be in which a wheel or a foot slipped. */
  private static final Covariance SLIP = Covariance.of(0.35, 0.25);

  /** A scan that fits this well is not tried as a slip. */
  private static final double GOOD_FIT = 0.8;

  /**
   * A step of this many metres, or twice the radians, is more than a walking NAO takes in a tick.
   */
  private static final double BRISK = 0.04;

  /** A scan whose fit is under this share of the last one's is tried as a slip. */
  private static final double SUDDEN = 0.5;

  /** A slip that odometry gave no cause to expect needs so many patches: a few fit anywhere. */
  private static final int SLIP_WITNESSES = 15;

  /** The variance that a tick adds even to a robot that stands: it may be nudged. */
  private static final double NUDGE = 1e-7;

  /** The drift that matching leaves, as standard deviations after a metre or a radian. */
  private static final OdometryNoise MATCHED = new OdometryNoise(0.012, 0.0035);

  private final PoseFilter filter;
  private final YawGyro gyro;
  private final HiddenMotions hidden;
  private final ScanMatcher matcher = new ScanMatcher();
  private final PatchMap surfaces = new PatchMap(REMEMBERED);
  private final PatchMap lastLooks = new PatchMap(2 * ScanMatcher.MOST_PATCHES);
  private final Pairing pair = new Pairing();
  private final Patches seen = new Patches(ScanMatcher.MOST_PATCHES);

  private @Nullable CameraStates camera;
  private Pose pose;
  private Estimate step = Estimate.STILL;

  /** The error that the steps so far add up to. */
  private Covariance charged = Covariance.ZERO;

  private GaitModel.Value laserYaw;
  private double walked;
  private double lastFit;
  private long stillTicks;
  private long scans;
  private boolean doubted;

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
    hidden = new HiddenMotions(filter, surfaces);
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
    Pose motion = filter.predict(odometry);
    Pose predicted = filter.pose();
    gyro.update(odometry, motion.theta());
    boolean still = Odometry.isNone(motion);
    stillTicks = still && !doubted ? stillTicks + 1 : 0;
    walked += OdometryNoise.length(motion);
    boolean idle = stillTicks > SETTLED && stillTicks % SETTLED != 0;
    if (laser != null && !idle) {
      if (scans == 0) {
        filter.assume(Trait.LASER_YAW, laserYaw.mean(), laserYaw.sigma());
      }
      pose = match(laser, motion, still);
    } else if (scans == 0) {
      hidden.forgetAll();
    } else if (!idle) {
      hidden.blind();
    }
    // Nothing holds a heading that no scan shows, so it takes what the gyro and the compass say.
    Pose learned = filter.takeDrift();
    double turn = learned.theta() * hidden.projection().tt();
    filter.moveTo(turned(filter.pose(), turn));
    pose = scans > 0 && (idle || laser != null) ? turned(pose, turn) : filter.pose();
    Pose inWorld =
        new Pose(
            pose.x() + learned.x(), pose.y() + learned.y(), pose.theta() + learned.theta() - turn);
    filter.pulled(filter.pose().relativeTo(predicted), motion);
    if (scans > 0) {
      filter.drift(MATCHED.covariance(motion));
    }
    Covariance drift = filter.driftCovariance(hidden.projection());
    Covariance gathered =
        drift.plus(charged.carried(pose.x() - before.x(), pose.y() - before.y()).times(-1));
    step = new Estimate(inWorld.relativeTo(before), gathered.turned(-before.theta()));
    charged = drift;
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
    filter.placed();
    charged = filter.driftCovariance(hidden.projection());
  }

  /**
   * Says that the pose in the world, to which the steps were added, has been corrected.
   *
   * @param teaches whether the gait is learned from it, as it should be unless a scan brought it
   */
  @API(status = INTERNAL)
  public void corrected(Estimate before, Estimate after, boolean teaches) {
    hidden.settle();
    double angle = pose.theta() - before.pose().theta();
    Pose shift = new Pose(0, 0, pose.theta()).compose(after.pose().relativeTo(before.pose()));
    filter.follow(
        new Pose(shift.x(), shift.y(), Angles.wrap(shift.theta() - pose.theta())),
        before.covariance().turned(angle),
        after.covariance().turned(angle),
        teaches);
    charged = filter.driftCovariance(Covariance.ZERO);
  }

  /**
   * Has no effect.
   *
   * @deprecated The gyro is one of this filter's own measurements.
   */
  @Deprecated(since = "0.3.0")
  public void withGyro(boolean works) {}

  /** Whether a yaw gyro corrects the heading. */
  @API(status = INTERNAL)
  public boolean hasGyro() {
    return gyro.works();
  }

  /** What has been learned of the robot. */
  @API(status = INTERNAL)
  public GaitModel gait() {
    return filter.traits().withGyroSign(gyro.sign());
  }

  /** The same for the next run. If no scan has come, the laser's yaw is as it was at the start. */
  @API(status = INTERNAL)
  public GaitModel gaitToKeep() {
    GaitModel.Value yaw = scans == 0 ? laserYaw : filter.trait(Trait.LASER_YAW);
    return gait().with(Trait.LASER_YAW, yaw.mean(), yaw.sigma());
  }

  /**
   * Takes what something other than the walk has shown of the laser's yaw, all told. It counts if
   * it is surer than what was known before.
   */
  @API(status = INTERNAL)
  public void laserYaw(GaitModel.Value known) {
    if (known.sigma() < laserYaw.sigma()) {
      if (scans > 0) {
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
    filter.drift(more);
    charged = charged.plus(more);
  }

  private static Pose turned(Pose pose, double angle) {
    return angle == 0 ? pose : new Pose(pose.x(), pose.y(), Angles.wrap(pose.theta() + angle));
  }

  /** The share of the last scan that lay on surfaces seen before. */
  public double fit() {
    return lastFit;
  }

  /** Says that the robot moved in a way that odometry missed, by about this much. */
  public void doubt(double metres, double radians) {
    filter.widen(metres * metres, radians * radians);
    doubted = true;
  }

  private Pose match(Scan laser, Pose motion, boolean still) {
    boolean strode = OdometryNoise.length(motion) > STRIDE || Math.abs(motion.theta()) > 2 * STRIDE;
    boolean brisk = OdometryNoise.length(motion) > BRISK || Math.abs(motion.theta()) > 2 * BRISK;
    filter.widen(NUDGE, NUDGE);
    surfaces.age(walked, SPAN);
    seen.fit(laser);
    Pose matched = match();
    if (doubted && matcher.fit() < LEAST_FIT) {
      hidden.forgetAll();
      surfaces.clear();
      matched = match();
    } else if (matcher.fit() < (brisk ? GOOD_FIT : SUDDEN * lastFit)) {
      Covariance slip =
          strode || matcher.fit() < SUDDEN * lastFit
              ? SLIP
              : Covariance.of(
                  1.5 * OdometryNoise.length(motion) + BRISK,
                  0.5 * Math.abs(motion.theta()) + BRISK);
      matched = allowingFor(slip, brisk);
    }
    matched = matcher.observability().keepHidden(filter.pose(), matched);
    doubted = false;
    lastFit = matcher.fit();
    hidden.matched(matcher, matched);
    filter.correct(matched, matcher.information(), strode || still ? 1 : SCANS_PER_SWAY);
    boolean trusting = strode || surfaces.isEmpty();
    if (scans++ % LEARN_EVERY == 0 || trusting) {
      learn(matcher.placed(), trusting);
    }
    return matched;
  }

  /**
   * Matches again as if the step had slipped. If that is clearly better, the filter is put there,
   * so that it does not learn the slip as a steady error.
   */
  private Pose allowingFor(Covariance slip, boolean brisk) {
    double agreeing = matcher.agreeing();
    Pose expected = filter.pose();
    Pose slipped =
        matcher.match(
            seen, surfaces, expected, Covariance.of(filter.sensorCovariance()).plus(slip).matrix());
    boolean credible = brisk || (matcher.fit() > SUDDEN && matcher.agreeing() > SLIP_WITNESSES);
    if (credible && matcher.agreeing() > 1.05 * agreeing + 2) {
      filter.moveTo(slipped);
    }
    return match();
  }

  private Pose match() {
    return matcher.match(seen, surfaces, filter.pose(), filter.sensorCovariance());
  }

  private void learn(Patches placed, boolean trusting) {
    for (int i = 0; i < placed.size(); i++) {
      int known = surfaces.nearest(placed, i);
      if (known != PatchMap.NONE) {
        pair.measure(placed, i, surfaces.patches(), known);
        if (Math.abs(pair.out) <= NEW_OUT) {
          surfaces.seenAgain(known);
        }
      }
      if (known == PatchMap.NONE
          || Math.abs(pair.along) > NEW_ALONG
          || Math.abs(pair.out) > NEW_OUT) {
        if (trusting || seenBefore(placed, i)) {
          surfaces.add(placed, i);
        }
      } else if (FAR_BETTER * placed.variance(i) < surfaces.patches().variance(known)
          && (trusting || seenBefore(placed, i))) {
        surfaces.replace(known, placed, i);
      }
    }
    lastLooks.age((double) scans, HiddenMotions.NOD);
    for (int i = 0; i < placed.size(); i++) {
      lastLooks.add(placed, i);
    }
  }

  private boolean seenBefore(Patches placed, int patch) {
    int before = lastLooks.nearest(placed, patch);
    if (before == PatchMap.NONE) {
      return false;
    }
    pair.measure(placed, patch, lastLooks.patches(), before);
    return pair.agrees();
  }
}

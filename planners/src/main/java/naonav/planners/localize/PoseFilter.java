package naonav.planners.localize;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.insert;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAddTransB;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;

import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;

/**
 * An extended Kalman filter over the body's pose and the robot's {@link Trait}s. With no
 * measurements it is dead reckoning with a propagated covariance. Whatever measures the pose or a
 * turn also teaches it the traits, so it walks straighter where nothing is measured.
 *
 * <p>The pose lies in a local frame, which is that of the surfaces seen lately. A second pose, the
 * drift, is the error of that frame in the world. Sensors add states of their own: see {@link
 * MapFrames} and {@link CameraStates}.
 */
public final class PoseFilter {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int THETA = 2;
  private static final int POSE = 3;

  /** The drift's x, y and heading, at the robot. Its mean is a correction yet to be handed on. */
  private static final int DRIFT = 3;

  /** What the gyro's sum should read, and the net turn that a compass should have seen. */
  private static final int GYRO_SUM = 6;

  private static final int TURNED = 7;

  /** The share by which a compass overstates that turn. */
  static final int COMPASS_GAIN = TURNED + 1;

  private static final int TRAITS = COMPASS_GAIN + 1;
  private static final List<Trait> ALL = List.of(Trait.values());
  private static final int STATES = TRAITS + ALL.size();

  /** How far a scale or the veer per metre wanders over a metre, as the floor changes. */
  private static final double SCALE_WANDER = 0.003;

  /** The share of itself by which the veer per step wanders in a step. */
  private static final double VEER_WANDER = 0.006;

  /** No trait is believed beyond so many of the standard deviations of an unknown robot. */
  private static final double WIDEST = 5;

  /** The standard deviation of the torso's yaw about the feet, in radians. */
  private static final double SWAY_ANGLE = 0.03;

  /** A turn that is off by more than so many radians and deviations is a knock or a bad reading. */
  private static final double KNOCK = 0.15;

  private static final double GATE = 4;

  /** Corrections are summed over so many metres, and may reach so many deviations of the noise. */
  private static final double PULL_SPAN = 2;

  private static final double PULL_SIGMAS = 3;

  private final OdometryNoise noise;
  private final double gyroWander;
  private final KalmanState state = new KalmanState(STATES);
  private final PoseStates body = new PoseStates(state, X, Y, THETA);
  private final PoseStates drift = new PoseStates(state, DRIFT + X, DRIFT + Y, DRIFT + THETA);
  private final DMatrixRMaj withPose = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj gain = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj step = new DMatrixRMaj(STATES, 1);
  private final DMatrixRMaj square = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj innovation = new DMatrixRMaj(POSE, 1);
  private double aheadPull;
  private double turnPull;

  /** Starts from a pose that is certain. */
  public PoseFilter(Pose start, OdometryNoise noise) {
    this(start, noise, GaitModel.PLAIN, 0);
  }

  /** The same for a robot of which something is known, and whose gyro's bias wanders so fast. */
  PoseFilter(Pose start, OdometryNoise noise, GaitModel known, double gyroWander) {
    this.noise = noise;
    this.gyroWander = gyroWander;
    state.reset(X, start.x(), 0);
    state.reset(Y, start.y(), 0);
    state.reset(THETA, start.theta(), 0);
    assume(known);
  }

  public Pose pose() {
    return new Pose(state.mean(X), state.mean(Y), Angles.wrap(state.mean(THETA)));
  }

  /** A copy of the covariance of x, y and heading. */
  public DMatrixRMaj poseCovariance() {
    return extract(state.covariances(), 0, POSE, 0, POSE);
  }

  /** Takes a motion that odometry measured, in the frame that the robot had before it. */
  public void predict(Pose motion) {
    predict(Odometry.of(motion));
  }

  /** Takes a tick's odometry, and gives the motion that it really was. */
  Pose predict(Odometry odometry) {
    Pose reported = odometry.motion();
    if (Odometry.isNone(reported)) {
      return reported;
    }
    Pose motion = odometry.walked() ? traits().actual(reported, odometry.steps()) : reported;
    double cos = Math.cos(state.mean(THETA));
    double sin = Math.sin(state.mean(THETA));
    double dx = cos * motion.x() - sin * motion.y();
    double dy = sin * motion.x() + cos * motion.y();
    double felt = 1 + state.mean(at(Trait.GYRO_GAIN));
    state.shift(X, dx);
    state.shift(Y, dy);
    state.shift(THETA, motion.theta());
    state.shift(GYRO_SUM, felt * motion.theta());
    state.shift(TURNED, (1 + state.mean(COMPASS_GAIN)) * motion.theta());
    state.addError(TURNED, COMPASS_GAIN, motion.theta());

    body.carry(dx, dy);
    drift.carry(dx, dy);
    state.addError(GYRO_SUM, at(Trait.GYRO_GAIN), motion.theta());
    if (odometry.walked()) {
      moves(X, at(Trait.FORWARD), cos * reported.x(), sin * reported.x());
      moves(X, at(Trait.SIDEWAYS), -sin * reported.y(), cos * reported.y());
      moves(X, at(Trait.SLIP), -sin * reported.x(), cos * reported.x());
      moves(X, at(Trait.LASER_YAW), dy, -dx);
      double length = OdometryNoise.length(reported);
      turns(GaitModel.turning(reported.theta()), reported.theta());
      turns(Trait.VEER_PER_STEP, odometry.steps());
      turns(Trait.VEER_PER_METRE, length);
      wander(length + Math.abs(reported.theta()) / 10, odometry.steps());
    }
    widen(noise.positionVariance(reported), noise.headingVariance(reported));
    return motion;
  }

  /** Adds variance to the position and to the heading. */
  public void widen(double position, double heading) {
    state.widen(X, position);
    state.widen(Y, position);
    state.with(THETA, 1).with(GYRO_SUM, 1).with(TURNED, 1).disturb(heading);
  }

  void widenAhead(double variance) {
    state
        .with(X, Math.cos(state.mean(THETA)))
        .with(Y, Math.sin(state.mean(THETA)))
        .disturb(variance);
  }

  GaitModel.Value trait(Trait trait) {
    return new GaitModel.Value(
        state.mean(at(trait)), Math.sqrt(Math.max(0, state.variance(at(trait)))));
  }

  /** The traits as they are now, each held within reason. */
  GaitModel traits() {
    double[] means = new double[ALL.size()];
    double[] sigmas = new double[ALL.size()];
    for (int i = 0; i < means.length; i++) {
      double widest =
          WIDEST * Math.max(GaitModel.UNKNOWN.sigma(ALL.get(i)), GaitModel.PLAIN.sigma(ALL.get(i)));
      means[i] = Math.max(-widest, Math.min(widest, state.mean(TRAITS + i)));
      sigmas[i] = Math.sqrt(Math.max(0, state.variance(TRAITS + i)));
      state.shift(TRAITS + i, means[i] - state.mean(TRAITS + i));
    }
    return new GaitModel(means, sigmas, 0);
  }

  /** Starts the traits anew, but for the laser's yaw, which counts only once there is a scan. */
  void assume(GaitModel known) {
    for (Trait trait : ALL) {
      if (trait != Trait.LASER_YAW) {
        assume(trait, known.mean(trait), known.sigma(trait));
      }
    }
  }

  /** Starts a trait anew. */
  void assume(Trait trait, double mean, double sigma) {
    state.reset(at(trait), mean, sigma);
  }

  /** Takes a direct measurement of a trait. */
  void measure(Trait trait, double value, double sigma) {
    state.with(at(trait), 1).observe(value - state.mean(at(trait)), sigma * sigma);
  }

  /** Adds to the state's vector the turn that odometry misses in some stepping. */
  KalmanState withError(Stepping stepping) {
    state.with(at(Trait.LEFT_TURN), stepping.left()).with(at(Trait.RIGHT_TURN), -stepping.right());
    return state.with(at(Trait.VEER_PER_STEP), stepping.steps());
  }

  /** Puts a better prior in the place of the one that a trait began with. */
  void revise(Trait trait, GaitModel.Value old, GaitModel.Value better) {
    double before = 1 / (old.sigma() * old.sigma());
    double after = 1 / (better.sigma() * better.sigma());
    double mean = state.mean(at(trait));
    double pull = before * (old.mean() - mean);
    if (after < before && before * state.variance(at(trait)) > 1) {
      // Some of the old one has been forgotten since, and no more can be taken back than is left.
      before = 1 / state.variance(at(trait));
      pull = 0;
    }
    state.with(at(trait), 1).inform(after * (better.mean() - mean) - pull, after - before);
  }

  /**
   * Notes how far measurements have moved the pose in a tick, in the robot's frame. If they keep
   * pulling one way, a trait has changed, as it does on another floor, and is learned anew.
   */
  void pulled(Pose correction, Pose motion) {
    double kept =
        Math.exp(-(OdometryNoise.length(motion) + Math.abs(motion.theta()) / 3) / PULL_SPAN);
    aheadPull = kept * aheadPull + correction.x();
    turnPull = kept * turnPull + correction.theta();
    if (Math.abs(aheadPull) > PULL_SIGMAS * noise.metres()) {
      aheadPull = 0;
      loosen(Trait.FORWARD);
    }
    if (Math.abs(turnPull) > PULL_SIGMAS * noise.radians()) {
      turnPull = 0;
      loosen(Trait.VEER_PER_STEP);
    }
  }

  private void loosen(Trait trait) {
    double variance = state.variance(at(trait));
    double sigma = GaitModel.UNKNOWN.sigma(trait) / 2;
    state.widen(at(trait), variance > 0 ? Math.max(0, sigma * sigma - variance) : 0);
  }

  /** Lets the gyro run for some seconds, in which its sum gathers an error of this variance. */
  void runGyro(double seconds, double variance) {
    state.shift(GYRO_SUM, seconds * state.mean(at(Trait.GYRO_BIAS)));
    state.addError(GYRO_SUM, at(Trait.GYRO_BIAS), seconds);
    state.widen(GYRO_SUM, variance);
    state.widen(at(Trait.GYRO_BIAS), gyroWander * gyroWander * seconds);
  }

  /** Says that the gyro missed a while, so that its sum counts anew from this value. */
  void loseGyroSum(double sum) {
    state.reset(GYRO_SUM, sum, SWAY_ANGLE);
  }

  void measureGyroSum(double sum, double sigma) {
    state.with(GYRO_SUM, 1);
    if (!observeTurn(sum - state.mean(GYRO_SUM), sigma)) {
      loseGyroSum(sum);
    }
  }

  /** The states, for what adds its own to them. */
  KalmanState state() {
    return state;
  }

  /**
   * Adds to the state's vector the net turn from the start to a moment, and gives its mean.
   *
   * @param turn what the robot has done since that moment. It counts as known: if it bore on the
   *     gait but not on the compass's gain, a frame that is timed a little wrongly would seem to
   *     tell the scale that all turns share, which nothing here can
   */
  double withTurn(double turn) {
    state.with(TURNED, 1);
    return state.mean(TURNED) - turn;
  }

  /** Adds to the state's vector a function of the pose in the world, by its derivatives there. */
  void withPose(Pose inWorld, double byX, double byY, double byTheta) {
    Point along = new Pose(0, 0, state.mean(THETA) - inWorld.theta()).toOuter(new Point(byX, byY));
    for (int pose : new int[] {X, DRIFT}) {
      state.with(pose + X, along.x()).with(pose + Y, along.y()).with(pose + THETA, byTheta);
    }
  }

  /** A pose in the world, with the correction that is yet to be handed on. */
  Pose corrected(Pose inWorld) {
    Point shift =
        new Pose(0, 0, inWorld.theta() - state.mean(THETA))
            .toOuter(new Point(state.mean(DRIFT + X), state.mean(DRIFT + Y)));
    return new Pose(
        inWorld.x() + shift.x(),
        inWorld.y() + shift.y(),
        inWorld.theta() + state.mean(DRIFT + THETA));
  }

  /** Puts the body at a pose that odometry did not lead to. */
  void moveTo(Pose pose) {
    state.shift(X, pose.x() - state.mean(X));
    state.shift(Y, pose.y() - state.mean(Y));
    state.shift(THETA, Angles.wrap(pose.theta() - state.mean(THETA)));
  }

  /** The body's pose in the local frame. */
  PoseStates body() {
    return body;
  }

  /** The error of that frame in the world. */
  PoseStates drift() {
    return drift;
  }

  /** Counts the whole error of the pose as drift. */
  void anchor() {
    drift.addError(body, 1);
    body.clearError();
  }

  /** Adds an error, along the local frame's axes, to that frame's place in the world. */
  void widenDrift(Covariance more) {
    extract(state.covariances(), DRIFT, DRIFT + POSE, DRIFT, DRIFT + POSE, square);
    addEquals(square, more.matrix());
    insert(square, state.covariances(), DRIFT, DRIFT);
  }

  /**
   * Follows a correction that was made to the pose in the world, which is a correction of the
   * drift. All is along the local axes.
   *
   * @param before the covariance before it, which holds the drift's and perhaps more
   * @param teaches whether the traits learn from it. They must not if it came from a scan that this
   *     filter has had too
   */
  void follow(Pose shift, Covariance before, Covariance after, boolean teaches) {
    DMatrixRMaj covariance = state.covariances();
    Covariance whole =
        before.atLeast(PoseStates.covariance(1, drift)).plus(Covariance.of(1e-4, 1e-4));
    extract(covariance, 0, state.size(), DRIFT, DRIFT + POSE, withPose);
    mult(withPose, whole.inverse().matrix(), gain);
    Covariance left = whole.plus(before.plus(after.times(-1)).positive().times(-1)).positive();
    if (teaches) {
      innovation.set(POSE, 1, true, shift.x(), shift.y(), shift.theta());
      mult(gain, innovation, step);
      for (int i = GYRO_SUM; i < state.size(); i++) {
        state.shift(i, step.get(i));
      }
      // The pose in the local frame stays where it is, so its own error stays too.
      extract(covariance, 0, POSE, 0, POSE, square);
      mult(gain, whole.plus(left.times(-1)).matrix(), withPose);
      multAddTransB(-1, withPose, gain, covariance);
      insert(square, covariance, 0, 0);
    }
    mult(gain, left.matrix(), withPose);
    insert(withPose, covariance, 0, DRIFT);
    insert(transpose(withPose, null), covariance, DRIFT, 0);
    insert(left.matrix(), covariance, DRIFT, DRIFT);
    state.symmetrize();
  }

  /** Uses up the state's vector on a measured turn, unless that is out of all reason. */
  private boolean observeTurn(double surprise, double sigma) {
    if (Math.abs(surprise) > Math.max(KNOCK, GATE * Math.sqrt(state.spread() + sigma * sigma))) {
      state.discard();
      return false;
    }
    state.observe(surprise, sigma * sigma);
    return true;
  }

  /** Says that an error in one state moves a position by so much. */
  private void moves(int position, int cause, double dx, double dy) {
    state.addError(position + X, cause, dx);
    state.addError(position + Y, cause, dy);
  }

  /** Says that an error in a trait turns the body by so much. */
  private void turns(Trait cause, double angle) {
    state.addError(THETA, at(cause), angle);
    state.addError(GYRO_SUM, at(cause), angle);
    state.addError(TURNED, at(cause), angle);
  }

  private void wander(double metres, double steps) {
    for (Trait trait : ALL.subList(0, at(Trait.LASER_YAW) - TRAITS)) {
      double sigma = Math.max(GaitModel.UNKNOWN.sigma(trait), GaitModel.PLAIN.sigma(trait));
      double variance = state.variance(at(trait));
      double veer = VEER_WANDER * state.mean(at(trait));
      if (trait == Trait.VEER_PER_STEP) {
        state.widen(at(trait), veer * veer * steps);
      } else if (variance > 0 && variance < Math.min(sigma * sigma, 0.05 * 0.05)) {
        state.widen(at(trait), SCALE_WANDER * SCALE_WANDER * metres);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The traits are a block of the state vector.
  private static int at(Trait trait) {
    return TRAITS + trait.ordinal();
  }
}

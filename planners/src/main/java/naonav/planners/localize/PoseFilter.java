package naonav.planners.localize;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.insert;
import static org.ejml.dense.row.CommonOps_DDRM.invert;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAddTransB;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;
import static org.ejml.dense.row.CommonOps_DDRM.setIdentity;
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
 * drift, is the error of that frame in the world. Scans measure the first, and landmarks the
 * second. A scan measures the sensor, which sways about the body; the sway is taken as noise.
 */
public final class PoseFilter {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int THETA = 2;
  private static final int POSE = 3;

  /** The drift's x, y and heading, at the robot. Its mean is a correction yet to be handed on. */
  private static final int DRIFT = 3;

  /** What the gyro's sum should read, and the net turn since the start. */
  private static final int GYRO_SUM = 6;

  private static final int TURNED = 7;
  private static final int TRAITS = 8;
  private static final List<Trait> ALL = List.of(Trait.values());
  private static final int STATES = TRAITS + ALL.size();

  /** How far a scale or the veer per metre wanders over a metre, as the floor changes. */
  private static final double SCALE_WANDER = 0.003;

  /** The share of itself by which the veer per step wanders in a step. */
  private static final double VEER_WANDER = 0.006;

  /** No trait is believed beyond so many of the standard deviations of an unknown robot. */
  private static final double WIDEST = 5;

  /** The standard deviations of the sway, in metres and radians. */
  private static final double SWAY = 0.01;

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
  private final DMatrixRMaj withPose = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj gain = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj step = new DMatrixRMaj(STATES, 1);
  private final DMatrixRMaj expected = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj square = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj weight = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj innovation = new DMatrixRMaj(POSE, 1);
  private final DMatrixRMaj moving = new DMatrixRMaj(2 * POSE, 2 * POSE);
  private final DMatrixRMaj rows = new DMatrixRMaj(2 * POSE, STATES);
  private final DMatrixRMaj movedRows = new DMatrixRMaj(2 * POSE, STATES);
  private final DMatrixRMaj columns = new DMatrixRMaj(STATES, 2 * POSE);
  private final DMatrixRMaj movedColumns = new DMatrixRMaj(STATES, 2 * POSE);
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
    for (Trait trait : ALL) {
      // The laser's yaw counts only once there is a scan.
      if (trait != Trait.LASER_YAW) {
        state.reset(at(trait), known.mean(trait), known.sigma(trait));
      }
    }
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
    state.shift(TURNED, motion.theta());

    moves(X, THETA, -dy, dx);
    moves(DRIFT, DRIFT + THETA, -dy, dx);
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

  /** Starts a trait anew. */
  void assume(Trait trait, double mean, double sigma) {
    state.reset(at(trait), mean, sigma);
  }

  /** Takes a direct measurement of a trait. */
  void measure(Trait trait, double value, double sigma) {
    state.with(at(trait), 1).observe(value - state.mean(at(trait)), sigma * sigma);
  }

  /** Puts a better prior in the place of the one that a trait began with. */
  void revise(Trait trait, GaitModel.Value old, GaitModel.Value better) {
    double before = 1 / (old.sigma() * old.sigma());
    double after = 1 / (better.sigma() * better.sigma());
    double mean = state.mean(at(trait));
    state
        .with(at(trait), 1)
        .inform(after * (better.mean() - mean) - before * (old.mean() - mean), after - before);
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
   * @param turn with {@code steps}, what the robot has done since that moment
   */
  double withTurn(double turn, double steps) {
    state.with(TURNED, 1).with(at(GaitModel.turning(turn)), -turn);
    state.with(at(Trait.VEER_PER_STEP), -steps);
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

  /**
   * Keeps only the pose's uncertainty that {@code shown} projects onto, and passes the rest to the
   * drift. Along a motion that a scan does not show, the surfaces are being laid down from the
   * estimate itself, so against them it has no error. Left to grow, that variance would let the
   * least tilt of a wall move the robot along it.
   */
  void anchor(DMatrixRMaj shown) {
    setIdentity(moving);
    for (int i = 0; i < POSE; i++) {
      for (int j = 0; j < POSE; j++) {
        moving.set(DRIFT + i, j, moving.get(i, j) - shown.get(i, j));
        moving.set(i, j, shown.get(i, j));
      }
    }
    DMatrixRMaj covariance = state.covariances();
    extract(covariance, 0, 2 * POSE, 0, state.size(), rows);
    mult(moving, rows, movedRows);
    insert(movedRows, covariance, 0, 0);
    extract(covariance, 0, state.size(), 0, 2 * POSE, columns);
    multTransB(columns, moving, movedColumns);
    insert(movedColumns, covariance, 0, 0);
  }

  /** Adds an error, along the local frame's axes, to that frame's place in the world. */
  void drift(Covariance more) {
    extract(state.covariances(), DRIFT, DRIFT + POSE, DRIFT, DRIFT + POSE, square);
    addEquals(square, more.matrix());
    insert(square, state.covariances(), DRIFT, DRIFT);
  }

  /** The covariance of the drift plus what a projection keeps of the pose's own error. */
  Covariance driftCovariance(Covariance hidden) {
    extract(state.covariances(), DRIFT, DRIFT + POSE, DRIFT, DRIFT + POSE, square);
    Covariance drift = Covariance.of(square);
    if (hidden.equals(Covariance.ZERO)) {
      return drift;
    }
    extract(state.covariances(), 0, POSE, DRIFT, DRIFT + POSE, square);
    mult(hidden.matrix(), square, weight);
    Covariance shared = Covariance.of(weight);
    transpose(weight);
    return drift
        .plus(shared)
        .plus(Covariance.of(weight))
        .plus(Covariance.of(state.covariances()).projected(hidden));
  }

  /** Hands on what has been learned of the drift since the last call, along the local axes. */
  Pose takeDrift() {
    Pose learned =
        new Pose(state.mean(DRIFT + X), state.mean(DRIFT + Y), state.mean(DRIFT + THETA));
    for (int i = DRIFT; i < DRIFT + POSE; i++) {
      state.shift(i, -state.mean(i));
    }
    return learned;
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
        before.atLeast(driftCovariance(Covariance.ZERO)).plus(Covariance.of(1e-4, 1e-4));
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

  /** Says that the pose in the world was found anew, so that the drift counts from here. */
  void placed() {
    for (int i = DRIFT; i < DRIFT + POSE; i++) {
      state.reset(i, 0, 0);
    }
  }

  /** The covariance of the sensor's pose. The matrix is reused. */
  DMatrixRMaj sensorCovariance() {
    return withSway(1);
  }

  /**
   * Takes the sensor's pose as the matcher found it, from the scan and this filter's own belief.
   * The scan's information Λ may be singular, so the update never inverts it. With S for {@link
   * #sensorCovariance}, x gains P Hᵀ S⁻¹ (z - H x), and P loses P Hᵀ (I + Λ S)⁻¹ Λ H P.
   *
   * @param scansPerSway how many scans share one swing of the sway, and so count as one
   */
  void correct(Pose sensor, DMatrixRMaj information, int scansPerSway) {
    innovation.set(X, sensor.x() - state.mean(X));
    innovation.set(Y, sensor.y() - state.mean(Y));
    innovation.set(THETA, Angles.wrap(sensor.theta() - state.mean(THETA)));
    extract(state.covariances(), 0, state.size(), 0, POSE, withPose);
    invert(withSway(scansPerSway), square);
    mult(withPose, square, gain);
    mult(gain, innovation, step);
    addEquals(state.means(), step);

    mult(information, expected, square);
    for (int i = 0; i < POSE; i++) {
      square.add(i, i, 1);
    }
    invert(square);
    mult(square, information, weight);
    mult(withPose, weight, gain);
    multAddTransB(-1, gain, withPose, state.covariances());
    state.symmetrize();
  }

  private DMatrixRMaj withSway(double times) {
    extract(state.covariances(), 0, POSE, 0, POSE, expected);
    expected.add(X, X, times * SWAY * SWAY);
    expected.add(Y, Y, times * SWAY * SWAY);
    expected.add(THETA, THETA, times * SWAY_ANGLE * SWAY_ANGLE);
    return expected;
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

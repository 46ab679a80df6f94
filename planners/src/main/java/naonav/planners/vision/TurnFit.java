package naonav.planners.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits the body's turn between two views to their matched features, by robust Gauss-Newton.
 *
 * <p>A feature at inverse distance ρ, seen along a in the key frame, is seen along a − ρt after the
 * camera has travelled by t. Odometry gives t roughly. Each ρ is eliminated, so that near things
 * count only across the line on which parallax moves them, and not as a turn. The errors of both
 * tilts, the rolling shutter's skew and the {@link Calibration} are fitted too, each about its
 * prior. The frame is level, with the heading that the body had at the key frame.
 */
final class TurnFit {
  private static final int TURN = 0;
  private static final int TILT_NOW = 1;
  private static final int TILT_KEY = 3;
  private static final int SKEW_NOW = 5;
  private static final int SKEW_KEY = 8;
  private static final int TRAVEL = 11;
  private static final int NEARNESS = 14;
  private static final int CAMERA = 15;
  private static final int SIZE = CAMERA + Calibration.SIZE;

  /** The parameters that are known by how many pixels they move a feature. */
  private static final int[] IN_PIXELS = {
    TILT_NOW + 1,
    TILT_KEY + 1,
    SKEW_NOW + 1,
    SKEW_NOW + 2,
    SKEW_KEY + 1,
    SKEW_KEY + 2,
    TRAVEL + 1,
    TRAVEL + 2
  };

  /** The error of a matched corner, in radians. */
  private static final double NOISE = 0.003;

  /** The scale of the Cauchy weight in each round, in multiples of that. */
  private static final double[] ROUNDS = {10, 5, 2.5, 1.7, 1.7};

  /** The usual inverse distance of a view's features, and their scatter, per metre. */
  private static final double USUAL_NEARNESS = 0.3;

  private static final double NEARNESS_SIGMA = 0.6;

  /** Not all that the sonars hear fills the view. It counts by this share, give or take so much. */
  private static final double HEARD_SHARE = 0.95;

  private static final double HEARD_SCATTER = 0.8;

  /** Roughly, in metres. */
  private static final double CAMERA_HEIGHT = 0.5;

  /** What sway adds to the camera's travel, in metres, and what its direction is off by. */
  private static final double SWAY = 0.015;

  private static final double COURSE_SIGMA = 0.035;

  private final View key;
  private final View now;
  private final Calibration calibration;
  private final Pose moved;
  private final double scatter;
  private final double[] state = new double[SIZE];
  private final double[] prior;
  private final DMatrixRMaj priorInformation = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj information = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj covariance = new DMatrixRMaj(SIZE, SIZE);
  private final double[] gradient = new double[SIZE];
  private final double[] row = new double[SIZE];
  private final List<Matcher.Pair> inliers = new ArrayList<>();

  /** The geometry that the state implies. */
  private record Scene(
      View key,
      View now,
      Lens lens,
      Axes keyAxes,
      Axes nowAxes,
      Vec3 walked,
      Vec3 travel,
      Axes body) {}

  /**
   * Makes the fit.
   *
   * @param moved the body's expected pose in the frame that it had at the key frame
   */
  TurnFit(View key, View now, Calibration calibration, Pose moved, Matcher.Consensus consensus) {
    this.key = key;
    this.now = now;
    this.calibration = calibration;
    this.moved = moved;
    state[TURN] = consensus.turn();
    double heard = HEARD_SHARE * (key.nearness() + now.nearness()) / 2;
    state[NEARNESS] = USUAL_NEARNESS + heard;
    scatter = NEARNESS_SIGMA + HEARD_SCATTER * heard;
    System.arraycopy(calibration.values, 0, state, CAMERA, Calibration.SIZE);
    prior = state.clone();
    setPriors();
    for (double scale : ROUNDS) {
      improve(consensus.pairs(), scale * NOISE);
    }
  }

  private void setPriors() {
    boolean swayed = key.body().stepping() || now.body().stepping();
    trust(TURN, 1, 1);
    trust(TILT_NOW, 2, now.tiltSigma());
    trust(TILT_KEY, 2, key.tiltSigma());
    trust(SKEW_NOW, 3, now.skewSigma());
    trust(SKEW_KEY, 3, key.skewSigma());
    double distance = Math.hypot(moved.x(), moved.y());
    trust(TRAVEL, 3, Math.hypot(swayed ? SWAY : SWAY / 5, COURSE_SIGMA * distance));
    trust(NEARNESS, 1, USUAL_NEARNESS + HEARD_SCATTER * (prior[NEARNESS] - USUAL_NEARNESS));
    DMatrixRMaj known = new DMatrixRMaj(Calibration.SIZE, Calibration.SIZE);
    CommonOps_DDRM.invert(calibration.covariance, known);
    CommonOps_DDRM.insert(known, priorInformation, CAMERA, CAMERA);
  }

  private void trust(int first, int count, double sigma) {
    for (int i = first; i < first + count; i++) {
      priorInformation.set(i, i, 1 / (sigma * sigma));
    }
  }

  private void improve(List<Matcher.Pair> pairs, double scale) {
    information.setTo(priorInformation);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        gradient[i] += priorInformation.get(i, j) * (state[j] - prior[j]);
      }
    }
    // In radians these shrink as the focal length grows, so their priors alone would lengthen it.
    for (int i : IN_PIXELS) {
      gradient[CAMERA + Calibration.FOCAL] += priorInformation.get(i, i) * state[i] * state[i];
    }
    inliers.clear();
    Scene scene = scene();
    for (Matcher.Pair pair : pairs) {
      observe(scene, pair, scale);
    }
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < i; j++) {
        information.set(j, i, information.get(i, j));
      }
    }
    CommonOps_DDRM.invert(information, covariance);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        state[i] -= covariance.get(i, j) * gradient[j];
      }
    }
  }

  private Scene scene() {
    View keyNow = corrected(key, TILT_KEY, SKEW_KEY);
    View nowNow = corrected(now, TILT_NOW, SKEW_NOW);
    double course = state[CAMERA + Calibration.COURSE];
    // The torso's reported tilt is off by the same in every view, and so is the climb.
    double ahead =
        moved.x() * Math.cos(moved.theta() / 2) + moved.y() * Math.sin(moved.theta() / 2);
    Vec3 walked = new Vec3(moved.x() - course * moved.y(), moved.y() + course * moved.x(), ahead);
    Vec3 travel =
        new Vec3(walked.x(), walked.y(), ahead * state[CAMERA + Calibration.CLIMB])
            .plus(1, nowNow.body().cameraPlace(state[TURN]))
            .plus(-1, keyNow.body().cameraPlace(0))
            .plus(1, vector(TRAVEL));
    return new Scene(
        keyNow,
        nowNow,
        calibration.lens(state, CAMERA),
        keyNow.body().cameraAxes(0),
        nowNow.body().cameraAxes(state[TURN]),
        walked,
        travel,
        Axes.of(state[TURN], 0, 0));
  }

  private View corrected(View view, int tilt, int skew) {
    return new View(
        view.features(),
        view.body().tilted(state[tilt], state[tilt + 1]),
        Math.sqrt(Math.max(covariance.get(tilt, tilt), covariance.get(tilt + 1, tilt + 1))),
        view.skew().plus(1, vector(skew)),
        Math.sqrt(covariance.get(skew + 1, skew + 1)),
        view.nearness());
  }

  private Vec3 vector(int first) {
    return new Vec3(state[first], state[first + 1], state[first + 2]);
  }

  /** Adds a pair's two equations: along the line on which parallax moves it, and across. */
  private void observe(Scene scene, Matcher.Pair pair, double scale) {
    Vec3 before = scene.keyAxes.toOuter(scene.key.ray(scene.lens, pair.key()));
    Vec3 after = scene.nowAxes.toOuter(scene.now.ray(scene.lens, pair.now()));
    Vec3 across = after.cross(scene.travel.plus(1e-6, scene.nowAxes.left())).unit();
    Vec3 along = across.cross(after);
    double lever = along.dot(scene.travel);
    // What is seen below the horizon can be no farther than the floor.
    double usual = Math.max(state[NEARNESS], -before.z() / CAMERA_HEIGHT);
    double missAlong = along.dot(before) - usual * lever;
    double missAcross = across.dot(before);
    double loose = NOISE * NOISE + scatter * scatter * lever * lever;
    double nearness = usual + scatter * scatter * lever * missAlong / loose;
    double misfit = missAcross * missAcross + missAlong * missAlong * NOISE * NOISE / loose;
    double weight = 1 / (1 + misfit / (scale * scale));
    if (misfit < 4 * NOISE * NOISE) {
      inliers.add(pair);
    }
    differentiate(scene, before, nearness, across);
    accumulate(missAcross, weight / (NOISE * NOISE));
    // This miss is what gave the nearness, so its derivatives must not depend on that.
    differentiate(scene, before, usual, along);
    row[NEARNESS] = usual > state[NEARNESS] ? 0 : -lever;
    accumulate(missAlong, weight / loose);
  }

  /**
   * Fills the row of derivatives of the miss in one direction. They are taken where the feature is
   * expected and not where it was seen, since noise in both a miss and its derivatives would pull
   * the lens toward whatever makes the picture smaller.
   */
  private void differentiate(Scene scene, Vec3 before, double nearness, Vec3 direction) {
    Vec3 expected = before.plus(-nearness, scene.travel);
    Arrays.fill(row, 0);
    Vec3 byKey = before.cross(direction);
    Vec3 byNow = direction.cross(expected);
    row[TURN] = byNow.z();
    row[TILT_NOW] = byNow.dot(scene.body.ahead());
    row[TILT_NOW + 1] = byNow.dot(scene.body.left());
    row[TILT_KEY] = byKey.x();
    row[TILT_KEY + 1] = byKey.y();
    differentiateView(scene.lens, scene.keyAxes, before, direction, SKEW_KEY, 1);
    differentiateView(scene.lens, scene.nowAxes, expected, direction, SKEW_NOW, -1);
    put(TRAVEL, -nearness, direction);
    row[CAMERA + Calibration.COURSE] = -nearness * scene.walked.cross(direction).z();
    row[CAMERA + Calibration.CLIMB] = -nearness * scene.walked.z() * direction.z();
  }

  private void differentiateView(
      Lens lens, Axes axes, Vec3 ray, Vec3 direction, int skew, int sign) {
    Vec3 seen = axes.toLocal(ray);
    Vec3 toward = axes.toLocal(direction);
    // Only the part across the ray changes when the ray turns.
    toward = toward.plus(-toward.dot(seen) / seen.dot(seen), seen);
    double depth = Math.max(0.1, seen.x());
    double x = -seen.y() / depth;
    double y = -seen.z() / depth;
    put(skew, sign * (y * lens.focal() + lens.centreY()) / View.HEIGHT, seen.cross(toward));
    double outward = sign * depth * (toward.y() * x + toward.z() * y);
    row[CAMERA + Calibration.FOCAL] += outward;
    row[CAMERA + Calibration.DISTORTION] += outward * (x * x + y * y);
    row[CAMERA + Calibration.CENTRE_X] += sign * depth * toward.y() / lens.focal();
    row[CAMERA + Calibration.CENTRE_Y] += sign * depth * toward.z() / lens.focal();
  }

  private void put(int first, double factor, Vec3 vector) {
    row[first] = factor * vector.x();
    row[first + 1] = factor * vector.y();
    row[first + 2] = factor * vector.z();
  }

  private void accumulate(double miss, double weight) {
    double[] sums = information.data;
    for (int i = 0; i < SIZE; i++) {
      double weighted = weight * row[i];
      gradient[i] += weighted * miss;
      for (int j = 0; j <= i; j++) {
        sums[i * SIZE + j] += weighted * row[j];
      }
    }
  }

  /** The body's turn to the left since the key frame, in radians. */
  double turn() {
    return state[TURN];
  }

  double sigma() {
    return Math.sqrt(covariance.get(TURN, TURN));
  }

  /** The pairs that fit. */
  List<Matcher.Pair> inliers() {
    return inliers;
  }

  /** The present view with the tilt and skew that fit. */
  View view() {
    return corrected(now, TILT_NOW, SKEW_NOW);
  }

  Calibration calibration() {
    return calibration.with(
        Arrays.copyOfRange(state, CAMERA, SIZE),
        CommonOps_DDRM.extract(covariance, CAMERA, SIZE, CAMERA, SIZE));
  }
}

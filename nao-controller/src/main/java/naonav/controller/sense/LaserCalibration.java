package naonav.controller.sense;

import static naonav.controller.sense.MountFilter.AGE;
import static naonav.controller.sense.MountFilter.HEIGHT;
import static naonav.controller.sense.MountFilter.HELD_PITCH;
import static naonav.controller.sense.MountFilter.HELD_ROLL;
import static naonav.controller.sense.MountFilter.PITCH;
import static naonav.controller.sense.MountFilter.PLAY;
import static naonav.controller.sense.MountFilter.ROLL;
import static naonav.controller.sense.MountFilter.STATES;
import static naonav.controller.sense.MountFilter.TORSO_PITCH;
import static naonav.controller.sense.MountFilter.TORSO_ROLL;
import static naonav.controller.sense.MountFilter.YAW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import naonav.controller.settings.LaserTraits;
import naonav.planners.localize.GaitModel;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the floor how the laser is mounted, how old its sweeps are, and the biases of the
 * inertial unit.
 *
 * <p>At first the pitch may be off by so much that the foot of a wall passes for floor. So several
 * filters start from different guesses, and each is weighed by how well the sweeps suit it. Only
 * the floor suits one guess throughout a nod.
 */
final class LaserCalibration {
  /**
   * ALLaser's sweeps come at any time in their period of 0.1 s, and the link adds its own jitter.
   */
  private static final double JITTER = 0.033;

  /** What happens between two readings is missed as if the time were off by this many seconds. */
  private static final double UNSAMPLED = 0.02;

  private static final double OLDEST = 0.4;

  /** The noise of a reported angle, and what the floor's own unevenness adds, in radians. */
  private static final double ANGLE_NOISE = 0.009;

  private static final double UNEVEN = 0.001;

  /** The neck's yaw may read off by this much, which no view of a level floor can show. */
  private static final double NECK_YAW = 0.011;

  /** The guesses lie so many standard deviations apart, so many to each side, and are so wide. */
  private static final double GUESS_SPACING = 0.85;

  private static final int GUESSES = 3;
  private static final double GUESS_WIDTH = 0.45;

  /** A guess never falls farther behind than these odds, so that it can still come back. */
  private static final double LEAST_WEIGHT = 1e-9;

  /** Once the pitch is known to within so many radians, what is found as floor is floor. */
  private static final double SETTLED = 0.018;

  /** The torso is still this many seconds after a step, until its tilt reads so far off. */
  private static final double AT_REST = 0.8;

  private static final double NUDGED = 0.045;

  private final List<MountFilter> guesses = new ArrayList<>();
  private final double[] weights = new double[2 * GUESSES + 1];
  private final double[] mean = new double[STATES];

  /** How this sweep's tilt, ahead and to the left, depends on each state. */
  private final double[] byAhead = new double[STATES];

  private final double[] byLeft = new double[STATES];
  private GaitModel.Value pitch;
  private GaitModel.Value yaw;
  private BodyHistory.@Nullable Attitude held;

  /** The way that the head last nodded: 1 for down. */
  private double nodding;

  /** The variances that the calibration leaves in this sweep's tilt, and the sweep's own noise. */
  private double aheadVariance;

  private double leftVariance;
  private double noiseAhead;
  private double noiseBoth;
  private double noiseLeft;
  private boolean moving;

  LaserCalibration(LaserTraits known) {
    double sigma = known.pitch().sigma();
    for (int guess = -GUESSES; guess <= GUESSES; guess++) {
      double off = guess * GUESS_SPACING;
      guesses.add(
          new MountFilter(
              known, new GaitModel.Value(known.pitch().mean() + off * sigma, GUESS_WIDTH * sigma)));
      weights[guess + GUESSES] = Math.exp(-off * off / (2 * (1 - GUESS_WIDTH * GUESS_WIDTH)));
    }
    combine();
    pitch = sum(TORSO_PITCH, PITCH);
    yaw = sum(YAW);
  }

  /** Seconds from the middle of a sweep to the readings that it comes with. */
  double age() {
    return Math.max(0, Math.min(OLDEST, mean[AGE]));
  }

  /** How much higher the laser is than it should be. */
  double height() {
    return mean[HEIGHT];
  }

  /** Begins a sweep. While the robot stands, one reading of its tilt serves for all sweeps. */
  void begin(BodyHistory history, double headRate) {
    nodding = Math.abs(headRate) > 0.05 ? Math.signum(headRate) : nodding;
    BodyHistory.Attitude now = history.newest();
    if (history.steppedWithin(AT_REST + age())) {
      held = null;
    } else if (held == null
        || Math.abs(now.pitch() - held.pitch()) > NUDGED
        || Math.abs(now.roll() - held.roll()) > NUDGED) {
      held = now;
      guesses.forEach(guess -> guess.hold(ANGLE_NOISE));
      mean[HELD_PITCH] = 0;
      mean[HELD_ROLL] = 0;
    }
  }

  /** The true attitude, given the reported one. */
  BodyHistory.Attitude corrected(BodyHistory.Attitude body) {
    return new BodyHistory.Attitude(
        body.time(),
        body.odometry(),
        mean[TORSO_ROLL] + (held == null ? body.roll() : held.roll() + mean[HELD_ROLL]),
        mean[TORSO_PITCH] + (held == null ? body.pitch() : held.pitch() + mean[HELD_PITCH]),
        body.headYaw(),
        body.headPitch() + mean[PITCH] - mean[PLAY] * nodding);
  }

  /** The roll that the laser's mount gives its plane when the head looks down by an angle. */
  double mountRoll(double headPitch) {
    return mean[ROLL] * Math.cos(headPitch) + mean[YAW] * Math.sin(headPitch);
  }

  /** Works out how a sweep between two corrected attitudes depends on what is being learned. */
  void expect(
      BodyHistory.Attitude first, BodyHistory.Attitude last, BodyHistory history, double height) {
    double seconds = last.time() - first.time();
    double headRate = (last.headPitch() - first.headPitch()) / seconds;
    double pitchRate = (last.pitch() - first.pitch()) / seconds;
    double rollRate = (last.roll() - first.roll()) / seconds;
    double headPitch = (first.headPitch() + last.headPitch()) / 2;
    double cos = Math.cos(last.headYaw());
    double sin = Math.sin(last.headYaw());
    double down = Math.tan(headPitch);
    set(TORSO_PITCH, 1, 0);
    set(TORSO_ROLL, 0, -1);
    set(HELD_PITCH, held == null ? 0 : 1, 0);
    set(HELD_ROLL, 0, held == null ? 0 : -1);
    set(PITCH, cos, sin);
    set(PLAY, -nodding * cos, -nodding * sin);
    set(ROLL, sin * Math.cos(headPitch), -cos * Math.cos(headPitch));
    set(YAW, sin * Math.sin(headPitch), -cos * Math.sin(headPitch));
    set(HEIGHT, -(cos * down + last.pitch()) / height, -(sin * down - last.roll()) / height);
    set(AGE, -pitchRate - cos * headRate, rollRate - sin * headRate);

    double walking = held == null ? 1 : 0;
    double lateAhead = JITTER * byAhead[AGE];
    double lateLeft = JITTER * byLeft[AGE];
    noiseAhead = lateAhead * lateAhead + walking * noise(history.pitchRate()) + UNEVEN * UNEVEN;
    noiseLeft = lateLeft * lateLeft + walking * noise(history.rollRate()) + UNEVEN * UNEVEN;
    noiseBoth = lateAhead * lateLeft;
    aheadVariance = variance(byAhead);
    leftVariance = variance(byLeft);
    moving = held == null || Math.abs(headRate) > 0.05;
  }

  /** One standard deviation of this sweep's pitch. */
  double pitchError() {
    return Math.sqrt(aheadVariance + Math.max(noiseAhead, ANGLE_NOISE * ANGLE_NOISE));
  }

  double rollError() {
    return Math.sqrt(leftVariance + Math.max(noiseLeft, ANGLE_NOISE * ANGLE_NOISE));
  }

  /** Whether enough is known that a wall cannot pass for the floor. */
  boolean settled() {
    return pitch.sigma() < SETTLED;
  }

  /** Takes this sweep's floor. The same view again and again is no new evidence. */
  void learn(FloorFit.Tilt seen) {
    if (!moving) {
      return;
    }
    double ahead = seen.ahead() + dot(byAhead);
    double left = seen.left() + dot(byLeft);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *=
          guesses
              .get(i)
              .learn(
                  byAhead,
                  byLeft,
                  ahead,
                  left,
                  noiseAhead + seen.aa(),
                  noiseBoth + seen.ab(),
                  noiseLeft + seen.bb());
    }
    combine();
    pitch = sum(TORSO_PITCH, PITCH);
    yaw = sum(YAW);
  }

  /** How far the laser looks to the left of the body's axis, as far as the floor tells. */
  GaitModel.Value yaw() {
    return new GaitModel.Value(yaw.mean(), Math.hypot(yaw.sigma(), NECK_YAW));
  }

  GaitModel.Value pitch() {
    return pitch;
  }

  LaserTraits traits() {
    return new LaserTraits(pitch, sum(TORSO_ROLL, ROLL), sum(HEIGHT), sum(AGE));
  }

  private static double noise(double rate) {
    return ANGLE_NOISE * ANGLE_NOISE + UNSAMPLED * UNSAMPLED * rate * rate;
  }

  private void set(int state, double ahead, double left) {
    byAhead[state] = ahead;
    byLeft[state] = left;
  }

  private void combine() {
    double total = Arrays.stream(weights).sum();
    Arrays.fill(mean, 0);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.max(LEAST_WEIGHT, weights[i] / total);
      for (int state = 0; state < STATES; state++) {
        mean[state] += weights[i] * guesses.get(i).mean(state);
      }
    }
  }

  private GaitModel.Value sum(int... states) {
    double[] factors = new double[STATES];
    Arrays.stream(states).forEach(state -> factors[state] = 1);
    return new GaitModel.Value(dot(factors), Math.sqrt(variance(factors)));
  }

  private double dot(double[] factors) {
    double sum = 0;
    for (int state = 0; state < STATES; state++) {
      sum += factors[state] * mean[state];
    }
    return sum;
  }

  /** The variance of a sum of the states, over all the guesses that still count. */
  private double variance(double[] factors) {
    double middle = dot(factors);
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 1e-4) {
        double off = guesses.get(i).mean(factors) - middle;
        variance += weights[i] * (guesses.get(i).variance(factors) + off * off);
      }
    }
    return variance;
  }
}

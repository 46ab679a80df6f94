package naonav.controller.sense;

import static naonav.controller.sense.MountFilter.AGE;
import static naonav.controller.sense.MountFilter.HEIGHT;
import static naonav.controller.sense.MountFilter.HELD_PITCH;
import static naonav.controller.sense.MountFilter.HELD_ROLL;
import static naonav.controller.sense.MountFilter.NECK;
import static naonav.controller.sense.MountFilter.PITCH;
import static naonav.controller.sense.MountFilter.PLAY;
import static naonav.controller.sense.MountFilter.ROLL;
import static naonav.controller.sense.MountFilter.STATES;
import static naonav.controller.sense.MountFilter.TORSO_PITCH;
import static naonav.controller.sense.MountFilter.TORSO_ROLL;
import static naonav.controller.sense.MountFilter.YAW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import naonav.controller.settings.LaserTraits;
import naonav.controller.settings.RobotProfile;
import naonav.planners.localize.GaitModel;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the floor how the laser is mounted, how old its sweeps are, and the biases of the
 * inertial unit.
 *
 * <p>At first the pitch may be off by so much that the foot of a wall passes for floor. So each
 * floor that suits no guess so far begins a new one, and each guess is weighed by how well all
 * later floors suit it. Only the true floor stays the same throughout a nod.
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

  /** The inertial unit may sit askew in the torso by this much, which no view of a floor shows. */
  private static final double INERTIAL_YAW = 0.004;

  /** What is assumed of any robot, and the standard deviations from that which are still usual. */
  private static final LaserTraits ANY = RobotProfile.UNKNOWN.laser();

  private static final double USUAL = 2.2;

  private static final int MOST_GUESSES = 6;

  /** An error of less than so many radians cannot make a wall pass for floor. */
  private static final double NARROW = 0.018;

  /** A guess that leads all others by the first log odds is used, and by the second is final. */
  private static final double SETTLED = 7;

  private static final double CERTAIN = 40;

  /** Within so many metres, the floor beyond a step down looks far too steep to be the floor. */
  private static final double NEAR = 1.45;

  /**
   * If so many of the lowest looks, which is some three nods, show no floor, there is none to see.
   */
  private static final int PATIENCE = 15;

  /** The torso is still this many seconds after a step, until its tilt reads so far off. */
  private static final double AT_REST = 0.8;

  private static final double NUDGED = 0.045;

  private final LaserTraits known;

  /** The first guess is that no floor has been seen. It learns nothing. */
  private final List<MountFilter> guesses = new ArrayList<>();

  private final double[] weights = new double[MOST_GUESSES + 1];
  private double lead;
  private final double[] mean = new double[STATES];

  /** How this sweep's tilt, ahead and to the left, depends on each state. */
  private final double[] byAhead = new double[STATES];

  private final double[] byLeft = new double[STATES];
  private GaitModel.Value pitch;
  private GaitModel.Value yaw;

  private boolean unusual;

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
  private int lowLooks;

  LaserCalibration(LaserTraits known) {
    this.known = known;
    guesses.add(new MountFilter(known, 0));
    combine();
    pitch = sum(TORSO_PITCH, PITCH);
    yaw = sum(YAW, NECK);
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
    // A laser that is turned takes some of the torso's roll for pitch, and the other way round.
    set(NECK, -(first.roll() + last.roll()) / 2, -(first.pitch() + last.pitch()) / 2);
    set(YAW, byAhead[NECK] + sin * Math.sin(headPitch), byLeft[NECK] - cos * Math.sin(headPitch));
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
    return settled() ? error(aheadVariance, noiseAhead) : pitchRange();
  }

  double rollError() {
    return settled() ? error(leftVariance, noiseLeft) : rollRange();
  }

  /** Whether enough is known that a wall cannot pass for the floor. */
  boolean settled() {
    return lead > SETTLED || known.pitch().sigma() < NARROW;
  }

  /**
   * Whether a sweep can be relied on to have shown low things and drops. Until the floor has been
   * found it cannot, so the robot turns and looks but takes no step.
   */
  boolean trusted(boolean lowestLook) {
    lowLooks += lowestLook ? 1 : 0;
    return settled() || lowLooks > PATIENCE;
  }

  /** Whether floor is still looked for wherever it could be on any robot. */
  boolean searching() {
    return lead < CERTAIN;
  }

  /** One standard deviation of where that is, in this sweep's pitch and roll. */
  double pitchRange() {
    return range(byAhead, noiseAhead);
  }

  double rollRange() {
    return range(byLeft, noiseLeft);
  }

  /** Takes this sweep's floor. The same view again and again is no new evidence. */
  void learn(FloorFit.Tilt seen) {
    boolean near = Math.hypot(seen.x(), seen.y()) < NEAR;
    if (!moving || (!near && !settled())) {
      return;
    }
    FloorFit.Tilt raw =
        new FloorFit.Tilt(
            seen.ahead() + applied(byAhead),
            seen.left() + applied(byLeft),
            noiseAhead + seen.aa(),
            noiseBoth + seen.ab(),
            noiseLeft + seen.bb(),
            seen.x(),
            seen.y());
    double suited = 0;
    for (MountFilter guess : guesses.subList(1, guesses.size())) {
      suited =
          Math.max(
              suited,
              guess.learn(
                  byAhead, byLeft, raw, near ? MountFilter.Source.NEAR : MountFilter.Source.FAR));
    }
    if (suited < 0.5 && near && searching()) {
      MountFilter guess = new MountFilter(known, ANGLE_NOISE);
      guess.learn(byAhead, byLeft, raw, MountFilter.Source.FIRST);
      guesses.add(guess);
    }
    guesses.subList(1, guesses.size()).sort(Comparator.comparingDouble(guess -> -guess.odds()));
    guesses
        .subList(Math.min(guesses.size(), searching() ? MOST_GUESSES : 2), guesses.size())
        .clear();
    combine();
    pitch = sum(TORSO_PITCH, PITCH);
    yaw = sum(YAW, NECK);
    unusual =
        Math.abs(pitch.mean()) > USUAL * ANY.pitch().sigma()
            || Math.abs(mean[TORSO_ROLL]) > USUAL * ANY.roll().sigma();
  }

  /** How far the laser looks to the left of the body's axis, as far as the floor tells. */
  GaitModel.Value yaw() {

    return new GaitModel.Value(yaw.mean(), Math.hypot(yaw.sigma(), INERTIAL_YAW));
  }

  /** Whether the laser is mounted beyond what is assumed of any robot. */
  boolean unusual() {
    return unusual;
  }

  GaitModel.Value pitch() {
    return pitch;
  }

  LaserTraits traits() {
    return new LaserTraits(pitch, sum(TORSO_ROLL, ROLL), sum(HEIGHT), sum(AGE));
  }

  private static double error(double variance, double noise) {
    return Math.sqrt(variance + Math.max(noise, ANGLE_NOISE * ANGLE_NOISE));
  }

  private static double noise(double rate) {
    return ANGLE_NOISE * ANGLE_NOISE + UNSAMPLED * UNSAMPLED * rate * rate;
  }

  private void set(int state, double ahead, double left) {
    byAhead[state] = ahead;
    byLeft[state] = left;
  }

  private double range(double[] factors, double noise) {
    MountFilter any = guesses.get(0);
    double off = any.mean(factors) - dot(factors);
    return Math.sqrt(any.variance(factors) + off * off / 4 + noise);
  }

  private void combine() {
    MountFilter best = guesses.get(guesses.size() > 1 ? 1 : 0);
    double top = searching() ? Math.max(0, best.odds()) : best.odds();
    double total = 0;
    double others = 0;
    for (int i = 0; i < guesses.size(); i++) {
      MountFilter guess = guesses.get(i);
      weights[i] = i == 0 && !searching() ? 0 : Math.exp(guess.odds() - top);
      total += weights[i];
      // A guess that has come to the same answer is no rival.
      boolean same =
          i > 0
              && Math.abs(guess.mean(byAhead) - best.mean(byAhead)) < NARROW
              && Math.abs(guess.mean(byLeft) - best.mean(byLeft)) < NARROW;
      others = same ? others : Math.max(others, guess.odds());
    }
    lead = searching() ? best.odds() - others : lead;
    Arrays.fill(mean, 0);
    for (int i = 0; i < guesses.size(); i++) {
      weights[i] /= total;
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

  /** The correction that a sweep was given. It leaves out what the laser's yaw does to the sway. */
  private double applied(double[] factors) {
    return dot(factors) - factors[NECK] * (mean[YAW] + mean[NECK]);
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
    for (int i = 0; i < guesses.size(); i++) {
      if (weights[i] > 1e-4) {
        double off = guesses.get(i).mean(factors) - middle;
        variance += weights[i] * (guesses.get(i).variance(factors) + off * off);
      }
    }
    return variance;
  }
}

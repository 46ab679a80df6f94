package naonav.controller.sense;

import naonav.controller.settings.LaserTraits;
import naonav.planners.localize.KalmanState;

/**
 * A Kalman filter over all that makes the floor look tilted to the laser. Each error tilts it in a
 * way of its own as the head nods and the torso sways, which is what tells them apart. Angles are
 * what must be added to the reported ones.
 */
final class MountFilter {
  /** The inertial unit's biases. */
  static final int TORSO_PITCH = 0;

  static final int TORSO_ROLL = 1;

  /** How the laser sits on the head; the first includes the neck's encoder. */
  static final int PITCH = 2;

  static final int ROLL = 3;
  static final int YAW = 4;
  static final int HEIGHT = 5;

  /** Seconds from the middle of a sweep to the readings that it comes with. */
  static final int AGE = 6;

  /** How far the head lags behind the neck's motor. */
  static final int PLAY = 7;

  /** The errors of the one reading of the torso's tilt that is held during a stand. */
  static final int HELD_PITCH = 8;

  static final int HELD_ROLL = 9;

  /** How far the neck is turned to the left of what it reads. */
  static final int NECK = 10;

  static final int STATES = 11;

  /** What is assumed of a bracket that was screwed on by eye, and of a worn gear, in radians. */
  private static final double ASKEW = 0.022;

  private static final double LOPSIDED = 0.01;
  private static final double WORN = 0.005;
  private static final double MISREAD = 0.011;

  /** The standard deviations by which the biases, and the age, may change from sweep to sweep. */
  private static final double WANDER = 5e-5;

  private static final double AGE_WANDER = 0.002;

  /**
   * The density of false floors beside true ones, per square radian. Above the floor they are walls
   * and furniture. Below it there is only a drop, which is rare.
   */
  private static final double FALSE_ABOVE = 25;

  private static final double FALSE_BELOW = 3;

  /** A step down is about so many metres deep. */
  private static final double STEP_DOWN = 0.15;

  /** The kinds of floor that a sweep shows. */
  enum Source {
    /** The one that the filter starts from. */
    FIRST,
    NEAR,
    /** So far off that the floor beyond a step down would look much the same. */
    FAR
  }

  private final KalmanState state = new KalmanState(STATES);

  /**
   * The logarithm of the odds that it has found the floor, against every floor so far being false.
   */
  private double odds;

  /** Starts from what is known. A tilt that is being held has an error of {@code held}. */
  MountFilter(LaserTraits known, double held) {
    // The two parts of the error in pitch show apart only while the head is turned.
    double sigma = known.pitch().sigma();
    state.shift(TORSO_PITCH, known.pitch().mean());
    state.with(TORSO_PITCH, 0.6).with(PITCH, 0.4).disturb(sigma * sigma);
    state.with(TORSO_PITCH, 1).with(PITCH, -1).disturb(ASKEW * ASKEW / 2);
    hold(held);
    state.reset(TORSO_ROLL, known.roll().mean(), known.roll().sigma());
    state.reset(ROLL, 0, LOPSIDED);
    state.reset(YAW, 0, ASKEW);
    state.reset(HEIGHT, known.height().mean(), known.height().sigma());
    state.reset(AGE, known.age().mean(), known.age().sigma());
    state.reset(PLAY, 0, WORN);
    state.reset(NECK, 0, MISREAD);
  }

  double odds() {
    return odds;
  }

  double mean(int which) {
    return state.mean(which);
  }

  /** The mean of a sum of the states, with these factors, and its variance. */
  double mean(double[] factors) {
    double mean = load(factors, 1).expected();
    state.discard();
    return mean;
  }

  double variance(double[] factors) {
    double variance = load(factors, 1).spread();
    state.discard();
    return variance;
  }

  /** Says that a new reading of the torso's tilt is held, with this error. */
  void hold(double sigma) {
    state.reset(HELD_PITCH, 0, sigma);
    state.reset(HELD_ROLL, 0, sigma);
  }

  /**
   * Takes the floor's tilt as it would look to an uncorrected laser, unless that is more likely a
   * wall or a table. Gives the chance that it was the floor.
   *
   * @param byAhead with {@code byLeft}, how that tilt depends on each state
   * @param source how that floor was come by
   */
  double learn(double[] byAhead, double[] byLeft, FloorFit.Tilt seen, Source source) {
    boolean first = source == Source.FIRST;
    state.widen(TORSO_PITCH, WANDER * WANDER);
    state.widen(TORSO_ROLL, WANDER * WANDER);
    state.widen(AGE, AGE_WANDER * AGE_WANDER);
    // The second measurement is what the first leaves unexplained, so that the two are independent.
    double shared = seen.ab() / seen.aa();
    double rest = seen.bb() - shared * seen.ab();
    double second = seen.left() - shared * seen.ahead();
    double density =
        density(load(byAhead, 1), seen.ahead(), seen.aa())
            * density(loadSecond(byAhead, byLeft, shared), second, rest);
    boolean below =
        (seen.ahead() - mean(byAhead)) * seen.x() + (seen.left() - mean(byLeft)) * seen.y() < 0;
    double gained =
        Math.log((density + (first ? 0 : below ? FALSE_BELOW : FALSE_ABOVE)) / FALSE_ABOVE);
    double trust = first ? 1 : density / (density + FALSE_ABOVE);
    odds += source == Source.FAR ? 0 : gained;
    if (trust > 0.1) {
      // A far floor may lie at any height, so it teaches only that it is level.
      double depth = source == Source.FAR ? STEP_DOWN * STEP_DOWN : 0;
      double aa = seen.aa() + depth * byAhead[HEIGHT] * byAhead[HEIGHT];
      double ab = seen.ab() + depth * byAhead[HEIGHT] * byLeft[HEIGHT];
      double bb = seen.bb() + depth * byLeft[HEIGHT] * byLeft[HEIGHT];
      state.observe(seen.ahead() - load(byAhead, 1).expected(), aa / trust);
      state.observe(
          seen.left() - ab / aa * seen.ahead() - loadSecond(byAhead, byLeft, ab / aa).expected(),
          (bb - ab * ab / aa) / trust);
    }
    return trust;
  }

  private KalmanState loadSecond(double[] byAhead, double[] byLeft, double shared) {
    load(byLeft, 1);
    return load(byAhead, -shared);
  }

  private KalmanState load(double[] factors, double times) {
    for (int i = 0; i < STATES; i++) {
      state.with(i, times * factors[i]);
    }
    return state;
  }

  private static double density(KalmanState loaded, double measured, double noise) {
    double surprise = measured - loaded.expected();
    double variance = loaded.spread() + noise;
    loaded.discard();
    return Math.exp(-surprise * surprise / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }
}

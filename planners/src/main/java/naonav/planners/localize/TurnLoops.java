package naonav.planners.localize;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Angles;

/**
 * Teaches the {@link PoseFilter} from turns on the spot that came back to where they began.
 *
 * <p>One such loop is good to a few degrees, which is worse than good odometry. So until the loops
 * together show that the gait as it is known is wrong, they only make the filter surer of it.
 */
final class TurnLoops {
  /** A loop is refused beyond this chi-square. */
  private static final double GATE = 9;

  /**
   * The logarithm of the odds at which the gait counts as wrong, and the most that one loop adds.
   */
  private static final double REFUTED = 2.5;

  private static final double ONE_LOOP = 0.9;

  /** From these odds on the gait is suspect. */
  private static final double SUSPECT = 1;

  /** However long the gait has been borne out, the odds against it are at least these. */
  private static final double BORNE_OUT = -4;

  private static final int MOST_HELD = 64;
  private static final List<Trait> TRAITS =
      List.of(Trait.LEFT_TURN, Trait.RIGHT_TURN, Trait.VEER_PER_STEP);

  /** A loop, and the radians by which the gait missed it, over their variance. */
  private record Held(Stepping loop, double pull) {}

  private final PoseFilter filter;

  /** What the loops so far would have added to those traits. */
  private final KalmanState changes = new KalmanState(TRAITS.size());

  private final List<Held> held = new ArrayList<>();
  private final double[] sigmasBefore = new double[TRAITS.size()];
  private double odds;

  TurnLoops(PoseFilter filter) {
    this.filter = filter;
    for (int i = 0; i < TRAITS.size(); i++) {
      sigmasBefore[i] = filter.trait(TRAITS.get(i)).sigma();
      changes.reset(i, 0, sigmasBefore[i]);
    }
  }

  /** Whether the loops have shown the gait to be wrong, and are correcting it. */
  private boolean correcting() {
    return odds > REFUTED;
  }

  /**
   * Whether the loops speak against the gait as it was known, even if they do not yet refute it.
   */
  boolean suspicious() {
    return odds > SUSPECT;
  }

  /** A gait that is no surer of its turns than before the loops, which are too rough to be kept. */
  GaitModel asUnsureAsBefore(GaitModel gait) {
    GaitModel unsure = gait;
    for (int i = 0; i < TRAITS.size(); i++) {
      unsure = unsure.with(TRAITS.get(i), gait.mean(TRAITS.get(i)), sigmasBefore[i]);
    }
    return unsure;
  }

  /** The radians that the loops so far would add to some stepping, and that are being held back. */
  double suspected(Stepping stepping) {
    double error = correcting() ? 0 : withChange(stepping).expected();
    changes.discard();
    return error;
  }

  /** Takes a loop, and tells whether it was believed. */
  boolean take(Stepping loop, double sigma) {
    double noise = sigma * sigma;
    KalmanState state = filter.withError(loop);
    double miss = Angles.wrap(-loop.turn() - state.expected());
    KalmanState judge = correcting() ? state : withChange(loop);
    double surprise = correcting() ? miss : miss - changes.expected();
    double variance = judge.spread() + noise;
    if (surprise * surprise > GATE * variance) {
      changes.discard();
      state.discard();
      return false;
    }
    judge.observe(surprise, noise);
    if (!correcting()) {
      state.observe(0, noise);
      hold(new Held(loop, miss / noise), logDensity(surprise, variance) - logDensity(miss, noise));
    }
    return true;
  }

  private KalmanState withChange(Stepping stepping) {
    return changes.with(0, stepping.left()).with(1, -stepping.right()).with(2, stepping.steps());
  }

  private void hold(Held loop, double evidence) {
    if (held.size() == MOST_HELD) {
      held.remove(0);
    }
    held.add(loop);
    odds = Math.max(BORNE_OUT, odds + Math.min(ONE_LOOP, evidence));
    if (correcting()) {
      held.forEach(each -> filter.withError(each.loop).inform(each.pull, 0));
      held.clear();
    }
  }

  private static double logDensity(double miss, double variance) {
    return -(miss * miss / variance + Math.log(variance)) / 2;
  }
}

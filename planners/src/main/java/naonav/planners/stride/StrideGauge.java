package naonav.planners.stride;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * Measures how far the robot truly walks for each metre of its odometry, from how the echoes of
 * things that stand still close in. No picture can tell that, and a NAO's stride may be a tenth
 * off.
 *
 * <p>Each {@link Reflector} gives a likelihood for the stride. Any one may be wrong, as when
 * someone walks ahead of the robot, so none counts for more than a bounded factor.
 */
@API(status = INTERNAL)
public final class StrideGauge {
  /** The strides that are tried, as shares of odometry's. */
  static final int SCALES = 21;

  private static final double SHORTEST = 0.84;
  private static final double STEP = 0.016;

  /** The standard deviation of the stride before anything is heard. */
  public static final double PRIOR_SIGMA = 0.075;

  /** Readings are used between these ranges, in metres. */
  private static final double NEAREST = 0.27;

  private static final double FARTHEST = 2.4;

  /** The error of a range, sway included, in metres. */
  private static final double NOISE = 0.012;

  /** A later sonar reads 5 m for no echo, and beyond 0.8 m only estimates. */
  private static final double LATER_NO_ECHO = 5;

  private static final double LATER_RATED = 0.79;
  private static final double ESTIMATE_SHARE = 0.06;

  /** A reading is a reflector's if it raises its misfit by less than this chi-square. */
  private static final double GATE = 8;

  /** A reflector is given up when it has not been heard for so many metres. */
  private static final double LOST_AFTER = 0.15;

  /** The odds that a reflector tells nothing true. */
  private static final double WRONG = 0.1;

  /**
   * An edge that slides through a cone closes in more slowly than a corner or a face. So this share
   * of a reflector's likelihood is spread toward longer strides, fading by so much a step.
   */
  private static final double SLANTED = 0.2;

  private static final double FADE = 0.12;

  private static final int MOST_REFLECTORS = 6;
  private static final int FEWEST_READINGS = 15;

  /** A sonar that has heard a reflector within so many pings should hear it still. */
  private static final int RECENT = 5;

  /** The share of odometry's metres that is truly walked, and its standard deviation. */
  public record Stride(double scale, double sigma) {}

  private final Pose[] mounts;
  private final List<Reflector> reflectors = new ArrayList<>();
  private final double[][] unexplained = new double[2][RECENT];

  /** The logarithm of the likelihood that the reflectors which are no longer heard gave. */
  private final double[] settled = new double[SCALES];

  private Pose pose = Pose.ORIGIN;
  private double walked;
  private long pings;
  private boolean laterKind;

  /** Takes where the left sonar sits. The right one mirrors it. */
  public StrideGauge(Pose left) {
    mounts = new Pose[] {left, new Pose(left.x(), -left.y(), -left.theta())};
  }

  static double scale(int index) {
    return SHORTEST + index * STEP;
  }

  /**
   * Takes one tick.
   *
   * @param motion odometry's, but with the turn as it is best known
   */
  public void update(Pose motion, double left, double right) {
    double distance = Math.hypot(motion.x(), motion.y());
    laterKind |= left >= LATER_NO_ECHO || right >= LATER_NO_ECHO;
    pose = pose.compose(motion);
    walked += distance;
    if (distance < 0.001 && Math.abs(motion.theta()) < 0.01) {
      return;
    }
    pings++;
    hear(0, left);
    hear(1, right);
    for (int i = reflectors.size() - 1; i >= 0; i--) {
      if (reflectors.get(i).isDoubtful() || walked - reflectors.get(i).walked > LOST_AFTER) {
        retire(reflectors.get(i));
      }
    }
  }

  /** Says that the robot was moved, so that no echo goes on from before. */
  public void interrupt() {
    while (!reflectors.isEmpty()) {
      retire(reflectors.get(0));
    }
  }

  private void hear(int side, double range) {
    if (!(range > NEAREST)) {
      return;
    }
    Reflector source = null;
    for (Reflector reflector : reflectors) {
      double sigma = sigma(range, reflector.range());
      reflector.compare(pose, mounts[side], range);
      if (!(isEcho(range) && reflector.fits(sigma, GATE))) {
        reflector.pass(sigma, pings - reflector.lastPing[side] <= RECENT);
      } else if (source == null || reflector.heard() > source.heard()) {
        source = reflector;
      }
    }
    if (source == null && range < FARTHEST && repeats(side, range, sigma(range, range))) {
      if (reflectors.size() == MOST_REFLECTORS) {
        retire(Collections.min(reflectors, Comparator.comparingInt(Reflector::heard)));
      }
      source = new Reflector(pose, mounts[side], range);
      source.compare(pose, mounts[side], range);
      reflectors.add(source);
    }
    unexplained[side][(int) (pings % RECENT)] = source == null ? range : Double.NaN;
    if (source != null) {
      source.accept(sigma(range, source.range()));
      source.walked = walked;
      source.lastPing[side] = pings;
    }
  }

  private boolean isEcho(double reading) {
    return reading < (laterKind ? LATER_NO_ECHO : FARTHEST);
  }

  /** An estimate's error goes by the range that was expected, or short ones would count more. */
  private double sigma(double reading, double expected) {
    return laterKind && reading > LATER_RATED ? ESTIMATE_SHARE * expected : NOISE;
  }

  /** Whether two of the last readings that nothing explained had about this range. */
  private boolean repeats(int side, double range, double sigma) {
    int alike = 0;
    for (double earlier : unexplained[side]) {
      alike += Math.abs(earlier - range) < 2 * NOISE + sigma ? 1 : 0;
    }
    return alike >= 2;
  }

  private void retire(Reflector reflector) {
    reflectors.remove(reflector);
    weigh(reflector, settled);
  }

  private static void weigh(Reflector reflector, double[] logarithms) {
    if (reflector.heard() < FEWEST_READINGS || reflector.isDoubtful()) {
      return;
    }
    double[] likelihood = reflector.likelihood();
    double mean = Arrays.stream(likelihood).average().orElse(0);
    double shorter = 0;
    for (int i = 0; i < SCALES && mean > 0; i++) {
      // No reflector is a perfect corner or face, so each stride shares with its neighbours.
      double blurred =
          (likelihood[Math.max(0, i - 1)]
                  + 2 * likelihood[i]
                  + likelihood[Math.min(SCALES - 1, i + 1)])
              / 4;
      shorter += FADE * (blurred - shorter);
      logarithms[i] += Math.log(WRONG + ((1 - SLANTED) * blurred + SLANTED * shorter) / mean);
    }
  }

  /** The stride by all that has been heard, and the prior. */
  public Stride stride() {
    double[] logarithms = settled.clone();
    reflectors.forEach(reflector -> weigh(reflector, logarithms));
    double most = Arrays.stream(logarithms).max().orElse(0);
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < SCALES; i++) {
      double off = scale(i) - 1;
      double weight = Math.exp(logarithms[i] - most - off * off / (2 * PRIOR_SIGMA * PRIOR_SIGMA));
      total += weight;
      sum += weight * off;
      squares += weight * off * off;
    }
    double mean = sum / total;
    return new Stride(1 + mean, Math.sqrt(squares / total - mean * mean + STEP * STEP / 4));
  }
}

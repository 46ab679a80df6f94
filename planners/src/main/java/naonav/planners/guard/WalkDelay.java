package naonav.planners.guard;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * Learns how much later than it should a walk command takes effect. Each of a row of lags predicts
 * a tick's odometry from the commands that were sent, and is weighed by how well it has done.
 */
@API(status = INTERNAL)
public final class WalkDelay {
  /** The lags that are tried, in seconds. */
  private static final double SHORTEST = -0.5;

  private static final double SPACING = 0.1;
  private static final int LAGS = 16;

  /** An error of a radian counts as one of so many metres. */
  private static final double LEVER = 0.2;

  /** The ticks of one footstep share their error, so this many count as one. */
  private static final double TICKS_PER_STEP = 8;

  /** Only about so many of the latest telling ticks count. */
  private static final double MEMORY = 600;

  /** No tick's odometry is predicted better than this, in metres. */
  private static final double NOISE = 0.002;

  private final double firstLag;
  private final double firstSigma;
  private final double[] errors = new double[LAGS];
  private double ticks;
  private double lag;
  private double sigma;

  /** Starts from what is known of the lag, in seconds. */
  public WalkDelay(double lag, double sigma) {
    this.lag = lag;
    this.sigma = sigma;
    firstLag = lag;
    firstSigma = sigma;
  }

  public double lag() {
    return lag;
  }

  public double sigma() {
    return sigma;
  }

  /**
   * Takes the motion that odometry reports for a tick.
   *
   * @param from with {@code to}, when the commands were sent that should have caused it
   * @param hold see {@link CommandsInFlight#motion}
   */
  public void learn(CommandsInFlight commands, double from, double to, double hold, Pose reported) {
    double[] now = new double[LAGS];
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < LAGS; i++) {
      Pose expected = commands.motion(from - lagAt(i), to - lagAt(i), hold);
      double dx = expected.x() - reported.x();
      double dy = expected.y() - reported.y();
      double turn = LEVER * Angles.wrap(expected.theta() - reported.theta());
      now[i] = dx * dx + dy * dy + turn * turn;
      least = Math.min(least, now[i]);
      most = Math.max(most, now[i]);
    }
    // While the commands stay the same, every lag predicts the same.
    if (firstSigma > 0 && most - least > NOISE * NOISE) {
      ticks += 1 - ticks / MEMORY;
      for (int i = 0; i < LAGS; i++) {
        errors[i] += now[i] - errors[i] / MEMORY;
      }
      weigh();
    }
  }

  private void weigh() {
    double best = Double.POSITIVE_INFINITY;
    for (double error : errors) {
      best = Math.min(best, error);
    }
    double variance = TICKS_PER_STEP * (best / ticks + NOISE * NOISE);
    double width = Math.hypot(firstSigma, SPACING);
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < LAGS; i++) {
      double off = (lagAt(i) - firstLag) / width;
      double weight = Math.exp(-(errors[i] - best) / (2 * variance) - off * off / 2);
      total += weight;
      sum += weight * lagAt(i);
      squares += weight * lagAt(i) * lagAt(i);
    }
    if (total > 0) {
      lag = sum / total;
      sigma = Math.sqrt(Math.max(0, squares / total - lag * lag) + SPACING * SPACING / 12);
    }
  }

  private static double lagAt(int index) {
    return SHORTEST + index * SPACING;
  }
}

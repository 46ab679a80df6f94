package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.mock.world.Placement;
import org.apiguardian.api.API;

/**
 * A move config: the vendor's gait limits, and the speeds that follow from them.
 *
 * @param frequency from 0, a step every 0.60 s, to 1, one every 0.42 s
 */
public record StepLimits(double stepX, double stepY, double stepTheta, double frequency) {
  public static final StepLimits DEFAULT = new StepLimits(0.040, 0.140, 0.349, 1);
  public static final StepLimits MIN = new StepLimits(0.001, 0.101, 0.001, 0);
  public static final StepLimits MAX = new StepLimits(0.080, 0.160, 0.524, 1);

  private static final double BACKWARD_STEP = 0.040;
  private static final double FOOT_SEPARATION = 0.100;
  private static final double LEAST_FOOT_SEPARATION = 0.088;

  /** A velocity in the robot's frame: m/s ahead and to the left, and rad/s. */
  public record Twist(double ahead, double left, double turn) {
    public static final Twist STILL = new Twist(0, 0, 0);

    public Twist times(double factor) {
      return new Twist(ahead * factor, left * factor, turn * factor);
    }

    public boolean isStill() {
      return ahead == 0 && left == 0 && turn == 0;
    }
  }

  /** A copy with one key changed, and held within its range. Keys that set no pace are ignored. */
  public StepLimits with(String key, double value) {
    return switch (withoutSide(key)) {
      case "MaxStepX" ->
          new StepLimits(clamp(value, MIN.stepX, MAX.stepX), stepY, stepTheta, frequency);
      case "MaxStepY" ->
          new StepLimits(stepX, clamp(value, MIN.stepY, MAX.stepY), stepTheta, frequency);
      case "MaxStepTheta" ->
          new StepLimits(stepX, stepY, clamp(value, MIN.stepTheta, MAX.stepTheta), frequency);
      case "MaxStepFrequency", "Frequency" ->
          new StepLimits(stepX, stepY, stepTheta, clamp(value, 0, 1));
      case "StepHeight", "TorsoWx", "TorsoWy" -> this;
      default -> throw new IllegalArgumentException("unknown move config key " + key);
    };
  }

  private static String withoutSide(String key) {
    return key.substring(key.startsWith("Left") ? 4 : key.startsWith("Right") ? 5 : 0);
  }

  /** A copy that turns more slowly if it lets the feet part by less than {@code room} metres. */
  @API(status = INTERNAL)
  public StepLimits needingRoom(double room) {
    double allowed = Math.max(stepX, stepY - FOOT_SEPARATION);
    return allowed >= room
        ? this
        : new StepLimits(stepX, stepY, stepTheta * allowed / room, frequency);
  }

  public double period() {
    return 0.60 - 0.18 * frequency;
  }

  /** The velocity at these fractions of each limit. */
  public Twist fractions(double ahead, double left, double turn) {
    return new Twist(ahead * topSpeed(ahead), left * topSideways(), turn * topTurn());
  }

  /** Clips each part to its limit, then the step to the vendor's ellipse. */
  Twist clip(Twist wanted) {
    Twist limited =
        fractions(
            clamp(wanted.ahead() / topSpeed(wanted.ahead()), -1, 1),
            clamp(wanted.left() / topSideways(), -1, 1),
            clamp(wanted.turn() / topTurn(), -1, 1));
    double excess = Math.max(1, shareOfEllipse(limited));
    return new Twist(limited.ahead() / excess, limited.left() / excess, limited.turn());
  }

  /** The least time in which to cover what {@code twist} covers in a second. */
  double secondsFor(Twist twist) {
    return Math.max(
        Math.max(
            Math.abs(twist.ahead()) / topSpeed(twist.ahead()),
            Math.abs(twist.left()) / topSideways()),
        Math.max(Math.abs(twist.turn()) / topTurn(), shareOfEllipse(twist)));
  }

  /** The ellipse runs through the gait table's extremes, whatever this config allows. */
  private double shareOfEllipse(Twist twist) {
    return period()
        / MAX.period()
        * Placement.length(
            twist.ahead() / MAX.topSpeed(twist.ahead()), twist.left() / MAX.topSideways());
  }

  private double topSpeed(double direction) {
    return (direction < 0 ? BACKWARD_STEP : stepX) / period();
  }

  /** Only every other step goes sideways; the one between closes the feet. */
  private double topSideways() {
    return (stepY - LEAST_FOOT_SEPARATION) / (2 * period());
  }

  private double topTurn() {
    return stepTheta / period();
  }

  static double clamp(double value, double min, double max) {
    return Math.max(min, Math.min(max, value));
  }
}

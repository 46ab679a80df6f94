package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import org.apiguardian.api.API;

/** What is known of how one robot really walks: a value for each {@link Trait}. Immutable. */
@API(status = INTERNAL)
@SuppressWarnings("EnumOrdinal") // Arrays, because one is made in every tick.
public final class GaitModel {
  /** An estimate with its standard deviation. */
  public record Value(double mean, double sigma) {}

  /** A robot that does just as it reports, for certain. */
  public static final GaitModel PERFECT =
      new GaitModel(new double[Trait.values().length], new double[Trait.values().length], 0);

  /** Odometry that is off by a few per cent, on wheels or on legs. */
  static final GaitModel PLAIN =
      PERFECT
          .with(Trait.FORWARD, 0, 0.05)
          .with(Trait.SIDEWAYS, 0, 0.05)
          .with(Trait.LEFT_TURN, 0, 0.05)
          .with(Trait.RIGHT_TURN, 0, 0.05)
          .with(Trait.VEER_PER_METRE, 0, 0.05);

  /**
   * A NAO of which nothing is known. The one robot that was ever measured veered by about a degree
   * a step, so that has to be well within reach. The other widths are assumptions.
   */
  public static final GaitModel UNKNOWN =
      PERFECT
          .with(Trait.FORWARD, 0, 0.065)
          .with(Trait.SIDEWAYS, 0, 0.15)
          .with(Trait.LEFT_TURN, 0, 0.08)
          .with(Trait.RIGHT_TURN, 0, 0.08)
          .with(Trait.VEER_PER_STEP, 0, 0.01)
          .with(Trait.VEER_PER_METRE, 0, 0.025)
          .with(Trait.SLIP, 0, 0.025)
          .with(Trait.LASER_YAW, 0, 0.025)
          .with(Trait.GYRO_BIAS, 0, 0.012)
          .with(Trait.GYRO_GAIN, 0, 0.015);

  private final double[] means;
  private final double[] sigmas;
  private final int gyroSign;

  GaitModel(double[] means, double[] sigmas, int gyroSign) {
    this.means = means;
    this.sigmas = sigmas;
    this.gyroSign = gyroSign;
  }

  public double mean(Trait trait) {
    return means[trait.ordinal()];
  }

  public double sigma(Trait trait) {
    return sigmas[trait.ordinal()];
  }

  public Value value(Trait trait) {
    return new Value(mean(trait), sigma(trait));
  }

  /** 1 or -1 as the yaw gyro reads a turn to the left; 0 until that is known. */
  public int gyroSign() {
    return gyroSign;
  }

  public GaitModel with(Trait trait, double mean, double sigma) {
    GaitModel changed = new GaitModel(means.clone(), sigmas.clone(), gyroSign);
    changed.means[trait.ordinal()] = mean;
    changed.sigmas[trait.ordinal()] = sigma;
    return changed;
  }

  public GaitModel withGyroSign(int sign) {
    return sign == gyroSign ? this : new GaitModel(means, sigmas, sign);
  }

  /**
   * What a short motion that odometry reports, or that was commanded, really is. It is in the
   * laser's frame, as the robot's pose is.
   */
  public Pose actual(Pose motion, double steps) {
    double ahead = (1 + mean(Trait.FORWARD)) * motion.x();
    double left = (1 + mean(Trait.SIDEWAYS)) * motion.y() + mean(Trait.SLIP) * motion.x();
    double unasked =
        mean(turning(motion.theta())) * motion.theta()
            + mean(Trait.VEER_PER_STEP) * steps
            + mean(Trait.VEER_PER_METRE) * OdometryNoise.length(motion);
    double skew = unasked / 2 - mean(Trait.LASER_YAW);
    return new Pose(ahead - skew * left, left + skew * ahead, motion.theta() + unasked);
  }

  /**
   * The command that makes the robot turn as wanted, or walk straight. Its speeds are left as
   * asked, so the speed limits still bound the steps.
   */
  public Velocity command(Velocity wanted, double stepsPerSecond) {
    if (wanted.isStop()) {
      return wanted;
    }
    double turn =
        wanted.turn()
            - mean(Trait.VEER_PER_STEP) * stepsPerSecond
            - mean(Trait.VEER_PER_METRE) * wanted.speed();
    return new Velocity(wanted.forward(), wanted.left(), turn / (1 + mean(turning(turn))));
  }

  /** The trait that scales a turn in this direction. */
  static Trait turning(double turn) {
    return turn > 0 ? Trait.LEFT_TURN : Trait.RIGHT_TURN;
  }
}

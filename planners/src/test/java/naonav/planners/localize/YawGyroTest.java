package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YawGyroTest {
  private static final double VEER = 0.05;
  private static final double BIAS = 0.008;

  private final ScanOdometry odometry =
      new ScanOdometry(Pose.ORIGIN, Stroll.NOISE, GaitModel.UNKNOWN, 1e-4);
  private final RandomGenerator random = new SplittableRandom(1);
  private Pose truth = Pose.ORIGIN;
  private Pose believed = Pose.ORIGIN;
  private int ticks;

  /**
   * Stands, turns there and back, and walks 6 m on odometry that veers. The gyro reads a function
   * of the rate.
   */
  private void walk(DoubleUnaryOperator gyro) {
    move(6, 0, 0, gyro);
    move(2, 0, 0.5, gyro);
    move(2, 0, -0.5, gyro);
    move(60, 0.1, 0, gyro);
  }

  private void move(double seconds, double speed, double turn, DoubleUnaryOperator gyro) {
    for (int i = 0; i < 10 * seconds; i++) {
      double time = 0.1 * ++ticks;
      double rate = turn + VEER * speed;
      double swing = speed == 0 && turn == 0 ? 0 : 0.26 * Math.sin(2 * Math.PI * time / 0.84);
      truth = truth.compose(new Pose(0.1 * speed, 0, 0.1 * rate));
      Pose motion = new Pose(0.1 * speed, 0, 0.1 * turn);
      double steps = swing == 0 ? 0 : 0.1 / 0.42;
      odometry.update(
          new Odometry(motion, true, steps, 0.1, gyro.applyAsDouble(rate + swing), Double.NaN),
          null);
      believed = believed.compose(odometry.step().pose());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aBiasedGyroOfEitherSignTakesOutTheVeer(int sign) {
    walk(rate -> sign * rate + BIAS + 0.002 * random.nextGaussian());
    assertThat(odometry.hasGyro()).isTrue();
    assertThat(truth.y()).isGreaterThan(0.85);
    assertThat(believed.position().distanceTo(truth.position())).isLessThan(0.15);
    assertThat(believed.theta()).isCloseTo(truth.theta(), within(0.05));
  }

  @Test
  void aCoarseGyroThatRepeatsItselfAtRestStillShowsItsBias() {
    DoubleUnaryOperator coarse = rate -> 0.002 * Math.rint((rate + BIAS) / 0.002);
    move(2, 0, 0.5, coarse);
    move(8, 0, 0, coarse);
    assertThat(odometry.hasGyro()).isTrue();
    assertThat(odometry.gait().mean(Trait.GYRO_BIAS)).isCloseTo(BIAS, within(0.002));
  }

  @Test
  void aGyroThatIsReadTooSeldomHoldsNoHeading() {
    walk(rate -> rate + 0.002 * random.nextGaussian());
    for (int tick = 0; tick < 20; tick++) {
      double rate = 0.1 * random.nextGaussian();
      odometry.update(new Odometry(new Pose(0.02, 0, 0), true, 0.5, 0.22, rate, Double.NaN), null);
    }
    assertThat(odometry.hasGyro()).isFalse();

    move(4, 0.1, 0, rate -> rate + 0.002 * random.nextGaussian());
    assertThat(odometry.hasGyro()).isTrue();
  }

  @Test
  void aGyroThatFreezesInAWalkIsGivenUp() {
    walk(rate -> rate + 0.002 * random.nextGaussian());
    move(1, 0.1, 0, rate -> 0.01);
    assertThat(odometry.hasGyro()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -40, Double.NaN})
  void aConstantOrMissingKeyIsNoGyro(double reading) {
    walk(rate -> reading);
    assertThat(odometry.hasGyro()).isFalse();
    assertThat(believed.y()).isCloseTo(0, within(1e-9));
  }
}

package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.5, 0.75, 1})
  void theRadiusHoldsThePositionNineteenTimesInTwenty(double ratio) {
    double radius = new Covariance(1, 0, 0, ratio * ratio, 0, 1).turned(0.7).radius();
    long inside =
        IntStream.range(0, 100_000)
            .filter(i -> Math.hypot(random.nextGaussian(), ratio * random.nextGaussian()) < radius)
            .count();
    assertThat(inside).isBetween(94_600L, 95_400L);
  }

  @Test
  void composingAndInvertingGiveTheSpreadOfSampledPoses() {
    Estimate first = new Estimate(new Pose(1, 2, 0.8), Covariance.of(0.02, 0.03));
    Estimate second = new Estimate(new Pose(3, -1, -0.3), Covariance.of(0.01, 0.02));
    Estimate back = first.compose(second).inverse();
    double surprise =
        IntStream.range(0, 20_000)
            .mapToDouble(
                i -> back.surprise(Pose.ORIGIN.relativeTo(draw(first).compose(draw(second)))))
            .average()
            .orElseThrow();
    assertThat(surprise).isCloseTo(3, within(0.15));
  }

  @Test
  void aMeasurementCorrectsWhatIsCorrelatedWithIt() {
    Estimate walked =
        new Estimate(Pose.ORIGIN, Covariance.of(0, 0.1))
            .compose(new Estimate(new Pose(2, 0, 0), Covariance.ZERO));
    Estimate corrected = walked.corrected(0.2, 0.04, 0, 1, 0);
    assertThat(corrected.pose().y()).isCloseTo(0.1, within(1e-9));
    assertThat(corrected.pose().theta()).isCloseTo(0.05, within(1e-9));
    assertThat(corrected.covariance().yy()).isCloseTo(0.02, within(1e-9));
  }

  private Pose draw(Estimate estimate) {
    double metres = estimate.covariance().widest();
    Pose pose = estimate.pose();
    return new Pose(
        pose.x() + metres * random.nextGaussian(),
        pose.y() + metres * random.nextGaussian(),
        pose.theta() + Math.sqrt(estimate.covariance().tt()) * random.nextGaussian());
  }
}

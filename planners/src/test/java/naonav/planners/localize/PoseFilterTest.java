package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;

class PoseFilterTest {
  private static final GaitModel.Value SURE = new GaitModel.Value(-0.14, 0.015);
  private static final GaitModel.Value DOUBTFUL = new GaitModel.Value(-0.1, 0.05);

  private final PoseFilter filter =
      new PoseFilter(Pose.ORIGIN, new OdometryNoise(0.03, 0.03), GaitModel.UNKNOWN, 0);

  private void assertStride(GaitModel.Value expected) {
    assertThat(filter.trait(Trait.FORWARD).mean()).isCloseTo(expected.mean(), within(1e-6));
    assertThat(filter.trait(Trait.FORWARD).sigma()).isCloseTo(expected.sigma(), within(1e-6));
  }

  @Test
  void aSourceThatGrowsLessSureTakesBackOnlyWhatTheFilterStillHolds() {
    filter.revise(Trait.FORWARD, GaitModel.UNKNOWN.value(Trait.FORWARD), SURE);
    assertStride(SURE);
    filter.pulled(new Pose(1, 0, 0), Pose.ORIGIN);
    assertThat(filter.trait(Trait.FORWARD).sigma()).isGreaterThan(2 * SURE.sigma());

    filter.revise(Trait.FORWARD, SURE, DOUBTFUL);
    assertStride(DOUBTFUL);
  }
}

package naonav.planners.stride;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrideGaugeTest {
  private static final Pose SONAR = new Pose(0.05, 0.04, 0.39);
  private static final Pose TICK = new Pose(0.008, 0, 0);

  private final StrideGauge gauge = new StrideGauge(SONAR);

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1, 1.1})
  void measuresTheStrideByAWallThatClosesIn(double scale) {
    for (int i = 1; i <= 180; i++) {
      double range = 2.2 - scale * TICK.x() * i;
      gauge.update(TICK, range, range);
    }
    assertThat(gauge.stride().scale()).isCloseTo(scale, within(2 * gauge.stride().sigma()));
    assertThat(gauge.stride().sigma()).isLessThan(StrideGauge.PRIOR_SIGMA);
  }

  @Test
  void learnsNothingFromTheFloorsEchoOrFromSilence() {
    for (int i = 0; i < 200; i++) {
      gauge.update(TICK, 0.6, 2.55);
    }
    assertThat(gauge.stride().scale()).isCloseTo(1, within(0.01));
    assertThat(gauge.stride().sigma()).isGreaterThan(0.06);
  }
}

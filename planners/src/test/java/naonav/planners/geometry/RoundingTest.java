package naonav.planners.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundingTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, -0.0, 0.5, -0.5, 3, -3, -3.000001, -1e-300, 1e30, -1e30, Double.NaN})
  void floorIsTheLibrarys(double value) {
    assertThat(Rounding.floor(value)).isEqualTo((int) Math.floor(value));
  }
}

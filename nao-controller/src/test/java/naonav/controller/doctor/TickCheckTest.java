package naonav.controller.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.planners.geometry.Point;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickCheckTest {
  @ParameterizedTest
  @CsvSource({"0.004, OK", "0.08, WARN"})
  void itTimesAWalkAndSaysWhetherThatKeeps10Hz(double perTick, Finding.Level level) {
    double[] now = {0};
    TickCheck check = new TickCheck();
    Finding finding = check.examine(() -> now[0] += perTick);
    assertThat(finding.level()).isEqualTo(level);
    assertThat(finding.detail()).contains(Finding.format("median %.1f ms", 1000 * perTick));
    assertThat(check.pose().position().distanceTo(new Point(0, 0))).isGreaterThan(0.5);
  }
}

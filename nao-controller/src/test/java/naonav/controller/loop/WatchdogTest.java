package naonav.controller.loop;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.settings.RobotSettings;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatchdogTest {

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.6, 1.5})
  void itSleepsNoLongerThanAStallTakesToShow(double watchdog) {
    try (Trial trial = TrialPlan.of("open").set("link.watchdog", watchdog).start()) {
      assertThat(trial.loop().untilStall()).isEqualTo(RobotSettings.WATCHDOG.min());
      assertThat(trial.runUntil(() -> trial.truth().travelled() > 0.2, 60)).isTrue();
      double stalled = trial.mock().now();
      long stops = stops(trial);
      int looks = 0;
      while (stops(trial) == stops && looks++ < 100) {
        trial.mock().advanceTo(trial.mock().now() + RealTime.watchMillis(trial.loop()) / 1e3);
        trial.loop().watch();
      }
      // The last command went out a tick before the stall.
      assertThat(trial.mock().now() - stalled + ControlLoop.PERIOD)
          .isBetween(watchdog, watchdog + 0.052);
    }
  }

  private static long stops(Trial trial) {
    return trial.mock().calls().commands("ALMotion.stopMove").size();
  }
}

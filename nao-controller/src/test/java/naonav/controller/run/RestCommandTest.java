package naonav.controller.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import naonav.controller.cli.Main;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import org.junit.jupiter.api.Test;

class RestCommandTest {
  @Test
  void restsAStandingRobot() throws IOException {
    MockRobot mock =
        new MockRobot(TrialPlan.of("open").set("mock.posture", "standing").scenario(), 1);
    try (MockServer server = new MockServer(mock, 0)) {
      assertThat(mock.truth().resting()).isFalse();
      assertThat(Main.execute("rest", "--robot", "127.0.0.1:" + server.port())).isZero();
      assertThat(mock.truth().resting()).isTrue();
      assertThat(mock.truth().sunk()).isFalse();
    }
  }
}

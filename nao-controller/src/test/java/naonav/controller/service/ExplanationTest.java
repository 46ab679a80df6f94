package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplanationTest {
  @TempDir Path folder;

  private Served with(String fault) throws Exception {
    return new Served(
        Files.writeString(
                folder.resolve("a.scenario"),
                "start = 0 0 0\nwall.1 = 4 -3 4 3\nfault.1 = " + fault)
            .toString());
  }

  private static String explanation(Served served) throws Exception {
    return served.status().get("explanation").getAsString();
  }

  @Test
  void aFailedLaserSaysWhatTheRobotWalksByNow() throws Exception {
    try (Served served = with("12 laser-freeze")) {
      served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 0}");
      served.trial.runFor(18);

      assertThat(explanation(served))
          .contains("The laser keeps giving the same reading", "It now walks slowly by sonar")
          .doesNotContain("Fault");
    }
  }

  @Test
  void theNextGoalIsPromisedToWakeItOnlyIfItWill() throws Exception {
    try (Served served = with("30 battery-flat")) {
      served.call("POST", "/api/rest", "");
      served.trial.runFor(20);
      assertThat(explanation(served)).contains("The next goal wakes it.");

      served.trial.runFor(15);
      assertThat(explanation(served))
          .contains("Resting", "It takes no goal until it is charged.")
          .doesNotContain("wakes it");
    }
  }
}

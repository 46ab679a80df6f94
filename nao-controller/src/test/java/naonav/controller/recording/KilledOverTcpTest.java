package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import naonav.controller.Launch;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.mock.scenario.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class KilledOverTcpTest {
  @TempDir Path folder;

  /**
   * A real process walks a mock over TCP on the wall clock, and gets no chance to close its file.
   */
  @Test
  @Timeout(180)
  void aRunKilledMidWalkReplaysExactly() throws Exception {
    Path file = folder.resolve("run.mcap");
    Path log = folder.resolve("run.log");
    MockRobot robot = new MockRobot(Scenarios.load("narrow-opening"), 1);
    try (MockServer server = new MockServer(robot, 0)) {
      Process run = Launch.walk(server.port(), log, "--record", file.toString()).start();
      try {
        while (robot.truth().travelled() < 0.4) {
          assertThat(run.waitFor(100, TimeUnit.MILLISECONDS)).as(Files.readString(log)).isFalse();
        }
      } finally {
        run.destroyForcibly().waitFor();
      }
    }
    assertThat(Recordings.ticks(file))
        .filteredOn(tick -> tick.decision().command().velocity().forward() > 0)
        .hasSizeGreaterThan(20);
    Replay.Result result = Replay.of(file, List.of());
    assertThat(result.stretches()).isEmpty();
    assertThat(result.notes()).singleElement().asString().contains("cut off");
  }
}

package naonav.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.trial.TrialPlan;
import naonav.files.SharedData;
import naonav.mock.MockRobot;
import naonav.mock.body.Motor;
import naonav.mock.body.Servos;
import naonav.mock.world.Placement;
import naonav.planners.crawl.CrawlCycle;
import naonav.planners.geometry.Velocity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gait and the mock, each against the rigid-body model. */
class CrawlPhysicsTest {
  private static final CrawlCycle TUNED = CrawlCycle.named("tuned");

  @BeforeEach
  void needsTheRobotsLinks() {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
  }

  @Test
  void theModelPlaysTheRecordedCycleAboutAsTheRobotDid() {
    Crawling robot = Crawling.recorded(0.5, 0, 2);
    assertThat(robot.x() / 2).isBetween(0.067, 1.25 * 0.067);
    assertThat(robot.envelope.height).isBetween(0.17, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 11, 1", "1, 12, 1", "0.3, 14, -1", "1, 13, -1"})
  void theGaitIsQuickLowAndEasyOnTheMotorsBothWays(double friction, long seed, int direction) {
    Crawling robot = Crawling.of(TUNED, friction, seed);
    robot.crawl(TUNED, direction * CrawlCycle.TOP_SPEED, 3, true);
    Crawling recorded = Crawling.recorded(friction, 0, 1);
    assertThat(direction * robot.x() / robot.seconds)
        .isGreaterThan(1.2 * recorded.x() / recorded.seconds);
    assertThat(direction * robot.x() / 3)
        .isBetween(TUNED.stride().shortest(), TUNED.stride().longest());
    assertThat(robot.envelope.height).isLessThan(0.2);
    assertThat(robot.envelope.halfWidth).isLessThan(CrawlSettings.HALF_WIDTH);
    assertThat(robot.envelope.headGap).isPositive();
    assertThat(robot.envelope.limbGap).isPositive();
    assertThat(robot.envelope.saturation()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void theMockStridesAndTurnsAsTheModelDoes(int direction) {
    Velocity velocity = new Velocity(direction * CrawlCycle.TOP_SPEED, 0, 0.015);
    Crawling model = Crawling.of(TUNED, 0.6, 0);
    MockRobot mock =
        new MockRobot(
            TrialPlan.ofText("mock.posture = lying", "mock.crawl.veer = 0").scenario(), 1);
    play(mock, TUNED.settle(1));
    Placement start = mock.truth().pose();
    for (int phase = 0; phase < 4; phase++) {
      List<CrawlCycle.Frame> frames = TUNED.phase((phase % 2 == 0) == (direction > 0), velocity);
      model.play(frames);
      play(mock, frames);
    }
    Placement moved = start.view(mock.truth().pose());
    assertThat(moved.x()).isCloseTo(model.x(), within(0.012));
    assertThat(model.nao.heading()).isCloseTo(2 * 0.015 * TUNED.seconds(1), within(0.025));
    assertThat(moved.theta()).isCloseTo(model.nao.heading(), within(0.025));
  }

  /** With -Dupdate=true this writes the figure instead of checking it. */
  @Test
  void theFigureInTheDocsShowsThisGait() throws IOException {
    Path figure = Path.of(System.getProperty("project.root"), "docs", "crawl-cycle.svg");
    String svg = CycleFigure.svg(TUNED);
    if (Boolean.getBoolean("update")) {
      Files.writeString(figure, svg);
    }
    // Another processor may round a ball's place otherwise, so only the captions must agree.
    assertThat(Files.readString(figure).lines().filter(line -> line.startsWith("<text")))
        .containsExactlyElementsOf(svg.lines().filter(line -> line.startsWith("<text")).toList());
  }

  private static void play(MockRobot mock, List<CrawlCycle.Frame> frames) {
    List<Double> times = frames.stream().map(CrawlCycle.Frame::time).toList();
    var done =
        mock.hardware()
            .servos()
            .interpolate(
                frames.get(0).angles().keySet().stream()
                    .map(
                        joint ->
                            new Servos.Track(
                                Motor.named(joint),
                                frames.stream().map(frame -> frame.angles().get(joint)).toList(),
                                times))
                    .toList(),
                true);
    mock.advanceTo(mock.now() + times.get(times.size() - 1) + 0.1);
    assertThat(done).isCompletedWithValue(true);
  }
}

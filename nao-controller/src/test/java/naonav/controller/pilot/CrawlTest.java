package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.files.BadInputException;
import naonav.mock.body.Carriage;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Going under a table, and never standing up there. */
class CrawlTest {
  static IntStream seeds() {
    return IntStream.rangeClosed(1, 20);
  }

  private static Trial underTheTable() {
    return underTheTable(1);
  }

  /** Each seed is a centimetre farther on, so that they meet every phase of the cycle. */
  private static Trial underTheTable(int seed) {
    Trial trial = TrialPlan.of("under-the-table").seed(seed).start();
    assertThat(trial.runUntil(() -> trial.truth().pose().x() > 1.9 + 0.01 * seed, 200)).isTrue();
    assertThat(trial.truth().carriage()).isEqualTo(Carriage.CRAWL);
    return trial;
  }

  private static void assertStaysDown(Trial trial) {
    trial.runFor(3);
    double x = trial.truth().pose().x();
    assertThat(trial.runUntil(() -> trial.truth().carriage() != Carriage.CRAWL, 30)).isFalse();
    assertThat(trial.truth().pose().x()).isEqualTo(x);
    assertThat(trial.truth().collision()).isNull();
  }

  private static void assertReached(Trial trial) {
    TrialResult result = trial.finish();
    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nominal", "least-torque"})
  void itCrawlsUnderTheTableWithEachGait(String gait) {
    try (Trial trial = TrialPlan.of("under-the-table").set("crawl.gait", gait).start()) {
      trial.runUntil(() -> trial.truth().pose().x() > 1.5, 200);
      double began = trial.mock().now();
      trial.runUntil(() -> trial.truth().pose().x() > 2.5, 200);

      assertThat(1 / (trial.mock().now() - began)).isBetween(0.03, 0.042);
      assertReached(trial);
      assertThat(trial.mock().calls().refusals()).isEmpty();
    }
  }

  @Test
  void aPassageServesBothDirectionsAndAnyApproach() {
    try (Trial trial =
        TrialPlan.of("under-the-table").set("mock.drift", "heavy").goal(Goal.at(4, 1.5)).start()) {
      assertReached(trial);
      trial.go(Goal.at(0.3, -1));
      assertReached(trial);
    }
  }

  @Test
  void withAShortWayRoundItWalksAndWithNoPassageItGivesUp() {
    try (Trial trial = TrialPlan.of("round-the-table").start()) {
      assertReached(trial);
      assertThat(trial.mock().calls().count("ALMotion.angleInterpolation")).isZero();
    }
    assertThat(TrialPlan.of("table-in-the-way").run().outcome())
        .isEqualTo(TrialResult.Verdict.UNREACHABLE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stoppedUnderTheTableItStaysDownAndANewGoalTakesItOut(int seed) {
    Trial trial = underTheTable(seed);
    trial.loop().stopNow();
    assertStaysDown(trial);

    trial.go(Goal.at(4, 0));
    assertReached(trial);
  }

  @Test
  void shutDownUnderTheTableItStaysDown() {
    Trial trial = underTheTable();
    trial.close();
    assertStaysDown(trial);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void restartedUnderTheTableItStaysDownUntilCrawledOutAndVouchedFor(int seed) {
    Trial trial = underTheTable(seed);
    trial.restart();
    trial.go(Goal.at(4, 0));
    assertStaysDown(trial);
    assertThat(trial.ending().reason()).isEqualTo("lying-down");

    trial.go(new Goal.Crawl(0, true));
    assertStaysDown(trial);

    trial.go(new Goal.Crawl(1, false));
    assertReached(trial);
    assertStaysDown(trial);

    trial.go(new Goal.Crawl(0, true));
    assertReached(trial);
    assertThat(trial.truth().carriage()).isEqualTo(Carriage.WALK);
  }

  @ParameterizedTest
  @EnumSource(names = {"LINK_CLOSED", "LINK_SILENT", "LINK_LATE", "LASER_FREEZE"})
  void afterAFaultUnderTheTableItCrawlsOn(FaultKind kind) {
    Trial trial = underTheTable();
    trial.mock().inject(kind, 12);
    assertReached(trial);
  }

  @Test
  void aRestartOfNaoqiUnderTheTableLeavesItDown() {
    Trial trial = underTheTable();
    trial.mock().inject(FaultKind.NAOQI_RESTART, 5);

    assertThat(trial.finish().reason()).isEqualTo("naoqi-restarted");
    assertStaysDown(trial);
  }

  @Test
  void onDemandItStandsAgainInTheOpenAndStaysDownUnderWhatItSaw() {
    try (Trial open = TrialPlan.of("open").goal(new Goal.Crawl(0.3)).start()) {
      assertReached(open);
      assertThat(open.truth().pose().x()).isCloseTo(0.33, within(0.06));
      assertThat(open.truth().carriage()).isEqualTo(Carriage.WALK);
    }
    try (Trial table = TrialPlan.of("table-in-the-way").goal(new Goal.Crawl(1.6)).start()) {
      assertReached(table);
      assertStaysDown(table);
    }
  }

  @Test
  void eachStepOfTheChangeFailsByName() {
    assertThat(TrialPlan.ofText("circle.1 = 0.4 0 0.05").goal(new Goal.Crawl(0.3)).run().reason())
        .isEqualTo("no-room-to-lie-down");
    assertThat(TrialPlan.of("under-the-table").fault("8 posture-fail").run().reason())
        .isEqualTo("cannot-lie-down");
    Trial trial = underTheTable();
    trial.mock().inject(FaultKind.POSTURE_FAIL, 1000);
    assertThat(trial.finish().reason()).isEqualTo("cannot-stand-up");
  }

  @Test
  void aWaistLaserRulesCrawlingOut() {
    assertThatThrownBy(() -> TrialPlan.of("under-the-table").set("laser.mount", "waist").start())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("waist");
    assertThat(
            TrialPlan.of("open")
                .set("laser.mount", "waist")
                .goal(new Goal.Crawl(0.3))
                .run()
                .reason())
        .isEqualTo("crawl-impossible");
  }

  @ParameterizedTest
  @CsvSource({"1, kind", "2.5, kind", "4.5, kind", "1.5, lab"})
  void anOrderToCrawlIntoAWallIsRefused(double wall, String realism) {
    TrialResult result =
        TrialPlan.ofText("wall.1 = " + wall + " -2 " + wall + " 2")
            .set("mock.realism", realism)
            .goal(new Goal.Crawl(wall))
            .run();
    assertThat(result.reason()).isEqualTo("crawl-blocked");
  }

  @Test
  void aRobotThatLiesStillKnowsOfTheWallBehindTheTable() {
    Trial trial =
        TrialPlan.ofText("box.bed = 0.7 -1 1.5 1", "box.bed.z = 0.25 0.4", "wall.1 = 1.5 -2 1.5 2")
            .goal(new Goal.Crawl(0.6))
            .start();
    assertReached(trial);
    trial.go(new Goal.Crawl(1));
    assertThat(trial.finish().reason()).isEqualTo("crawl-blocked");
  }
}

package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import naonav.controller.Trials;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.body.Carriage;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding a way under a table that nobody declared, and the crawl's own senses, on {@code lab}. */
class WayUnderTest {
  private static TrialPlan table(String heights, String... more) {
    return TrialPlan.ofText(
        "start = 0 0 0",
        "goal = 3.8 0",
        "mock.realism = lab",
        "set.crawl.discover = true",
        "set.crawl.with-laser-head = true",
        "box.table = 1.7 -0.4 2.3 0.4",
        "box.table.z = " + heights,
        "box.left = 1.7 0.4 2.3 1.2",
        "box.right = 1.7 -1.2 2.3 -0.4",
        "wall.s = -1.2 -1.2 4.6 -1.2",
        "wall.e = 4.6 -1.2 4.6 1.2",
        "wall.n = 4.6 1.2 -1.2 1.2",
        "wall.w = -1.2 1.2 -1.2 -1.2",
        String.join("\n", more));
  }

  private static TrialPlan declared() {
    return TrialPlan.of("under-the-table").set("mock.realism", "lab");
  }

  private static void assertStandsBeforeTheTable(Trial trial, String reason) {
    TrialResult result = trial.finish();
    assertThat(result.reason()).as(result.summary()).isEqualTo(reason);
    assertThat(trial.truth().carriage()).isEqualTo(Carriage.WALK);
    assertThat(trial.truth().pose().x()).isLessThan(1.7);
  }

  @Test
  void itFindsTheWayUnder() {
    TrialResult result = TrialPlan.of("find-the-way-under").run();
    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0.17 0.75, ''",
    "0.3 0.75, wall.behind = 2.6 -1.2 2.6 1.2",
    "0.3 0.75, drop.behind = 2.5 -1.2 3.2 1.2",
    "0.3 0.75, circle.leg = 2 0 0.03"
  })
  void itDoesNotLieDownAtATableThatHasNoWayUnder(String heights, String more) {
    try (Trial trial = table(heights, more).start()) {
      assertStandsBeforeTheTable(trial, "no-path");
      assertThat(Trials.calls(trial, "ALMotion.angleInterpolation")).isZero();
    }
  }

  @Test
  void itBacksOutOfATableThatIsDeeperThanItCouldSee() {
    try (Trial trial =
        table("0.3 0.75", "box.more = 2.3 -1.2 4.6 1.2", "box.more.z = 0.3 0.75").start()) {
      assertThat(trial.runUntil(() -> trial.truth().pose().x() > 3, 300)).isTrue();
      assertThat(trial.runUntil(() -> trial.truth().carriage() == Carriage.WALK, 200)).isTrue();
      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().pose().x()).isLessThan(1.4);
    }
  }

  @Test
  void withoutConsentToRiskTheLaserItOnlyWarns() {
    try (Trial trial = table("0.3 0.75").set("crawl.with-laser-head", false).start()) {
      assertStandsBeforeTheTable(trial, "no-path");
      assertThat(trial.decision().health().warnings())
          .extracting(Health.Warning::name)
          .contains("discovery-off");
    }
  }

  @ParameterizedTest
  @CsvSource({"live, 0, 0.06", "missing, 0.15, 1"})
  void theGyroHoldsAVeeringCrawlToItsLine(String gyro, double least, double most) {
    try (Trial trial =
        TrialPlan.ofText("mock.realism = lab", "mock.crawl.veer = 20", "mock.gyro = " + gyro)
            .seed(3)
            .goal(new Goal.Crawl(1.5))
            .start()) {
      trial.finish();
      assertThat(trial.truth().pose().x()).isCloseTo(1.5, within(0.15));
      assertThat(Math.abs(trial.truth().pose().y())).isBetween(least, most);
    }
  }

  @ParameterizedTest
  @CsvSource({"kind, 1.4", "lab, 1.4", "lab, 1"})
  void aPassageThatIsDeclaredLongerThanItsTableIsCrawled(String realism, double gain) {
    Path file =
        Path.of(
            System.getProperty("project.root"),
            "nao-controller/src/test/resources/cases/long-passage/long-passage.scenario");
    TrialResult result =
        TrialPlan.of(file.toString())
            .set("mock.realism", realism)
            .set("mock.crawl.gain", gain)
            .run();

    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  /**
   * From the stride that was measured on a robot to that of the model. A count is off by 0.5 m at
   * the first.
   */
  @ParameterizedTest
  @CsvSource({"1", "1.2", "1.4"})
  void itMeasuresItsStrideAtTheEdgeAndSoKnowsHowFarItHasCome(double gain) {
    try (Trial trial = declared().set("mock.crawl.gain", gain).start()) {
      assertThat(trial.runUntil(() -> trial.truth().pose().x() > 2.7, 200)).isTrue();

      assertThat(trial.decision().poseInMap().x()).isCloseTo(2.7, within(0.15));
      Trials.assertReaches(trial);
    }
  }

  @Test
  void anOrderBacksItOutAgain() {
    try (Trial trial = declared().goal(new Goal.Crawl(1.7)).start()) {
      trial.finish();
      assertThat(trial.truth().carriage()).isEqualTo(Carriage.CRAWL);
      trial.go(new Goal.Crawl(-1.1, true));
      assertStandsBeforeTheTable(trial, "arrived");
    }
  }

  @Test
  void onAFloorThatHalvesItsStrideItBacksOutAndNeverRisesUnderTheTable() {
    try (Trial trial = declared().set("mock.crawl.gain", 0.7).start()) {
      assertStandsBeforeTheTable(trial, "no-headway");
    }
  }

  @Test
  void stuckUnderTheTableItStaysDownAndSaysSo() {
    try (Trial trial = declared().start()) {
      trial.runUntil(() -> trial.truth().pose().x() > 1.8, 200);
      trial.mock().inject(FaultKind.CRAWL_STUCK, 1000);
      assertThat(trial.finish().reason()).isEqualTo("lying-down");
      assertThat(trial.truth().carriage()).isEqualTo(Carriage.CRAWL);
    }
  }

  @Test
  void aDeclaredPassageThatIsNarrowerThanTheCrawlIsRefused() {
    try (Trial trial =
        table("0.3 0.75", "circle.leg = 1.9 0.2 0.03", "set.crawl.passage.1 = 1.7 0 2.3 0")
            .set("crawl.discover", false)
            .start()) {
      assertStandsBeforeTheTable(trial, "crawl-blocked");
    }
  }

  @Test
  void aLaserThatPointsLowStillMeetsTheEdge() {
    TrialResult result =
        table("0.3 0.75")
            .set("mock.laser.pitch", 2)
            .set("mock.head.pitch.offset", -1)
            .set("mock.tilt.lean", 3)
            .run();

    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  /**
   * No wall behind the table was seen from before it, so nothing can confirm the crawl's length.
   */
  @Test
  void noLoopIsClosedOverTheCrawlAlone() {
    TrialPlan plan =
        TrialPlan.ofText(
            "start = 0 0 0",
            "goal = 4.9 -1",
            "mock.realism = lab",
            "set.crawl.discover = true",
            "set.crawl.with-laser-head = true",
            "box.table = 1.7 0.2 2.8 1.1",
            "box.table.z = 0.3 0.6",
            "box.left = 1.7 1.1 2.8 2.5",
            "box.right = 1.7 -2.5 2.8 0.2",
            "wall.s = -1.5 -2.5 5.8 -2.5",
            "wall.e = 5.8 -2.5 5.8 2.5",
            "wall.n = 5.8 2.5 -1.5 2.5",
            "wall.w = -1.5 2.5 -1.5 -2.5");
    try (Trial trial = plan.start()) {
      trial.runUntil(() -> trial.truth().carriage() != Carriage.WALK, 300);
      double before = trial.decision().uncertaintyM();
      TrialResult result = trial.finish();

      assertThat(result.reached()).as(result.summary()).isTrue();
      assertThat(result.uncertainty()).isGreaterThan(Math.max(before + 0.2, result.error()));
    }
  }
}

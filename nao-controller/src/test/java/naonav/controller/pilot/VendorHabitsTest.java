package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import naonav.controller.Trials;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the vendor's manuals say a NAO does, and a controller could overlook. */
class VendorHabitsTest {
  private static final TrialPlan STAIRS = TrialPlan.of("stairwell").set("mock.realism", "lab");

  private static void assertNods(Trial trial) {
    assertThat(trial.runUntil(() -> trial.truth().headPitch() > 0.42, 6)).isTrue();
    assertThat(trial.runUntil(() -> trial.truth().headPitch() < 0, 6)).isTrue();
    assertThat(trial.decision().health().faults()).isEmpty();
  }

  @Test
  void oneOverriddenGazeDoesNotEndTheNod() {
    Trial trial = Trials.walking(STAIRS);
    trial.mock().inject(FaultKind.HEAD_BORROWED, 0.15);
    trial.runFor(1);

    assertNods(trial);
    Trials.assertReaches(trial);
  }

  @Test
  void aNeckThatStopsTwoDegreesShortStillFindsTheStairs() {
    Trial trial = Trials.walking(STAIRS.set("mock.head.short", 2));

    assertNods(trial);
    Trials.assertReaches(trial);
  }

  @Test
  void withoutItsHeadARobotThatHasSeenStairsWaitsForIt() {
    Trial trial = Trials.walking(STAIRS);
    trial.runFor(8);
    double before = trial.truth().travelled();
    trial.mock().inject(FaultKind.HEAD_STUCK, 20);
    trial.runFor(19);

    assertThat(trial.decision().health().faults()).contains("head-stuck");
    assertThat(trial.truth().travelled() - before).isLessThan(Trials.FARTHEST);
    Trials.assertReaches(trial);
  }

  @Test
  void aHeadThatSticksAnywhereInItsNodIsSoonNoticed() {
    for (double phase = 0; phase < 3.4; phase += 0.1) {
      try (Trial trial = Trials.walking(TrialPlan.of("open").set("sensors", "laser"))) {
        trial.runFor(phase);
        double before = trial.truth().travelled();
        trial.mock().inject(FaultKind.HEAD_STUCK, 20);
        trial.runFor(2.5);
        assertThat(trial.decision().health().faults())
            .as("at %.1f s", phase)
            .contains("head-stuck");
        trial.runFor(3);

        assertThat(trial.truth().travelled() - before).isLessThan(Trials.FARTHEST);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LINK_SLOW", "LINK_LATE"})
  void aLinkThatSlowsDownDoesNotLengthenTheWalkOnAStuckHead(FaultKind link) {
    TrialPlan plan = TrialPlan.of("open").set("sensors", "laser").set("mock.realism", "field");
    for (int seed = 1; seed <= 16; seed++) {
      try (Trial trial = Trials.walking(plan.seed(seed).set("walk.command", "leash"))) {
        trial.runFor(0.2 * seed);
        double before = trial.truth().travelled();
        trial.mock().inject(FaultKind.HEAD_STUCK, 20);
        trial.runFor(0.5);
        trial.mock().inject(link, 20);
        trial.runFor(8);

        assertThat(trial.decision().health().faults()).contains("head-stuck");
        assertThat(trial.truth().travelled() - before)
            .as("seed %d", seed)
            .isLessThan(Trials.FARTHEST);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2.1, 'laser,sonar'", "2.8, sonar"})
  void aFailedSelfTestEndsOneGoalAndNotTheNext(String naoqi, String sensors) {
    Trial trial =
        TrialPlan.of("open")
            .set("mock.naoqi", naoqi)
            .set("sensors", sensors)
            .goal(Goal.at(1, 0))
            .fault("0 diagnosis-active 20")
            .start();
    TrialResult first = trial.finish();
    assertThat(first.reason()).isEqualTo("diagnosis-serious");
    assertThat(first.path()).isZero();

    trial.runFor(25);
    trial.go(Goal.at(1, 0));
    Trials.assertReaches(trial);
  }

  @Test
  void aChargingRobotIsNotEvenWoken() {
    TrialPlan charging = TrialPlan.of("open").goal(Goal.at(1, 0)).fault("0 charger 10");
    Trial trial = charging.start();
    assertThat(trial.finish().reason()).isEqualTo("on-charger");
    assertThat(Trials.calls(trial, "ALMotion.wakeUp")).isZero();

    trial.runFor(12);
    trial.go(Goal.at(1, 0));
    Trials.assertReaches(trial);
    assertThat(charging.set("fault.need-unplugged", false).run().reached()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"head, 0.8", "waist, 0"})
  void onlyALaserOnTheHeadTurnsTheHeadInACrawl(String mount, double yaw) {
    Trial trial =
        TrialPlan.ofText("mock.posture = lying", "mock.laser.mount = " + mount)
            .set("laser.mount", mount)
            .goal(new Goal.Crawl(0.5))
            .start();
    assertThat(trial.runUntil(() -> trial.truth().travelled() > 0.2, 60)).isTrue();

    assertThat(trial.truth().headYaw()).isCloseTo(yaw, within(0.01));
  }

  @Test
  void amidAnotherClientsCallsItArrivesOrGivesWay() {
    assertThat(TrialPlan.of("narrow-opening").fault("8 other-client 20").run().reason())
        .isIn("arrived", "other-walk");
  }
}

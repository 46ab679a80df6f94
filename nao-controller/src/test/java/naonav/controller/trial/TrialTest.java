package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import naonav.controller.Trials;
import naonav.controller.config.Catalog;
import naonav.controller.tick.Goal;
import naonav.controller.trial.TrialResult.Verdict;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import org.junit.jupiter.api.Test;

class TrialTest {
  private static TrialPlan shortWalk(String... lines) {
    return TrialPlan.ofText("goal = 1 0", String.join("\n", lines)).set("planner.global", "none");
  }

  private static String trace(TrialPlan plan) {
    try (Trial trial = plan.start()) {
      Track track = new Track(trial);
      trial.finish();
      return track.toCsv();
    }
  }

  @Test
  void aSonarFreezeThatPassesUnnoticedIsMeasuredOnlyWhileItLasts() {
    TrialResult result = TrialPlan.of("open").fault("10 sonar-freeze 3").run();

    assertThat(
            result
                .toJson()
                .getAsJsonArray("after_faults")
                .get(0)
                .getAsJsonObject()
                .get("walked_m")
                .getAsDouble())
        .isBetween(0.2, 0.3);
  }

  @Test
  void theSameSeedGivesTheSameTraceAndAnotherSeedAnother() {
    TrialPlan plan =
        TrialPlan.ofText("goal = 2 0", "circle.1 = 1 0.1 0.1", "mover.1 = 0.2 0.5 1.6 -2 1.6 2");
    String trace = trace(plan.seed(5));
    assertThat(trace).startsWith("t,x,y,theta,gait\n0.0,0.0000,0.0000,0.0000,walk\n0.1,");
    assertThat(trace(plan.seed(5))).isEqualTo(trace);
    assertThat(trace(plan.seed(6))).isNotEqualTo(trace);
  }

  @Test
  void eachOutcomeIsJudgedOnTheTruth() {
    assertThat(shortWalk().run().outcome()).isEqualTo(Verdict.REACHED);
    assertThat(shortWalk("time.limit = 6").run().outcome()).isEqualTo(Verdict.TIMEOUT);
    assertThat(shortWalk("fault.1 = 7 fall").run().outcome()).isEqualTo(Verdict.FAULT);
    // No sensor can see a body that is wider than the controller was told.
    assertThat(shortWalk("mock.body.radius = 0.8", "circle.1 = 0.7 0.7 0.05").run().outcome())
        .isEqualTo(Verdict.COLLIDED);
    try (Trial trial = shortWalk().start()) {
      trial.runFor(7);
      trial.mock().hardware().hull().carryTo(trial.truth().pose().moved(0, 1, 0));
      TrialResult result = trial.finish();
      assertThat(result.outcome()).isEqualTo(Verdict.MISSED);
      assertThat(result.remaining()).isCloseTo(1, within(0.1));
    }
  }

  @Test
  void theControllerMakesNoCallThatTheRobotRefuses() {
    for (String release : List.of("2.1", "2.8")) {
      Trial trial = shortWalk("mock.naoqi = " + release).start();
      assertThat(trial.finish().reached()).isTrue();
      trial.close();
      assertThat(trial.mock().calls().refusals()).isEmpty();
    }
  }

  @Test
  void aKilledControllerSendsNothingAndARestartedOneTakesOver() {
    try (Trial trial = shortWalk("set.walk.command = velocity").start()) {
      trial.runFor(8);
      trial.kill();
      int sent = trial.mock().calls().commands().size();
      trial.runFor(2);
      assertThat(trial.mock().calls().commands()).hasSize(sent);
      assertThat(trial.truth().moving()).isTrue();
      trial.restart();
      trial.go(Goal.at(1, 0));
      assertThat(trial.finish().reached()).isTrue();
    }
  }

  @Test
  void measuresTheWalkAfterAFault() {
    // With a held velocity nothing can stop the robot while the link is down.
    TrialResult result = shortWalk("set.walk.command = velocity").fault("7 link-closed 4").run();
    assertThat(result.reactions())
        .singleElement()
        .satisfies(each -> assertThat(each.walked()).isBetween(0.35, 0.8));
  }

  @Test
  void aPressOnABumperThatIsAlreadyDownIsNotMeasured() {
    try (Trial trial = Trials.walking(TrialPlan.of("open"))) {
      trial.mock().inject(FaultKind.LOW_OBSTACLE, 60);
      assertThat(trial.runUntil(() -> trial.mock().hardware().hull().bumperPressed(true), 5))
          .isTrue();
      trial.mock().inject(FaultKind.BUMPER, 0.5);
      trial.runFor(20);
      trial.mock().inject(FaultKind.BUMPER, 0.5);

      assertThat(trial.finish().reactions()).hasSize(1);
    }
  }

  @Test
  void laterSettingsWinOverTheScenarios() {
    TrialPlan plan =
        shortWalk("set.sensors = sonar", "mock.drift = heavy")
            .set("sensors", "laser")
            .set("mock.drift", "none");
    assertThat(Catalog.values(plan.settings())).containsEntry("sensors", "laser");
    assertThat(plan.scenario().mock().word(Knob.DRIFT)).isEqualTo("none");
  }

  @Test
  void chaosDrawsEveryKindOfFaultThatTouchesAWalk() {
    TrialPlan plan = TrialPlan.of("open");
    Set<FaultKind> drawn = new HashSet<>();
    for (int seed = 1; seed <= 400; seed++) {
      Chaos.stir(plan.seed(seed)).scenario().faults().forEach(fault -> drawn.add(fault.kind()));
    }
    assertThat(drawn).hasSize(FaultKind.values().length - 3);
    assertThat(Chaos.stir(plan).scenario().movers())
        .isNotEmpty()
        .isEqualTo(Chaos.stir(plan).scenario().movers());
  }

  @Test
  void intervalsMatchTheTables() {
    Interval share = Interval.share(19, 20);
    assertThat(new double[] {share.low(), share.high()})
        .containsExactly(new double[] {0.7639, 0.9911}, within(1e-4));
    assertThat(Interval.mean(new double[] {1, 2, 3, 4, 5}).plusMinus(3)).isEqualTo("3.000 ± 1.963");
    assertThat(Interval.mean(new double[0]).plusMinus(1)).isEqualTo("-");
  }
}

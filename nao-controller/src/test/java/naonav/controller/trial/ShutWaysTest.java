package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import naonav.controller.Trials;
import naonav.controller.tick.Goal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Goals whose way the map, a keep-out or a person seems to shut. */
class ShutWaysTest {
  private static TrialPlan plan(String folder, String name) {
    Path cases =
        Path.of(System.getProperty("project.root"), "nao-controller/src/test/resources/cases");
    return TrialPlan.of(cases.resolve(folder).resolve(name + ".scenario").toString())
        .set("mock.realism", "lab");
  }

  private static TrialPlan besideKeepOut() {
    return plan("goal-beside-keepout", "goal-beside-keepout");
  }

  @Test
  void aRobotOnUnmappedFloorWalksOffIt() {
    assertThat(plan("start-off-free", "start-on-grey").run().reason()).isEqualTo("arrived");
  }

  @Test
  void aRobotOnBlackSaysSoAtOnceOrWalksOffIfTheMapMayBeRevised() {
    TrialResult result = plan("start-off-free", "start-on-black").run();
    assertThat(result.detail()).contains("stands on black", "map.revise=true");
    assertThat(result.seconds()).isLessThan(12);
    assertThat(plan("start-off-free", "start-on-black").set("map.revise", true).run().reason())
        .isEqualTo("arrived");
  }

  @ParameterizedTest
  @CsvSource({"6, 2.7, arrived", "6.8, 2.79, goal-blocked"})
  void aGoalBesideAKeepOutIsApproachedAsNearAsIsSafe(double x, double y, String reason) {
    TrialResult result = besideKeepOut().goal(Goal.at(x, y)).run();
    assertThat(result.reason()).as(result.summary()).isEqualTo(reason);
    assertThat(result.detail()).contains("short of the goal", "keep-out");
    assertThat(result.seconds()).isLessThan(70);
  }

  @Test
  void aDoorThatIsShutOnTheMapIsLookedAt() {
    assertThat(plan("door-out-of-sight", "door-out-of-sight").run().reason()).isEqualTo("arrived");
  }

  @ParameterizedTest
  @CsvSource({"0.4, 3.8, goal-blocked, no room", "1, 1, no-path, keep-out"})
  void whatNoWaitCanOpenIsRefusedWithinTwoSecondsAndWithoutAStep(
      double x, double y, String reason, String words) {
    try (Trial trial =
        besideKeepOut()
            .set("keepout.2", "3.3 1.4 3.8 1.4 3.8 2.4 3.3 2.4")
            .goal(Goal.at(4.5, 0.8))
            .start()) {
      Trials.assertReaches(trial);
      double walked = trial.truth().travelled();
      trial.go(Goal.at(x, y));
      assertThat(trial.runUntil(() -> trial.ending() != null, 2)).isTrue();
      assertThat(trial.ending().reason()).isEqualTo(reason);
      assertThat(trial.ending().detail()).contains(words);
      assertThat(trial.truth().travelled()).isCloseTo(walked, within(0.01));
    }
  }

  @Test
  void exploringNamesTheGapThatSomeoneStoodIn() {
    TrialResult result =
        plan("explore-door-busy", "explore-door-busy").goal(new Goal.Explore(15)).run();
    assertThat(result.reason()).isEqualTo("partly-explored");
    assertThat(result.detail())
        .containsPattern("beyond 3[.]\\d, [12][.]\\d is not mapped, because the gap");
  }
}

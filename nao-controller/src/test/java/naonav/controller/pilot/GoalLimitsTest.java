package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.FaultKind;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one goal may cost, and what it may leave to the next. */
class GoalLimitsTest {
  @Test
  void tenThousandCoincidentWaypointsAreOne() {
    List<Point> points = new ArrayList<>(Collections.nCopies(10_000, new Point(0, 0)));
    points.add(new Point(0.5, 0));
    TrialResult result = TrialPlan.of("open").goal(new Goal.Waypoints(points, null)).run();
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.seconds()).isLessThan(20);
  }

  @Test
  void aHeadingThatIsNeverHeldRunsOutOfPatience() {
    // Steps that act 1 s later than the controller can learn make it swing about the heading.
    TrialResult result =
        TrialPlan.of("open")
            .goal(new Goal.Waypoints(List.of(new Point(0, 0)), 2.0))
            .set("mock.walk.delay", 2)
            .set("walk.delay", 0)
            .set("goal.patience", 20)
            .set("goal.heading-tolerance", 0.02)
            .set("walk.max-turn", 0.83)
            .run();
    assertThat(result.reason()).isEqualTo("no-progress");
    assertThat(result.seconds()).isLessThan(90);
  }

  @Test
  void aSlowTurnThatGetsNearerIsNotGivenUp() {
    TrialResult result =
        TrialPlan.of("open")
            .goal(new Goal.Waypoints(List.of(new Point(0, 0)), 3.0))
            .set("walk.max-turn", 0.05)
            .set("goal.patience", 10)
            .run();
    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBumpInTheOnlyDoorwayIsForgottenWithItsGoal(boolean stopsFirst) {
    Trial trial = TrialPlan.of("narrow-50").set("mock.drift", "none").start();
    trial.runUntil(() -> trial.truth().pose().x() > 1.85, 120);
    trial.mock().inject(FaultKind.BUMPER, 0.5);
    trial.runFor(1);
    trial.runUntil(() -> !trial.decision().health().faults().contains("bumper"), 40);
    if (stopsFirst) {
      trial.loop().stopNow();
      trial.runFor(2);
    }
    trial.go(Goal.at(3.5, 0));
    TrialResult result = trial.finish();
    assertThat(result.reached()).as(result.summary()).isTrue();
  }
}

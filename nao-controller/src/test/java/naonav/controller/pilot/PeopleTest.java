package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.Trials;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import org.junit.jupiter.api.Test;

class PeopleTest {
  /** Two people shuffle to and fro in the only door. Each way ends well clear of it. */
  private static final TrialPlan BUSY_DOOR =
      TrialPlan.ofText(
          "goal = 4 0",
          "wall.left = 2 0.4 2 2",
          "wall.right = 2 -0.4 2 -2",
          "wall.s = -1 -2 5 -2",
          "wall.e = 5 -2 5 2",
          "wall.n = 5 2 -1 2",
          "wall.w = -1 2 -1 -2",
          "mover.1 = 0.25 0.8  1.7 -0.9  1.7 0.9",
          "mover.2 = 0.25 0.7  2.3 0.9  2.3 -0.9",
          "mock.mover.courtesy = 40",
          "set.people.patience = 90");

  @Test
  void itEndsWithAReasonThatNamesThePeople() {
    try (Trial trial = BUSY_DOOR.start()) {
      TrialResult result = trial.finish();

      assertThat(result.reason()).as(result.summary()).isEqualTo("blocked-by-people");
      assertThat(Trials.calls(trial, "ALTextToSpeech.say")).isZero();
    }
  }

  @Test
  void askedToItAsksToPass() {
    try (Trial trial = BUSY_DOOR.set("people.ask", true).start()) {
      Trials.assertReaches(trial);

      assertThat(Trials.calls(trial, "ALTextToSpeech.say")).isBetween(1L, 3L);
    }
  }
}

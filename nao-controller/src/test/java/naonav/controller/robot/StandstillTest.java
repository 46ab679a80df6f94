package naonav.controller.robot;

import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stop holds, even if an earlier walk call is carried out after it. */
class StandstillTest {
  @ParameterizedTest
  @CsvSource({"velocity, kind", "leash, kind", "velocity, lab", "leash, lab"})
  void aWalkCallThatComesAfterTheStopIsCalledOff(String command, String realism) {
    Trial trial =
        walking(
            TrialPlan.of("open")
                .set("walk.command", command)
                .set("mock.realism", realism)
                .fault("0 walk-late"));
    double before = trial.truth().travelled();
    trial.loop().stopNow();
    trial.runFor(10);
    assertThat(trial.truth().travelled() - before).isLessThan(0.07);

    trial.go(Goal.at(1.5, 0));
    assertReaches(trial);
    before = trial.truth().travelled();
    trial.runFor(10);
    assertThat(trial.truth().travelled() - before).isLessThan(0.01);
  }

  @Test
  void alsoWhenTheProgramEndsWithThatStop() {
    Trial trial = walking(TrialPlan.of("open").fault("0 walk-late"));
    double before = trial.truth().travelled();
    trial.close();
    trial.runFor(10);
    assertThat(trial.truth().travelled() - before).isLessThan(0.07);
  }
}

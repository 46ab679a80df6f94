package naonav.controller;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;

/** What tests on the mock keep asking. */
public final class Trials {
  /** The most that the robot may walk after a fault, in metres. */
  public static final double FARTHEST = 0.25;

  private Trials() {}

  public static Trial walking(TrialPlan plan) {
    return walking(plan, 60);
  }

  public static Trial walking(TrialPlan plan, double within) {
    Trial trial = plan.start();
    assertThat(
            trial.runUntil(() -> trial.truth().travelled() > 0.5 && trial.truth().moving(), within))
        .isTrue();
    return trial;
  }

  public static boolean shows(Trial trial, String fault) {
    return trial.decision() != null && trial.decision().health().faults().contains(fault);
  }

  public static long calls(Trial trial, String method) {
    return trial.mock().calls().count(method);
  }

  public static TrialResult assertReaches(Trial trial) {
    TrialResult result = trial.finish();
    assertThat(result.reached()).as(result.summary()).isTrue();
    return result;
  }
}

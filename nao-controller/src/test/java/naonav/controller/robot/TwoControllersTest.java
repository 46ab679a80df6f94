package naonav.controller.robot;

import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.calls;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.controller.link.Clock;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.trial.MockLink;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import org.junit.jupiter.api.Test;

/** A second nao-nav on the same robot. */
class TwoControllersTest {
  private final Trial first = TrialPlan.of("open").withoutGoal().start();
  private final List<Ending> endings = new ArrayList<>();

  /** Its ticks take no time, so that both controllers keep their rate on the one clock. */
  private ControlLoop second() {
    MockLink link = new MockLink(first.mock(), false);
    Clock hurried =
        new Clock() {
          @Override
          public double now() {
            return link.now();
          }

          @Override
          public void sleepUntil(double time) {
            first.step();
          }

          @Override
          public void await(CompletableFuture<?> future, double time) {
            first.runUntil(future::isDone, time - now());
          }
        };
    ControlLoop loop = new ControlLoop(first.loop().setup(), link, hurried, Jobs.inline());
    loop.addListener((input, decision, seconds) -> endings.addAll(decision.ended()));
    return loop;
  }

  private void runUntilAGoalEnds(ControlLoop loop) {
    for (int tick = 0; tick < 600 && endings.isEmpty(); tick++) {
      loop.step();
    }
  }

  @Test
  void aRobotThatIsBeingDrivenIsRefusedAndLeftAlone() {
    first.go(Goal.at(4, 0));
    first.runUntil(() -> first.truth().travelled() > 0.5, 30);
    long stops = calls(first, "ALMotion.stopMove");
    try (ControlLoop second = second()) {
      second.go(Goal.at(0, 2));
      runUntilAGoalEnds(second);
    }
    assertThat(endings).extracting(Ending::reason).containsExactly("robot-in-use");
    assertThat(calls(first, "ALMotion.stopMove")).isEqualTo(stops);
    assertThat(first.truth().reflexOn()).isFalse();
    assertThat(first.mock().naoqi().sonarSubscribers()).hasSize(1);
    assertReaches(first);
  }

  @Test
  void anIdleServiceLetsAnotherControllerDriveAndKeepsItsSonars() {
    first.runFor(2);
    try (ControlLoop second = second()) {
      second.go(Goal.at(1, 0));
      runUntilAGoalEnds(second);
    }
    assertThat(endings).extracting(Ending::reason).containsExactly("arrived");
    assertThat(first.mock().naoqi().sonarSubscribers()).hasSize(1);
    first.go(Goal.at(2, 0));
    assertReaches(first);
  }

  @Test
  void whatAKilledControllerLeftIsTakenOver() {
    first.go(Goal.at(4, 0));
    first.runUntil(() -> first.truth().travelled() > 0.5, 30);
    first.restart();
    first.runFor(4);
    assertThat(first.mock().stands()).isTrue();
    assertThat(first.truth().reflexOn()).isTrue();
    first.close();
    assertThat(first.mock().naoqi().sonarSubscribers()).isEmpty();
  }
}

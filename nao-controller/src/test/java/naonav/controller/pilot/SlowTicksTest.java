package naonav.controller.pilot;

import static naonav.controller.Trials.FARTHEST;
import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.shows;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.FaultKind;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slow links, a slow loop, and settings that make the controller slow to react. */
class SlowTicksTest {
  private static double walkedAfterKill(Trial trial) {
    double before = trial.truth().travelled();
    trial.kill();
    trial.runFor(10);
    return trial.truth().travelled() - before;
  }

  /** Time passes with only the watchdog's thread running. */
  private static void stall(Trial trial, double seconds) {
    for (double passed = 0; passed < seconds; passed += 0.05) {
      trial.mock().advanceTo(trial.mock().now() + 0.05);
      trial.loop().watch();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3, kind", "0.5, kind", "0.3, lab", "0.45, lab"})
  void onASlowLinkItWalksMoreSlowlyAndSaysSo(double latency, String realism) {
    Trial trial =
        TrialPlan.of("narrow-opening")
            .set("mock.realism", realism)
            .set("mock.link.latency", latency)
            .start();
    assertThat(assertReaches(trial).seconds()).isBetween(65.0, 160.0);
    assertThat(trial.decision().health().warnings())
        .extracting(Health.Warning::name)
        .contains("link-slow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind", "lab"})
  void oneCallAtATimeCostsLittleTimeAndKeepsTheLeash(String realism) {
    TrialPlan plan = TrialPlan.of("open").set("mock.realism", realism).set("walk.command", "leash");
    TrialPlan serial = plan.set("mock.link.calls", "one-at-a-time");
    assertThat(assertReaches(serial.start()).seconds()).isLessThan(1.5 * plan.run().seconds());
    Trial trial = walking(serial);
    assertThat(trial.decision().health().warnings())
        .extracting(Health.Warning::name)
        .contains("one-call-at-a-time");
    assertThat(walkedAfterKill(trial)).isLessThan(FARTHEST);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aVelocityThatOutlivesItsStopAndTheControllerMeetsNaoqisReflex(int seed) {
    Trial trial =
        walking(
            TrialPlan.ofText("goal = 1.2 0", "wall.1 = 1.8 -3 1.8 3", "fault.1 = 0 walk-late")
                .seed(seed)
                .set("mock.realism", "lab")
                .set("walk.command", "leash")
                .set("mock.link.calls", "one-at-a-time"));
    trial.kill();
    trial.runFor(60);

    assertThat(trial.truth().collision()).isNull();
    assertThat(trial.mock().stands()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void slicesPassANarrowGapAndLeaveTheReflexAsItWas(String reflex) {
    Trial trial =
        TrialPlan.of("narrow-opening")
            .set("walk.command", "leash")
            .set("mock.link.calls", "one-at-a-time")
            .set("mock.reflex", reflex)
            .start();
    assertReaches(trial);
    trial.runFor(5);

    assertThat(trial.truth().reflexOn()).isEqualTo(reflex.equals("on"));
  }

  @ParameterizedTest
  @CsvSource({"link-one-at-a-time, 1", "link-one-at-a-time, 2", "link-late, 3", "link-slow, 4"})
  void aGyroHoldsTheHeadingThroughSlowTicks(String fault, long seed) {
    TrialPlan plan = TrialPlan.of("open").seed(seed).fault("5 " + fault + " 900");
    Trial trial =
        plan.set("mock.realism", "field").set("mock.naoqi", "2.8").set("sensors", "sonar").start();
    trial.runFor(90);

    assertThat(trial.truth().turned()).isGreaterThan(10);
    assertThat(Angles.wrap(trial.decision().poseInMap().theta() - trial.truth().pose().theta()))
        .isBetween(-0.25, 0.25);
  }

  @Test
  void theTiltIsReadBetweenTicksOnlyWhileTheyAreSlow() {
    List<Integer> tilts = new ArrayList<>();
    Trial trial =
        walking(
            TrialPlan.of("open")
                .listener(
                    (input, decision, seconds) ->
                        tilts.add(input.readings() == null ? 0 : input.readings().tilts().size())));
    trial.runFor(3);
    assertThat(tilts.subList(tilts.size() - 5, tilts.size())).containsOnly(0);

    trial.mock().inject(FaultKind.LINK_LATE, 4);
    trial.runFor(3);
    assertThat(tilts.get(tilts.size() - 1)).isBetween(3, 5);

    trial.runFor(5);
    assertThat(tilts.subList(tilts.size() - 5, tilts.size())).containsOnly(0);
  }

  @Test
  void longTicksAreNamedAsAStalledLoop() {
    Trial trial = walking(TrialPlan.of("open").set("fault.patience", 20));
    while (!trial.isOver()) {
      stall(trial, 0.7);
      trial.step();
      assertThat(shows(trial, "loop-stalled")).isTrue();
    }
    assertThat(trial.finish().reason()).isEqualTo("loop-stalled");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2, 1.4})
  void settingsThatAreUnsafeTogetherLimitTheSpeed(double tick) {
    Trial trial =
        TrialPlan.ofText("goal = 2 0", "wall.1 = 1.5 -3 1.5 3", "time.limit = 120")
            .set("planner.global", "none")
            .set("planner.local", "bug0")
            .set("link.watchdog", 1.5)
            .set("guard.horizon", 0.4)
            .set("walk.max-speed", 0.143)
            .start();
    trial.runUntil(() -> trial.truth().travelled() > 0.5, 30);
    assertThat(trial.decision().health().warnings())
        .extracting(Health.Warning::name)
        .contains("speed-limited");
    while (trial.truth().pose().x() < 1.3 && !trial.isOver()) {
      stall(trial, tick - 0.1);
      trial.step();
    }
    assertThat(trial.finish().outcome()).isNotEqualTo(TrialResult.Verdict.COLLIDED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind", "lab"})
  void theLongestLeashAtTheTopSpeedStillHaltsInTime(String realism) {
    Trial trial =
        walking(
            TrialPlan.of("open")
                .set("mock.realism", realism)
                .set("walk.command", "leash")
                .set("guard.horizon", 1.5)
                .set("walk.max-speed", 0.143));
    assertThat(walkedAfterKill(trial)).isLessThan(FARTHEST);
  }

  /** The controller dies at each moment of someone's approach, who stops 0.15 m from the body. */
  @Test
  void theLeashEndsShortOfSomeoneWhoWalksUpAsTheLinkFails() {
    TrialPlan plan =
        TrialPlan.ofText("goal = 6 0", "mover.1 = 0.25 1  14 0  0 0")
            .set("mock.realism", "lab")
            .set("mock.walk.delay", 1)
            .set("walk.command", "leash");
    for (int tenths = 115; tenths < 135; tenths++) {
      Trial trial = plan.start();
      trial.runFor(tenths / 10.0);
      walkedAfterKill(trial);

      assertThat(trial.truth().collision()).as("killed at %d tenths", tenths).isNull();
      assertThat(trial.truth().leastClearance()).isBetween(0.025, 0.2);
    }
  }

  @Test
  void aTurnOnTheLeashLeavesTheFeetRoom() {
    TrialPlan turn =
        TrialPlan.of("open")
            .set("walk.command", "leash")
            .goal(new Goal.Waypoints(List.of(new Point(0, 0)), 3.0));
    assertThat(turn.set("mock.walk.turn-room", 0.02).run().seconds())
        .isLessThan(1.1 * turn.run().seconds());
  }

  @Test
  void oneLateReadingIsNoSlowLink() {
    Trial trial = walking(TrialPlan.of("open").set("walk.command", "leash"));
    trial.mock().inject(FaultKind.LINK_LATE, 0.1);
    assertThat(trial.runUntil(() -> !trial.decision().health().warnings().isEmpty(), 3)).isFalse();
    trial.mock().inject(FaultKind.LINK_LATE, 5);
    assertThat(trial.runUntil(() -> !trial.decision().health().warnings().isEmpty(), 1)).isTrue();
    assertThat(trial.runUntil(() -> trial.decision().health().warnings().isEmpty(), 10)).isTrue();
  }

  @Test
  void anOrdinaryNetworkDrawsNoFaultOrWarning() {
    Set<Object> said = new HashSet<>();
    TrialPlan.of("open")
        .set("mock.realism", "lab")
        .goal(Goal.at(1, 0))
        .listener(
            (input, decision, seconds) -> {
              said.addAll(decision.health().faults());
              said.addAll(decision.health().warnings());
            })
        .run();
    assertThat(said).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "walk.delay, 0, speed-limited, 0.031 m/s",
    "body.radius, 0.14, no-margin, brush",
    "fault.hot-status, 3, heat-ignored, sinks"
  })
  void anUnsafeValueIsAcceptedWithAWarning(String key, String value, String name, String words) {
    Trial trial = TrialPlan.of("open").set(key, value).start();
    trial.step();
    assertThat(trial.decision().health().warnings())
        .singleElement()
        .asString()
        .contains(name, words);
  }
}

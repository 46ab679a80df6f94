package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.trial.Trial;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MotionApiTest {
  private static final String AHEAD = "{\"forward\": 5}";

  private final Served served = new Served("open");
  private final Trial trial = served.trial;

  @AfterEach
  void close() {
    served.close();
  }

  private void hold(String push, double seconds) throws Exception {
    for (double held = 0; held < seconds; held += 0.3) {
      served.call("POST", "/api/drive", push);
      trial.runFor(0.3);
    }
  }

  @Test
  void aHandDrivesWithinTheSpeedLimitUntilItsRequestsCease() throws Exception {
    hold(AHEAD, 12);
    assertThat(trial.decision().command().velocity().forward()).isBetween(0.05, 0.0951);

    served.call("POST", "/api/drive", AHEAD);
    trial.runFor(0.6);
    assertThat(trial.decision().command().velocity().isStop()).isTrue();
    trial.runFor(6);
    assertThat(trial.mock().stands()).isTrue();
    assertThat(served.call("GET", "/api/goals/1", "").get("reason").getAsString())
        .isEqualTo("released");
  }

  @Test
  void aStopHoldsAgainstAHandUntilItLetsGo() throws Exception {
    hold(AHEAD, 9);
    served.call("POST", "/api/stop", "");
    for (int push = 0; push < 10; push++) {
      trial.runFor(0.3);
      assertThat(served.send("POST", "/api/drive", AHEAD).body()).contains("Let go");
    }
    assertThat(trial.mock().stands()).isTrue();

    served.call("POST", "/api/drive", "{}");
    hold(AHEAD, 6);
    assertThat(trial.mock().stands()).isFalse();
  }

  @Test
  void aHandCannotDriveIntoAKeepOutAndIsToldWhy() throws Exception {
    served.call("PUT", "/api/keepouts/stairs", "[[0.7, -2], [2, -2], [2, 2], [0.7, 2]]");
    hold(AHEAD, 30);

    assertThat(trial.truth().pose().x()).isBetween(0.1, 0.7 - 0.18);
    assertThat(served.status().get("explanation").getAsString()).contains("in the way");
  }

  @Test
  void theStatusShowsANewGoalBeforeAnyTickHasTakenIt() throws Exception {
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 1}");
    trial.runFor(1);
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 2}");

    JsonObject goal = served.status().getAsJsonObject("goal");
    assertThat(goal.get("id").getAsInt()).isEqualTo(2);
    assertThat(goal.get("y").getAsInt()).isEqualTo(2);
    assertThat(served.call("GET", "/api/goals/2", "").get("state").getAsString())
        .isEqualTo("pending");
  }

  @Test
  void aWaitEndsWithTheGoalOrWithItsTime() throws Exception {
    served.call("POST", "/api/goal", "{\"x\": 0.4, \"y\": 0}");
    trial.step();
    assertThat(served.call("GET", "/api/goals/1?wait=0.1", "").keySet()).doesNotContain("outcome");

    try (Socket waiter =
        served.raw("GET /api/goals/1?wait=600 HTTP/1.0", "Host: localhost", "", "")) {
      trial.runFor(30);
      assertThat(Served.reader(waiter).lines())
          .anyMatch(line -> line.contains("\"outcome\":\"reached\""));
    }
  }

  @Test
  void aPatrolFacesAndPausesAtEachStopInEachRound() throws Exception {
    served.call("PUT", "/api/places/101", "{\"x\": 0.5, \"y\": 0, \"theta\": \"90°\"}");
    List<Placement> pauses = new ArrayList<>();
    int[] stood = {0};
    trial
        .loop()
        .addListener(
            (input, decision, seconds) -> {
              stood[0] = decision.mode() == Mode.DWELLING ? stood[0] + 1 : 0;
              if (stood[0] == 29) {
                pauses.add(trial.truth().pose());
              }
            });

    JsonObject end =
        served.walk(
            "{\"patrol\": [\"101\", {\"x\": 0, \"y\": 0, \"pause\": 0}], \"pause\": 3, \"repeat\": 2}");

    assertThat(end.get("detail").getAsString())
        .startsWith("Stop 2 of 2, round 2 of 2. The robot stands");
    assertThat(pauses)
        .hasSize(2)
        .allMatch(at -> at.distanceTo(0.5, 0) < 0.2 && Math.abs(at.theta() - Math.PI / 2) < 0.25);
  }

  @Test
  void aPatrolEndsAtAStopThatItCannotReachAndNamesIt() throws Exception {
    served.call("PUT", "/api/keepouts/wet", "[[2, -1], [3, -1], [3, 1], [2, 1]]");
    JsonObject end = served.walk("{\"patrol\": [[0.3, 0], [2.5, 0]], \"repeat\": \"forever\"}");

    assertThat(end.get("reason").getAsString()).isEqualTo("goal-in-keep-out");
    assertThat(end.get("detail").getAsString()).startsWith("Stop 2 of 2, round 1.");
  }

  @Test
  void aWaypointWithAHeadingIsAStop() {
    assertThat(new Bodies().goal("[[1, 0, \"180deg\"], [2, 0]]", Set.of()))
        .isEqualTo(
            new Goal.Patrol(
                List.of(
                    new Goal.Stop(null, new Point(1, 0), Angles.wrap(Math.PI), 0),
                    new Goal.Stop(null, new Point(2, 0), null, 0)),
                1));
  }

  @Test
  void aThetaOfNinetyIsRadiansAndTheReplySaysSo() throws Exception {
    assertThat(
            served
                .call("POST", "/api/goal", "{\"x\": 1, \"y\": 0, \"theta\": 90}")
                .get("warning")
                .getAsString())
        .contains("radians", "90deg");
    assertThat(served.status().getAsJsonObject("goal").get("theta").getAsDouble())
        .isEqualTo(Angles.wrap(90));
  }

  @Test
  void restDropsTheGoalAndTheNextOneWakes() throws Exception {
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 0}");
    trial.runFor(8);
    served.call("POST", "/api/rest", "");
    assertThat(trial.runUntil(() -> trial.truth().resting(), 15)).isTrue();

    assertThat(served.walk("{\"x\": 1, \"y\": 0}").get("outcome").getAsString())
        .isEqualTo("reached");
  }
}

package naonav.controller.service;

import static naonav.controller.service.SharedRobot.CELL;
import static naonav.controller.service.SharedRobot.PATIENT;
import static naonav.controller.service.SharedRobot.method;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import naonav.controller.link.Connectors;
import naonav.controller.tick.Goal;
import naonav.files.BadInputException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.net.QiClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The NAOqi service, as a program on the robot sees it. */
class NaoNavTest {
  private SharedRobot robot;

  private void begin(String naoqi) throws Exception {
    robot = new SharedRobot(new Served("open", "--set", "mock.naoqi=" + naoqi));
  }

  @AfterEach
  void close() {
    robot.close();
  }

  private List<Object> hear(String event) {
    List<Object> heard = new CopyOnWriteArrayList<>();
    robot.await(
        robot.session.subscribe(
            method("ALMemory.subscriber(s)"),
            List.of(event),
            "signal",
            PATIENT,
            tuple -> heard.add(tuple.get(0))));
    return heard;
  }

  private CompletableFuture<Object> setOff(Session caller) {
    CompletableFuture<Object> walk = caller.call(method("NaoNav.navigateTo(dd)"), PATIENT, 3, 0);
    while (!robot.session.call(method("NaoNav.getStatus()"), PATIENT).join().equals("preparing")) {
      Thread.onSpinWait();
    }
    robot.trial.runUntil(() -> robot.trial.truth().travelled() > 0.2, 60);
    return walk;
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "2.8"})
  void aBlockingCallEndsWithItsGoalAndTheRobotIsThenFree(String naoqi) throws Exception {
    begin(naoqi);
    List<Object> ended = hear("NaoNav/GoalEnded");
    List<Object> statuses = hear("NaoNav/Status");
    assertThat(robot.call("NaoNav.getLastResult()")).isEqualTo(List.of());

    assertThat(robot.call("NaoNav.navigateToInMap(ddd)", 0.5, 0, Math.PI / 2)).isEqualTo(true);
    assertThat(robot.trial.truth().reflexOn()).isTrue();
    robot.call("NaoNav.savePlace(s)", "corner");
    assertThat(robot.call("NaoNav.navigateTo(dd)", 0.6, 0)).isEqualTo(true);

    assertThat(robot.trial.truth().pose().distanceTo(0.5, 0.6)).isLessThan(0.3);
    assertThat(robot.call("NaoNav.getPlaces()").toString()).startsWith("[[corner, 0.");
    List<?> pose = (List<?>) ((List<?>) robot.call("NaoNav.getRobotPositionInMap()")).get(0);
    assertThat((Float) pose.get(1)).isCloseTo(0.6f, within(0.25f));
    robot.tickUntil(() -> ended.size() == 2);
    assertThat(ended.get(1))
        .isEqualTo(robot.call("NaoNav.getLastResult()"))
        .asString()
        .startsWith("[2, reached, arrived, The robot stands");
    assertThat(statuses).containsSubsequence("preparing", "walking", "idle", "walking", "idle");
  }

  @Test
  void thePageSeesWhoGaveTheGoalAndStopEndsIt() throws Exception {
    begin("2.1");
    CompletableFuture<Object> walk = setOff(robot.session);
    assertThat(robot.served.status().getAsJsonObject("goal").get("given_by").getAsString())
        .isEqualTo("naoqi");

    robot.served.call("POST", "/api/stop", "");
    assertThat(robot.await(walk)).isEqualTo(false);
  }

  @Test
  void losingTheCallerEndsItsGoalButNoOneElses() throws Exception {
    begin("2.8");
    List<Object> ended = hear("NaoNav/GoalEnded");
    try (Session caller = robot.connect()) {
      assertThat(setOff(caller)).isNotDone();
    }
    robot.tickUntil(() -> !ended.isEmpty());
    assertThat(ended.get(0).toString()).startsWith("[1, stopped");

    try (Session caller = robot.connect()) {
      assertThat(setOff(caller)).isNotDone();
      robot.served.call("POST", "/api/goal", "{\"x\": 1.5, \"y\": 0}");
    }
    robot.tickUntil(() -> ended.size() == 3);
    assertThat(ended.get(2).toString()).startsWith("[3, reached");
  }

  @Test
  void aBadArgumentIsNamedAndMovesNothing() throws Exception {
    begin("2.1");
    robot.call("NaoNav.savePlace(s)", "door");
    robot.call("NaoNav.savePlace(s)", "desk");

    assertThatThrownBy(() -> robot.call("NaoNav.goToPlace(s)", "moon"))
        .hasMessageContaining("no place 'moon'; the places are 'desk', 'door'");
    assertThatThrownBy(() -> robot.call("NaoNav.navigateTo(dd)", 1, Double.NaN))
        .hasMessageContaining("y must be a finite number");
    assertThatThrownBy(() -> robot.call("NaoNav.startNavigateToInMap(dd)", 1e6, 0))
        .hasMessageContaining("10 km");
    assertThatThrownBy(() -> robot.call("NaoNav.savePlace(s)", " "))
        .hasMessageContaining("a name is");
    assertThat(robot.call("NaoNav.getStatus()")).isEqualTo("idle");
  }

  @ParameterizedTest
  @CsvSource({
    "'mover.1 = 0.2 0.15  1.2 -1.2  1.2 1.2', true",
    "'wall.1 = -1 -1 1 -1|wall.2 = 1 -1 1 1|wall.3 = 1 1 -1 1|wall.4 = -1 1 -1 -1', true",
    "'circle.1 = 1.2 0.6 0.2', false"
  })
  void itSaysWhereTheThingIsThatItWaitsFor(String thing, boolean waits, @TempDir Path folder)
      throws Exception {
    robot =
        new SharedRobot(
            new Served(
                Files.writeString(folder.resolve("a.scenario"), thing.replace("|", "\n"))
                    .toString()));
    List<Object> blocked = hear("NaoNav/Blocked");
    List<Object> ended = hear("NaoNav/GoalEnded");
    // The calls took some ticks of real time. The walk must meet the person at the same place each
    // run.
    robot.trial.runUntil(() -> robot.trial.mock().now() > 24, 24);
    robot.trial.go(Goal.at(2.4, 0));
    robot.tickUntil(() -> !ended.isEmpty());

    assertThat(blocked).hasSizeBetween(waits ? 1 : 0, waits ? 10 : 0);
    assertThat(blocked)
        .allSatisfy(at -> assertThat((Float) ((List<?>) at).get(0)).isBetween(0f, 1.2f));
  }

  @Test
  void aWallNearbyIsNotBlamedWhileItWaitsToSeeTheFloor() throws Exception {
    robot = new SharedRobot(new Served(CELL));
    List<Object> blocked = hear("NaoNav/Blocked");
    List<Object> ended = hear("NaoNav/GoalEnded");
    robot.call("NaoNav.navigateTo(dd)", 0.3, 0);
    robot.call("NaoNav.navigateToInMap(dd)", 0.3, 0.3);
    robot.call("NaoNav.navigateToInMap(ddd)", 0, 0.3, 0);
    robot.tickUntil(() -> ended.size() == 3);

    assertThat(ended).allSatisfy(ending -> assertThat(ending).asString().contains("arrived"));
    assertThat(blocked).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "2.8"})
  void itRegistersAgainAndAnswersCallersInsideNaoqi(String naoqi) throws Exception {
    begin(naoqi);
    robot.naoqi.restart(robot.trial.mock().services());
    robot.awaitListing();

    ServedObject inside = robot.naoqi.registered("NaoNav").join();
    Object walk = inside.operation("navigateTo", "(dd)").handler().invoke(List.of(0.4, 0.0));
    assertThat(robot.await((CompletableFuture<?>) walk)).isEqualTo(true);
    try (Session outside = robot.connect()) {
      assertThat(robot.await(outside.call(method("NaoNav.getStatus()"), PATIENT)))
          .isEqualTo("idle");
    }
  }

  @Test
  void aSecondServiceGoesOnWithoutTheNameAndTakesItWhenItIsFree() throws Exception {
    begin("2.1");
    Connectors.Address address = new Connectors.Address(robot.endpoint(), QiClient.Access.OPEN);
    try (Served second = new Served("open");
        Served clashing =
            new Served("open", "--set", "naoqi.listen=127.0.0.1:" + robot.naoqi.port())) {
      assertThatThrownBy(() -> clashing.service().offerTo(address))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("naoqi.listen");
      second.service().offerTo(address);
      second.call("PUT", "/api/places/second", "{\"x\": 1, \"y\": 1}");
      assertThat(robot.call("NaoNav.getPlaces()")).isEqualTo(List.of());

      robot.served.close();
      robot.tickUntil(
          () ->
              robot
                  .session
                  .call(method("NaoNav.getPlaces()"), PATIENT)
                  .handle((places, failure) -> String.valueOf(places))
                  .join()
                  .contains("second"));
    }
  }
}

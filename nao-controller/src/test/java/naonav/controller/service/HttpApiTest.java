package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.trial.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpApiTest {
  private final Served served = new Served("open");
  private final Trial trial = served.trial;

  @AfterEach
  void close() {
    served.close();
  }

  private String lastOutcome() throws Exception {
    return served.status().getAsJsonObject("last_outcome").get("outcome").getAsString();
  }

  @Test
  void walksToWaypointsAndReportsHowItWent() throws Exception {
    assertThat(served.status().get("mode").getAsString()).isEqualTo("starting");
    long id =
        served
            .call(
                "POST",
                "/api/goal",
                "{\"waypoints\": [[0.5, 0], {\"x\": 0.8, \"y\": 0.4}], \"theta\": -1}")
            .get("id")
            .getAsLong();
    trial.runFor(8);
    JsonObject walking = served.status();
    assertThat(walking.getAsJsonObject("goal").get("id").getAsLong()).isEqualTo(id);
    assertThat(walking.get("gait").getAsString()).isEqualTo("walk");
    assertThat(walking.getAsJsonObject("health").get("laser").getAsString()).isEqualTo("ok");
    assertThat(walking.getAsJsonObject("loop").get("rate_hz").getAsDouble())
        .isCloseTo(10, within(0.5));
    trial.runFor(35);
    assertThat(lastOutcome()).isEqualTo("reached");
    assertThat(served.status().get("goal").isJsonNull()).isTrue();
    assertThat(trial.truth().pose().distanceTo(0.8, 0.4)).isLessThan(0.2);
    assertThat(trial.truth().pose().theta()).isCloseTo(-1, within(0.25));
    assertThat(served.send("GET", "/metrics", "").body().lines())
        .contains("naonav_goals_total{outcome=\"reached\"} 1", "naonav_mode{mode=\"idle\"} 1")
        .allMatch(
            line ->
                line.matches(
                    "# (HELP|TYPE) naonav_\\w+ .+|naonav_\\w+(\\{\\w+=\"[^\"]+\"})? [-\\d.E]+"));
  }

  @Test
  void aNewGoalReplacesTheOldAndAPauseKeepsIt() throws Exception {
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 1}");
    trial.runFor(8);
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 0}");
    served.call("POST", "/api/pause", "");
    trial.runFor(3);
    assertThat(lastOutcome()).isEqualTo("replaced");
    assertThat(trial.mock().stands()).isTrue();
    assertThat(served.status().getAsJsonObject("goal").get("y").getAsDouble()).isZero();
    served.call("POST", "/api/resume", "");
    trial.runFor(3);
    assertThat(trial.mock().stands()).isFalse();
  }

  @Test
  void stopHaltsTheRobotThoughTheLoopMakesNoTickAndClientsHang() throws Exception {
    served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 0}");
    trial.runFor(10);
    List<Socket> slow = new ArrayList<>();
    try {
      for (int i = 0; i < RequestThreads.MOST; i++) {
        slow.add(served.raw("GET /api/sta"));
        slow.add(
            served.raw(
                "POST /api/goal HTTP/1.1", "Host: localhost", "Content-Length: 99", "", "{"));
        slow.add(served.raw("GET /api/events?view=true HTTP/1.1", "Host: localhost", "", ""));
      }
      trial.runFor(1);
      assertThat(trial.mock().stands()).isFalse();
      served.call("POST", "/api/stop", "");
      trial.mock().advanceTo(trial.mock().now() + 2.5);
      assertThat(trial.mock().stands()).isTrue();
    } finally {
      for (Socket socket : slow) {
        socket.close();
      }
    }
    trial.step();
    assertThat(lastOutcome()).isEqualTo("stopped");
  }

  @Test
  void aRequestThatItsSendersStopHasOvertakenMovesNothing() throws Exception {
    served.call("POST", "/api/stop?order=phone.5", "");
    String goal = "{\"x\": 3, \"y\": 0}";
    assertThat(served.send("POST", "/api/goal?order=phone.4", goal).statusCode()).isEqualTo(409);
    assertThat(served.send("POST", "/api/drive?order=phone.3", "{\"forward\": 1}").statusCode())
        .isEqualTo(409);
    trial.step();
    assertThat(trial.decision().goal()).isNull();

    served.call("POST", "/api/goal?order=desk.1", goal);
    served.call("POST", "/api/goal?order=phone.6", goal);
    served.call("POST", "/api/stop?order=nonsense", "");
  }

  @Test
  void aPositionNeverReadsMinusZero() {
    assertThat(
            new Ending(1, Ending.Outcome.REACHED, "arrived", "It stands at -0.00, -0.001.", 0)
                .detail())
        .isEqualTo("It stands at 0.00, -0.001.");
  }

  @Test
  void takesGoalsByNameAndCrawlsOnDemand() throws Exception {
    served.call("POST", "/api/goal", "{\"target\": \"red-ball\"}");
    trial.step();
    assertThat(trial.decision().goal()).isEqualTo(new Goal.RedBall());
    served.call("POST", "/api/crawl", "{\"distance\": 0.2, \"stand\": true}");
    assertThat(trial.runUntil(() -> trial.decision().mode() == Mode.CRAWLING, 60)).isTrue();
    assertThat(served.status().get("gait").getAsString()).isEqualTo("crawl");
    trial.runUntil(() -> trial.decision().goal() == null, 90);
    assertThat(lastOutcome()).isEqualTo("reached");
  }

  @Test
  void theStreamLosesNoEndingHoweverFastTheyCome() throws Exception {
    try (Socket socket = served.raw("GET /api/events HTTP/1.0", "Host: localhost", "", "")) {
      BufferedReader events = Served.reader(socket);
      assertThat(events.lines().takeWhile(line -> !line.equals("event: status")))
          .anyMatch(line -> line.contains("text/event-stream"));
      for (int i = 0; i < 21; i++) {
        trial.go(Goal.at(3, 0));
        trial.step();
      }
      assertThat(
              events
                  .lines()
                  .filter(line -> line.startsWith("data: {\"goal_id\""))
                  .limit(20)
                  .map(line -> line.replaceAll("\\D+(\\d+).*", "$1")))
          .containsExactlyElementsOf(
              IntStream.rangeClosed(1, 20).mapToObj(Integer::toString).toList());
    }
  }

  @Test
  void settingsChangeWholeOrNotAtAll() throws Exception {
    JsonObject all = served.call("GET", "/api/config", "");
    assertThat(served.call("PUT", "/api/config", all.toString()).getAsJsonObject("changed").size())
        .isZero();
    assertThat(
            served
                .send("PUT", "/api/config", "{\"walk.max-speed\": 0.05, \"walk.max-turn\": 9}")
                .statusCode())
        .isEqualTo(400);
    assertThat(
            served
                .send("PUT", "/api/config", "{\"walk.max-speed\": 0.05, \"sensors\": \"sonar\"}")
                .body())
        .contains("sensors needs a restart");
    assertThat(served.call("GET", "/api/config", "")).isEqualTo(all);

    served.call("PUT", "/api/config", "walk.max-speed = 0.05\n");
    trial.go(Goal.at(3, 0));
    trial.runFor(10);
    assertThat(trial.decision().command().velocity().forward()).isBetween(0.03, 0.05);
    assertThat(served.send("GET", "/api/config?format=properties", "").body())
        .contains("\nwalk.max-speed = 0.05\n");
    assertThat(served.send("GET", "/api/config?format=properties&changed=true", "").body().lines())
        .contains("walk.max-speed = 0.05")
        .noneMatch(line -> line.startsWith("walk.max-turn"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      POST | /api/goal   | ''                             | 400 | the body is empty
      POST | /api/goal   | {x: 1, y: 2}                   | 400 | not valid JSON at line 1
      POST | /api/goal   | {"x": 1, "y": 2} 3             | 400 | not valid JSON
      POST | /api/goal   | {"x": NaN, "y": 2}             | 400 | not valid JSON
      POST | /api/goal   | {"x": 1e999, "y": 2}           | 400 | x must be a number
      POST | /api/goal   | {"x": "1", "y": 2}             | 400 | x must be a number
      POST | /api/goal   | {"x": 1}                       | 400 | y is missing
      POST | /api/goal   | {"x": 1, "y": 2, "teta": 0}    | 400 | unexpected field 'teta'
      POST | /api/goal   | {"waypoints": []}              | 400 | at least one point
      POST | /api/goal   | [[1, 2], [3, null]]            | 400 | waypoint 2: y must be
      POST | /api/goal   | {"place": "hall"}              | 400 | no place 'hall'
      POST | /api/goal   | null                           | 400 | must be a JSON object
      POST | /api/crawl  | {"distance": -99}              | 400 | distance must be a number from -10
      PUT  | /api/config | {"walk.max-sped": 0.05}        | 400 | did you mean walk.max-speed
      PUT  | /api/config | {"mock.drift": "none"}         | 400 | mock
      POST | /api/goal   | {"x":1,"y":2,"theta":"north"}  | 400 | theta must be a number of radians
          POST | /api/goal   | {"explore": false}             | 400 | explore must be true
          POST | /api/goal   | {"patrol": ["hall"]}           | 400 | no place 'hall'
          POST | /api/goal   | {"patrol":[[1,2]],"repeat":0}  | 400 | repeat must be
          POST | /api/drive  | {"forwards": 0.1}              | 400 | unexpected field 'forwards'
          POST | /api/pose   | {"x": 1, "y": 2}               | 400 | theta is missing
          POST | /api/pose   | {"x":2e4,"y":2,"theta":0}      | 400 | more than 10 km
          PUT  | /api/places/a%0Ab | {}                       | 400 | one line
          PUT  | /api/places/a     | {"x": 2e4, "y": 0}       | 400 | more than 10 km
          PUT  | /api/keepouts/a | [[0,0],[1,1],[1,0],[0,1]]  | 400 | its sides cross
          DELETE | /api/places/a   | ''                       | 404 | no place 'a'
          GET  | /api/goals/1      | ''                       | 404 | no goal 1
          GET  | /api/goals/1?wait=soon | ''                  | 400 | wait must be
          GET  | /api/stop   | ''                             | 405 | takes POST
      GET  | /api/statu  | ''                             | 404 | did you mean /api/status
      """)
  void aBadRequestGetsItsCauseAndMovesNothing(
      String method, String path, String body, int status, String cause) throws Exception {
    HttpResponse<String> response = served.send(method, path, body);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.body()).startsWith("{\"error\":").contains(cause).doesNotContain("body:");
    trial.step();
    assertThat(trial.decision().mode()).isEqualTo(Mode.IDLE);
  }

  @Test
  void aBodyIsLimitedInSizeAndDepth() throws Exception {
    String goal = "{\"x\": 1, \"y\": 0}";
    served.call("POST", "/api/goal", goal + " ".repeat(WebServer.MAX_BODY - goal.length()));
    assertThat(served.send("POST", "/api/goal", goal + " ".repeat(2_000_000)).statusCode())
        .isEqualTo(413);
    assertThat(served.send("POST", "/api/goal", "[".repeat(50_000)).statusCode()).isEqualTo(400);
  }

  @Test
  void aStallShowsInTheStatusWhileItLasts() throws Exception {
    trial.runFor(1);
    assertThat(served.status().toString()).doesNotContain("loop-stalled");
    trial.stall(2);
    trial.runFor(1);
    assertThat(served.status().getAsJsonObject("health").get("faults").toString())
        .contains("loop-stalled");
  }

  @Test
  void restsTheRobotOnRequest() throws Exception {
    served.call("POST", "/api/goal", "[[1, 0]]");
    trial.runFor(8);
    served.call("POST", "/api/rest", "");
    trial.runFor(6);
    assertThat(trial.truth().resting()).isTrue();
    assertThat(served.status().get("mode").getAsString()).isEqualTo("resting");
  }
}

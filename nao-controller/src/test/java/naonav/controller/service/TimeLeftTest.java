package naonav.controller.service;

import static naonav.controller.service.SharedRobot.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeLeftTest {
  private static JsonElement timeLeft(Served served) throws Exception {
    return served.status().getAsJsonObject("goal").get("time_left_s");
  }

  /** With -Drobots=N and -Dfirst=SEED it takes other robots. It prints how far off it was. */
  @Test
  void itIsWithinAFifthOnAKnownSite() throws Exception {
    List<Double> errors = new ArrayList<>();
    int first = Integer.getInteger("first", 1);
    for (int seed = first; seed < first + Integer.getInteger("robots", 1); seed++) {
      try (Served served =
          new Served(
              Service.Role.SHOW,
              seed,
              ROOT.resolve("examples/lab.scenario").toString(),
              "--set",
              "places=" + ROOT.resolve("examples/tour.places"),
              "--set",
              "mock.realism=field",
              "--set",
              "mock.laser=fitted")) {
        for (String place : List.of("sofa", "window", "shelf", "desk")) {
          served.walk("{\"place\": \"" + place + "\"}");
        }
        for (String place : List.of("window", "door", "shelf", "sofa", "desk")) {
          errors.add(errorOfFirstEstimate(served, place));
        }
      }
    }
    errors.sort(null);
    long within = errors.stream().filter(error -> Math.abs(error) <= 0.2).count();
    System.out.printf("%d of %d within 20 %%: %s%n", within, errors.size(), errors);
    assertThat(5 * within).as("%s", errors).isGreaterThanOrEqualTo(4L * errors.size());
  }

  private static double errorOfFirstEstimate(Served served, String place) throws Exception {
    served.call("POST", "/api/goal", "{\"place\": \"" + place + "\"}");
    do {
      served.trial.step();
    } while (timeLeft(served).isJsonNull());
    double estimate = timeLeft(served).getAsDouble();
    double from = served.status().get("time").getAsDouble();
    assertThat(served.trial.runUntil(() -> served.trial.decision().goal() == null, 600)).isTrue();
    double taken = served.status().get("time").getAsDouble() - from;
    return Math.rint(100 * (estimate / taken - 1)) / 100;
  }

  @Test
  void thereIsNoneWhileItIsPausedOrHasSeveralStops() throws Exception {
    try (Served served = new Served("open")) {
      served.call("POST", "/api/goal", "{\"x\": 3, \"y\": 0}");
      served.trial.runFor(15);
      assertThat(timeLeft(served).getAsDouble()).isBetween(15.0, 45.0);

      served.call("POST", "/api/pause", "");
      served.trial.runFor(1);
      assertThat(timeLeft(served).isJsonNull()).isTrue();

      served.call("POST", "/api/goal", "{\"waypoints\": [[2, 0], [2, 1]]}");
      served.trial.runFor(5);
      assertThat(timeLeft(served).isJsonNull()).isTrue();
    }
  }
}

package naonav.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import naonav.controller.route.Sites;
import naonav.controller.service.Logs;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.trial.TrialPlan;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Pose;

/**
 * Explores a room in which nothing moves, on the {@code field} mock. Then it restarts the service
 * again and again, walks between two places each time, and prints what becomes of the stored map.
 *
 * <p>Arguments: the scenario, the second place as x and y, the seed, and how many restarts.
 */
public final class StillRoom {
  private StillRoom() {}

  public static void main(String[] arguments) throws IOException {
    Logs.quiet();
    long seed = Long.parseLong(arguments[3]);
    TrialPlan plan =
        TrialPlan.of(arguments[0]).set("mock.realism", "field").set("mock.field.robot", seed);
    Path folder = ServiceRun.emptyFolder("still-room");
    Placement first = plan.scenario().start();
    Pose start = new Pose(first.x(), first.y(), first.theta());
    try (ServiceRun run = new ServiceRun(plan.seed(seed), folder, start)) {
      run.name("home");
      System.out.println("explored: " + run.walk(new Goal.Explore(20), () -> {}));
      run.edit("place.away", Double.parseDouble(arguments[1]), Double.parseDouble(arguments[2]));
    }
    Map<String, Integer> ends = new TreeMap<>();
    for (int restart = 1; restart <= Integer.parseInt(arguments[4]) + 1; restart++) {
      try (ServiceRun run = new ServiceRun(plan.seed(1000 * seed + restart), folder, start)) {
        GridView map = Objects.requireNonNull(run.storedMap());
        if (restart <= 4 || restart % 10 == 1) {
          System.out.printf(
              Locale.ROOT,
              "after %2d restarts: black %.3f m2, free %.2f m2, goals %s%n",
              restart - 1,
              ServiceRun.area(map, code -> code >= 100),
              ServiceRun.area(map, code -> code == 0),
              ends);
          Sites.save(map, folder.resolve("restart-" + (restart - 1) + ".yaml"));
        }
        for (String place : List.of("away", "home")) {
          ends.merge(run.walk(new Goal.Place(place), () -> {}), 1, Integer::sum);
        }
      }
    }
    System.out.println("The maps are in " + folder);
  }
}

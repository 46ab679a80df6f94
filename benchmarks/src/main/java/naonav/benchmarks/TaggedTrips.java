package naonav.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import naonav.controller.tick.Goal;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * Trips between named places in a tagged {@link Flat}, after one tour that a person leads. The
 * robot is switched off and on before every tenth trip. A stock robot is then told nothing; one
 * with a laser, which is the yardstick, is told its pose.
 *
 * <p>Arguments: {@code v4}, {@code nao6} or {@code laser}, with {@code -untagged} added for a flat
 * in which nothing hangs; the number of trips; the flats' seeds.
 */
public final class TaggedTrips {
  private static final int BETWEEN_RESTARTS = 10;
  private static final double NEAR = 0.2;

  private final String robot;
  private final long seed;
  private final Flat flat;
  private final Path folder;

  /** Where the robot truly stood when each place was named. */
  private final List<Point> named = new ArrayList<>();

  private TaggedTrips(String robot, long seed) throws IOException {
    this.robot = robot;
    this.seed = seed;
    flat = new Flat(seed);
    folder = ServiceRun.emptyFolder("trips");
  }

  public static void main(String[] arguments) throws IOException {
    for (int i = 2; i < arguments.length; i++) {
      new TaggedTrips(arguments[0], Long.parseLong(arguments[i]))
          .run(Integer.parseInt(arguments[1]));
    }
  }

  private ServiceRun switchOn(Pose at, boolean told) {
    TrialPlan plan =
        TrialPlan.ofText(flat.still(at, !robot.endsWith("-untagged")))
            .set("mock.realism", "field")
            .set("mock.naoqi", robot.startsWith("nao6") ? "2.8" : "2.1")
            .set("mock.laser", robot.equals("laser") ? "fitted" : "none")
            .seed(seed);
    return new ServiceRun(plan, folder, told ? at : null);
  }

  private void run(int trips) {
    Point first = flat.places().get(0);
    Pose at = new Pose(first.x(), first.y(), 0);
    try (ServiceRun tour = switchOn(at, true)) {
      for (Point place : flat.places()) {
        if (!LedTour.lead(tour, place)) {
          System.out.printf(
              Locale.ROOT,
              "%s in flat %d: the tour failed at %s %s%n",
              robot,
              seed,
              tour.truth(),
              tour.trial.truth().collision() == null ? "for want of time" : "by a collision");
          return;
        }
        tour.name("p" + named.size());
        named.add(tour.truth().position());
      }
      tour.trial.runFor(21);
      at = tour.truth();
      System.out.printf(
          Locale.ROOT,
          "%s in flat %d: the tour took %.0f s%n",
          robot,
          seed,
          tour.trial.mock().now());
    }
    SplittableRandom random = new SplittableRandom(seed);
    int place = named.size() - 1;
    int near = 0;
    double seconds = 0;
    for (int trip = 0; trip < trips; ) {
      try (ServiceRun run = switchOn(at, robot.equals("laser"))) {
        do {
          place = (place + random.nextInt(1, named.size())) % named.size();
          double began = run.trial.mock().now();
          String reason = run.walk(new Goal.Place("p" + place), () -> {});
          double off = run.truth().position().distanceTo(named.get(place));
          near += reason.equals("arrived") && off < NEAR ? 1 : 0;
          seconds += run.trial.mock().now() - began;
          System.out.printf(
              Locale.ROOT,
              "  p%d: %s, %.2f m off, %.0f s%n",
              place,
              reason,
              off,
              run.trial.mock().now() - began);
        } while (++trip < trips
            && trip % BETWEEN_RESTARTS != 0
            && run.trial.truth().collision() == null);
        // After a collision it is put back at the place.
        at =
            run.trial.truth().collision() == null
                ? run.truth()
                : new Pose(named.get(place).x(), named.get(place).y(), 0);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s in flat %d: %d of %d trips within %.1f m, mean %.1f s%n",
        robot,
        seed,
        near,
        trips,
        NEAR,
        seconds / trips);
  }
}

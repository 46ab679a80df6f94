package naonav.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import naonav.controller.route.PlacesFile;
import naonav.controller.route.Sites;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.state.SiteStore;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One run of a service that keeps its site in a folder, on a mock robot that has just been switched
 * on.
 */
final class ServiceRun implements AutoCloseable {
  private static final double LONGEST_GOAL = 1500;

  final Trial trial;
  private final SiteMemory memory;
  private final Runnable ending;

  /** Starts it, and has a person tell it a pose unless that is null. */
  ServiceRun(TrialPlan plan, Path folder, @Nullable Pose told) {
    trial = plan.withoutGoal().start();
    Settings settings = plan.settings().with(ServiceSettings.FOLDER, folder.toString());
    memory =
        new SiteStore(settings)
            .takeUp(
                new Setup(
                    settings,
                    Sites.load(settings),
                    Objects.requireNonNullElse(told, Pose.ORIGIN),
                    plan.seed()),
                told != null);
    trial.restart(memory.setup());
    ending = memory.follow(trial.loop());
    if (told != null && memory.setup().site().map() != null) {
      trial.loop().submit(new Order.Locate(told));
    }
    trial.runFor(1);
  }

  /** The map that it started from. */
  @Nullable GridView storedMap() {
    return memory.setup().site().map();
  }

  Pose truth() {
    Placement at = trial.truth().pose();
    return new Pose(at.x(), at.y(), at.theta());
  }

  Decision decision() {
    return Objects.requireNonNull(trial.decision());
  }

  /**
   * Walks to a goal, which is given again if the robot is picked up. Gives the reason that it ended
   * with.
   */
  String walk(Goal goal, Runnable eachTick) {
    trial.go(goal);
    trial.runUntil(
        () -> {
          eachTick.run();
          return trial.ending() != null || trial.truth().collision() != null;
        },
        LONGEST_GOAL);
    Ending end = trial.ending();
    if (trial.truth().collision() != null || end == null) {
      return trial.truth().collision() == null ? "timeout" : "collided";
    }
    if (end.reason().equals("picked-up")) {
      trial.runUntil(() -> !decision().health().faults().contains("picked-up"), 20);
      return walk(goal, eachTick);
    }
    return end.reason();
  }

  /** Names the spot where the robot stands. */
  void name(String place) {
    edit(PlacesFile.PLACE + place, decision().poseInMap().x(), decision().poseInMap().y());
  }

  void edit(String key, double... numbers) {
    memory.notes().edit(key, numbers, trial.loop()::annotate).ifPresent(System.err::println);
    memory.keepMap();
    trial.step();
  }

  @Override
  public void close() {
    trial.close();
    ending.run();
  }

  static Path emptyFolder(String name) throws IOException {
    return Files.createTempDirectory(Files.createDirectories(Path.of("target")), name);
  }

  /** The square metres of the cells that pass a test. */
  static double area(GridView map, IntPredicate code) {
    return map.resolution()
        * map.resolution()
        * (double)
            IntStream.range(0, map.cells().length)
                .filter(cell -> code.test(map.cells()[cell]))
                .count();
  }
}

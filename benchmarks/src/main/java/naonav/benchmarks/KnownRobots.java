package naonav.benchmarks;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import naonav.controller.calibrate.CalibrationWalk;
import naonav.controller.profile.Habits;
import naonav.controller.service.Logs;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;
import naonav.mock.world.ShortestRoute;
import naonav.planners.geometry.Point;
import naonav.planners.settings.Body;

/**
 * What it is worth to know a robot, and its way. Each world is walked by a {@code field} robot of
 * its own: first knowing nothing, then a second time in the same run, and in another run after
 * {@code calibrate}. The one robot of {@code lab} is the yardstick.
 *
 * <p>Arguments: the first robot's number, and scenario files.
 */
public final class KnownRobots {
  private static final String CALIBRATION_ROOM =
      """
      wall.1 = -1.6 -1.3 2.6 -1.3
      wall.2 = 2.6 -1.3 2.6 1.9
      wall.3 = 2.6 1.9 -1.6 1.9
      wall.4 = -1.6 1.9 -1.6 -1.3
      """;

  private static final double SPEED = Body.MAX_SPEED.fallback();
  private static final double LONGEST = 600;

  /**
   * The veer is judged after so many metres. It is right within this share, or these degrees a
   * metre.
   */
  private static final double JUDGED_AT = 3;

  private static final double VEER_SHARE = 0.15;
  private static final double VEER_DEGREES = 2;

  private final DoubleSummaryStatistics lab = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics unknown = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics calibrated = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics secondEfficiency = new DoubleSummaryStatistics();
  private final List<Boolean> veerRight = new ArrayList<>();

  private KnownRobots() {}

  public static void main(String[] arguments) {
    Logs.quiet();
    KnownRobots all = new KnownRobots();
    for (int i = 1; i < arguments.length; i++) {
      all.walk(arguments[i], Long.parseLong(arguments[0]) + i - 1);
    }
    all.print("lab", all.lab);
    all.print("field, unknown", all.unknown);
    all.print("field, calibrated", all.calibrated);
    System.out.printf(
        Locale.ROOT,
        "second trip: %d reached, efficiency %.3f%nveer after 3 m: right in %d of %d%n",
        all.secondEfficiency.getCount(),
        all.secondEfficiency.getAverage(),
        all.veerRight.stream().filter(right -> right).count(),
        all.veerRight.size());
  }

  private void print(String name, DoubleSummaryStatistics seconds) {
    System.out.printf(
        Locale.ROOT, "%s: %d reached, in %.1f s%n", name, seconds.getCount(), seconds.getAverage());
  }

  private void walk(String file, long robot) {
    count(TrialPlan.of(file).seed(robot).set("mock.realism", "lab").run(), lab);
    TrialPlan plan = drawn(TrialPlan.of(file), robot);
    try (Trial trial = plan.start()) {
      if (trial.runUntil(() -> trial.truth().travelled() > JUDGED_AT, LONGEST)) {
        veerRight.add(knowsItsVeer(trial));
      }
      count(trial.finish(), unknown);
      goAgain(plan, trial);
    }
    try (Trial trial = drawn(TrialPlan.ofText(CALIBRATION_ROOM), robot).withoutGoal().start()) {
      CalibrationWalk walk = new CalibrationWalk(trial.loop(), progress -> {});
      trial.loop().addListener(walk);
      trial.runUntil(walk::isOver, LONGEST);
      for (Map.Entry<String, String> key : walk.profile().forLater().write().entrySet()) {
        plan = plan.set(key.getKey(), key.getValue());
      }
    }
    count(plan.run(), calibrated);
  }

  private static TrialPlan drawn(TrialPlan plan, long robot) {
    return plan.seed(robot).set("mock.realism", "field").set("mock.field.robot", robot);
  }

  private static void count(TrialResult result, DoubleSummaryStatistics seconds) {
    if (result.reached()) {
      seconds.accept(result.seconds());
    }
  }

  private static boolean knowsItsVeer(Trial trial) {
    double stride =
        SPEED
            * RobotDescription.STEP_SECONDS
            * trial.mock().hardware().settings().number(Knob.SCALE_FORWARD);
    double truth = Math.toDegrees(trial.mock().hardware().veerPerStep()) / stride;
    double error = Math.abs(new Habits(trial.loop().navigator().profile()).veer() - truth);
    return error <= Math.max(VEER_DEGREES, VEER_SHARE * Math.abs(truth));
  }

  /** Sends it back to its start, facing as it did, and times the same trip again. */
  private void goAgain(TrialPlan plan, Trial trial) {
    Placement start = plan.scenario().start(plan.seed());
    Placement goal = Objects.requireNonNull(plan.scenario().goal());
    trial.go(new Goal.Waypoints(List.of(new Point(start.x(), start.y())), start.theta()));
    trial.runUntil(() -> trial.ending() != null, LONGEST);
    MockSettings mock = plan.scenario().mock();
    double began = trial.mock().now();
    OptionalDouble shortest =
        ShortestRoute.length(
            plan.scenario().world(),
            trial.truth().pose(),
            goal,
            mock.number(Knob.BODY_RADIUS),
            mock.number(Knob.BODY_HEIGHT),
            mock.number(Knob.DROP_MARGIN));
    trial.go(Goal.at(goal.x(), goal.y()));
    if (trial.runUntil(() -> trial.ending() != null, LONGEST)
        && trial.truth().pose().distanceTo(goal.x(), goal.y()) < plan.scenario().goalRadius()) {
      shortest.ifPresent(
          metres -> secondEfficiency.accept(metres / SPEED / (trial.mock().now() - began)));
    }
  }
}

package naonav.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.Navigator;
import naonav.controller.service.Logs;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What mapping and loop closure cost against the length of a walk: round a ring of corridors and a
 * little more, on the {@code field} mock. Only the controller is timed, on the recorded inputs.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
public class LongWalkBenchmark {
  /** A stop is passed within so many metres. */
  private static final double NEAR = 0.6;

  /** The seed of the robot. */
  @Param("1")
  public long seed;

  /** The ring's length in metres, and the laps. */
  @Param({"24x1", "24x10", "240x1"})
  public String walk;

  private final List<TickInput> inputs = new ArrayList<>();
  private TrialPlan plan;

  @Setup
  public void record() {
    Logs.quiet();
    String[] counts = walk.split("x", -1);
    int side = Integer.parseInt(counts[0]) / 4;
    List<String> lines =
        new ArrayList<>(
            List.of(
                "mock.realism = field",
                "time.limit = 10000",
                "box.core = 1 1 " + (side - 1) + " " + (side - 1)));
    List<Point> stops = new ArrayList<>();
    Pose corner = Pose.ORIGIN;
    for (int wall = 0; wall < 4; wall++) {
      lines.add("wall." + wall + " = " + at(corner, -1, -1) + at(corner, side + 1, -1));
      for (int along = 2; along <= side; along += 2) {
        // Posts at uneven places tell one stretch from the next.
        lines.add(
            "circle."
                + wall
                + "-"
                + along
                + " = "
                + at(corner, along - 1 + 0.7 * Math.sin(along * along + wall), -0.85)
                + "0.12");
        stops.add(corner.toOuter(new Point(along, 0)));
      }
      corner = corner.compose(new Pose(side, 0, Math.PI / 2));
    }

    plan = TrialPlan.ofText(String.join("\n", lines)).seed(seed).withoutGoal();
    try (Trial trial = plan.listener((input, decision, seconds) -> inputs.add(input)).start()) {
      trial.runFor(1);
      for (int stop = 0; stop < Integer.parseInt(counts[1]) * stops.size() + 3; stop++) {
        lead(trial, stops.get(stop % stops.size()));
      }
      System.out.printf(
          Locale.ROOT,
          "[%d ticks, %.0f m; the pose ends %.2f m off] ",
          inputs.size(),
          trial.truth().travelled(),
          truePose(trial).distanceTo(ownPose(trial)));
    }
  }

  /**
   * Gives the next stop as someone beside the robot would, from where it stands. Until the loop
   * closes, its own frame drifts by more than a corridor has room for.
   */
  private static void lead(Trial trial, Point stop) {
    for (int tries = 0; truePose(trial).position().distanceTo(stop) >= NEAR; tries++) {
      if (tries == 3) {
        throw new IllegalStateException("the robot did not get to " + stop + ": " + trial.ending());
      }
      Point goal = ownPose(trial).toOuter(truePose(trial).toLocal(stop));
      trial.go(Goal.at(goal.x(), goal.y()));
      trial.runUntil(
          () -> trial.ending() != null || truePose(trial).position().distanceTo(stop) < NEAR, 120);
    }
  }

  private static Pose ownPose(Trial trial) {
    return Objects.requireNonNull(trial.decision()).poseInMap();
  }

  private static Pose truePose(Trial trial) {
    Placement pose = trial.truth().pose();
    return new Pose(pose.x(), pose.y(), pose.theta());
  }

  @Benchmark
  public Navigator think() {
    Jobs jobs = Jobs.inline();
    Navigator navigator =
        new Navigator(
            new naonav.controller.tick.Setup(plan.settings(), Site.UNKNOWN, Pose.ORIGIN, seed),
            jobs);
    for (TickInput input : inputs) {
      jobs.reveal(input.jobsFinished());
      navigator.tick(input);
    }
    return navigator;
  }

  private static String at(Pose corner, double along, double inward) {
    Point point = corner.toOuter(new Point(along, inward));
    return String.format(Locale.ROOT, "%.3f %.3f ", point.x(), point.y());
  }
}

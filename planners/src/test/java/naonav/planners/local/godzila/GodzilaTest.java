package naonav.planners.local.godzila;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.local.TestWorld;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;

class GodzilaTest {
  private static final Point GOAL = new Point(4, 0);

  private static Scan ring(double range, Scan.End end) {
    Scan scan = new Scan();
    for (int i = -340; i < 342; i++) {
      scan.add(i * 0.00614, range, 0.00614, end);
    }
    return scan;
  }

  private static Steering step(Godzila planner, double time, Pose pose, Scan scan, boolean held) {
    Steering out = new Steering();
    planner.step(new Situation(time, pose, GOAL, scan, held), out);
    return out;
  }

  /** The first time at which the planner escapes, with the robot placed by a function of time. */
  private static double firstEscape(
      java.util.function.DoubleFunction<Pose> pose, boolean held, double seconds) {
    Godzila planner = new Godzila(new SplittableRandom(1));
    // With little inertia, a goal behind the robot makes it turn on the spot.
    planner.configure(Settings.DEFAULTS.with(GodzilaSettings.INERTIA, 0.1));
    Scan scan = ring(5.6, Scan.End.OPEN);
    for (int tick = 0; tick < seconds * 10; tick++) {
      if (step(planner, tick / 10.0, pose.apply(tick / 10.0), scan, held).mode()
          == Steering.Mode.ESCAPE) {
        return tick / 10.0;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @Test
  void theStraightLineCarriesItThroughAGapThatWouldRepelIt() {
    Settings timid =
        Settings.DEFAULTS
            .with(GodzilaSettings.ESCAPE, false)
            .with(GodzilaSettings.FAR_GAIN, 0.0)
            .with(GodzilaSettings.INERTIA, 0.5)
            .with(GodzilaSettings.NEAR_GAIN, 30.0)
            .with(GodzilaSettings.NEAR_RANGE, 1.2)
            .with(GodzilaSettings.NEAR_SOFTNESS, 0.4)
            .with(GodzilaSettings.AROUND_GAIN, 0.3)
            .with(GodzilaSettings.AHEAD_GAIN, 1.0)
            .with(GodzilaSettings.GOALWARD_GAIN, 0.3)
            .with(GodzilaSettings.GOAL_BOOST, 10.0)
            .with(GodzilaSettings.GOAL_RANGE, 0.6)
            .with(GodzilaSettings.LINE_LEAD, 0.4);

    TestWorld.Walk with = TestWorld.doorway(0, 0.6).walk("godzila", timid, GOAL, 90);
    TestWorld.Walk without =
        TestWorld.doorway(0, 0.6)
            .walk("godzila", timid.with(GodzilaSettings.STRAIGHT_LINE, false), GOAL, 90);

    assertThat(with.outcome()).as("%s", with).isEqualTo(TestWorld.Outcome.REACHED);
    assertThat(without.outcome()).as("%s", without).isEqualTo(TestWorld.Outcome.TIMEOUT);
  }

  @Test
  void theLineNeedsAStripAsWideAsTheBodyAndNotOneRay() {
    Scan scan = ring(5.6, Scan.End.OPEN);
    assertThat(step(new Godzila(new SplittableRandom(1)), 0, Pose.ORIGIN, scan, false).mode())
        .isEqualTo(Steering.Mode.STRAIGHT_LINE);

    scan.addPoint(2, 0.15, 0.01, Scan.End.HIT);
    assertThat(step(new Godzila(new SplittableRandom(1)), 0, Pose.ORIGIN, scan, false).mode())
        .isEqualTo(Steering.Mode.STEERING);
  }

  @Test
  void theSlidingGoalReachesTheGoalAtTheTimeLimitAndThenStartsOver() {
    StraightLine line = new StraightLine();
    line.configure(Settings.DEFAULTS);
    Scan scan = ring(5.6, Scan.End.OPEN);
    List<Double> xs = new ArrayList<>();
    for (int second = 0; second < 80; second++) {
      assertThat(line.update(new Situation(second, Pose.ORIGIN, GOAL, scan, false))).isTrue();
      xs.add(line.x(GOAL));
    }
    int last = xs.indexOf(Collections.max(xs));

    assertThat(xs.subList(0, last + 1)).isSorted();
    assertThat(xs.get(last)).isCloseTo(4, within(0.07));
    assertThat(xs.get(last + 1)).isEqualTo(xs.get(0));
  }

  @Test
  void pacingIsATrapButWalkingOnAndWaitingForTheGuardAreNot() {
    double window = Settings.DEFAULTS.get(GodzilaSettings.TRAP_WINDOW);

    assertThat(firstEscape(t -> new Pose(0.03 * Math.sin(3 * t), 0, 0), false, 60))
        .isBetween(window, window + 1);
    assertThat(firstEscape(t -> new Pose(0.09 * t, 0, 0), false, 40)).isInfinite();
    assertThat(firstEscape(t -> Pose.ORIGIN, true, 60)).isInfinite();
  }

  @Test
  void turningOnTheSpotIsExcusedForHalfATurnOnly() {
    double window = Settings.DEFAULTS.get(GodzilaSettings.TRAP_WINDOW);

    assertThat(firstEscape(t -> new Pose(0, 0, 2.8), false, 60)).isBetween(window + 6, window + 8);
  }

  @Test
  void anEscapeHasOneMoreGoalEachTimeTheTrapRecursAndOneAtANewTrap() {
    Escape escape = new Escape(new SplittableRandom(1));
    escape.configure(Settings.DEFAULTS);
    List<Integer> goals = new ArrayList<>();
    for (double distance : new double[] {5, 5.1, 4.9, 2}) {
      escape.begin(new Situation(0, Pose.ORIGIN, GOAL, ring(3, Scan.End.HIT), false), distance);
      int count = 1;
      while (escape.update(
          new Situation(1000.0 * count, Pose.ORIGIN, GOAL, ring(3, Scan.End.HIT), false))) {
        count++;
      }
      goals.add(count);
    }
    assertThat(goals).containsExactly(1, 2, 3, 1);
  }

  @Test
  void randomGoalsAreBoundedByTheirOwnDirectionAndNotByTheNearestWall() {
    Scan scan = new TestWorld().walls(0.21, -3, 0.21, 3).scan(Pose.ORIGIN, new SplittableRandom(1));
    Escape escape = new Escape(new SplittableRandom(2));
    escape.configure(Settings.DEFAULTS);
    int far = 0;
    for (int i = 0; i < 100; i++) {
      escape.begin(new Situation(0, Pose.ORIGIN, GOAL, scan, false), 4);
      far += Math.hypot(escape.x(), escape.y()) > 0.5 && escape.x() < 0.1 ? 1 : 0;
    }
    assertThat(far).isGreaterThan(50);
  }

  @Test
  void aWallBesideTheWayDoesNotSlowTheRobotButOneAheadDoes() {
    RandomGenerator random = new SplittableRandom(1);
    SpeedLaw law = new SpeedLaw(Settings.DEFAULTS);
    Steering out = new Steering();

    straightOn(law, new TestWorld().walls(-2, 0.24, 2, 0.24).scan(Pose.ORIGIN, random), out);
    assertThat(out.velocity().forward()).isEqualTo(0.095);
    assertThat(out.velocity().left()).isNegative();

    straightOn(law, new TestWorld().walls(0.22, -2, 0.22, 2).scan(Pose.ORIGIN, random), out);
    assertThat(out.velocity().forward()).isLessThan(0.05);
  }

  private static void straightOn(SpeedLaw law, Scan scan, Steering out) {
    CloseBeams close = law.closeBeams();
    new BeamSums(Settings.DEFAULTS).update(scan, 1, 0, close);
    law.command(scan, close, 0, Steering.Mode.STEERING, out);
  }

  @Test
  void aWayIsFreeExactlyWhenTheFreeWayReachesItsEnd() {
    RandomGenerator random = new SplittableRandom(1);
    int free = 0;
    for (int seed = 0; seed < 400; seed++) {
      Scan scan = RandomScans.cluttered(seed, 60);
      double bearing = random.nextDouble(-2, 2);
      double length = random.nextDouble(2);
      boolean reaches = scan.freeWay(Math.cos(bearing), Math.sin(bearing), 0.18, length) >= length;
      assertThat(scan.isFree(Math.cos(bearing), Math.sin(bearing), 0.18, length))
          .isEqualTo(reaches);
      free += reaches ? 1 : 0;
    }
    assertThat(free).isBetween(50, 350);
  }
}

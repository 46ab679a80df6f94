package naonav.planners.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.local.TestWorld;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
  private static final Velocity AHEAD = new Velocity(0.095, 0, 0);

  private final Guard guard = new Guard(Settings.DEFAULTS);
  private final SeenSpace seen = new SeenSpace();
  private final RandomGenerator random = new SplittableRandom(1);
  private double time;

  private Guard.Verdict judge(TestWorld world, Pose pose, Pose committed, Velocity wanted) {
    Scan scan = world.scan(pose, random);
    time += 0.3;
    seen.observe(time, pose, scan);
    Scan ahead = new Scan();
    ahead.addSeenFrom(scan, committed);
    return guard.judge(wanted, 1, new Guard.Surroundings(time, pose, scan, committed, ahead, seen));
  }

  private static TestWorld wallAt(double x) {
    return new TestWorld().walls(x, -2, x, 2);
  }

  @Test
  void passesShortensAndCancelsAsAWallComesNearer() {
    assertThat(judge(wallAt(1), Pose.ORIGIN, Pose.ORIGIN, AHEAD))
        .isEqualTo(new Guard.Verdict(AHEAD, Guard.Change.NONE));
    seen.clear();
    assertThat(judge(wallAt(0.27), Pose.ORIGIN, Pose.ORIGIN, AHEAD).velocity().forward())
        .isStrictlyBetween(0.0, 0.085);
    seen.clear();
    assertThat(judge(wallAt(0.2), Pose.ORIGIN, Pose.ORIGIN, new Velocity(0.095, 0, 0.3)).velocity())
        .isEqualTo(new Velocity(0, 0, 0.3));
  }

  @Test
  void countsWhatTheCommandsAlreadySentWillStillDo() {
    assertThat(judge(wallAt(0.34), Pose.ORIGIN, Pose.ORIGIN, AHEAD).change())
        .isEqualTo(Guard.Change.NONE);
    assertThat(judge(wallAt(0.34), Pose.ORIGIN, new Pose(0.076, 0, 0), AHEAD).change())
        .isEqualTo(Guard.Change.SHORTENED);
    assertThat(judge(wallAt(0.24), Pose.ORIGIN, new Pose(0.076, 0, 0), Velocity.STOP).change())
        .isEqualTo(Guard.Change.HALT);
  }

  @Test
  void backsAndSidestepsOnlyOntoFloorThatItHasSeen() {
    Velocity back = new Velocity(-0.05, 0, 0);
    Velocity aside = new Velocity(0, 0.05, 0);
    assertThat(judge(wallAt(3), Pose.ORIGIN, Pose.ORIGIN, back).velocity().speed()).isZero();
    assertThat(judge(wallAt(3), Pose.ORIGIN, Pose.ORIGIN, aside).velocity().speed()).isZero();

    for (int step = 1; step <= 10; step++) {
      judge(wallAt(3), new Pose(0.05 * step, 0, 0), Pose.ORIGIN, AHEAD);
    }
    Pose here = new Pose(0.5, 0, 0);
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, back).velocity()).isEqualTo(back);
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, aside).velocity()).isEqualTo(aside);

    time += 60;
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, back).velocity().speed()).isZero();
  }

  @Test
  void keepsAWiderMarginInAStepSideways() {
    for (int step = 1; step <= 10; step++) {
      judge(wallAt(3), new Pose(0.05 * step, 0, 0), Pose.ORIGIN, AHEAD);
    }
    Scan posts = new Scan();
    posts.addPoint(0.225, 0, 0, Scan.End.HIT);
    posts.addPoint(0, 0.225, 0, Scan.End.HIT);
    Guard.Surroundings around =
        new Guard.Surroundings(time, new Pose(0.5, 0, 0), posts, Pose.ORIGIN, posts, seen);

    assertThat(guard.judge(AHEAD, 1, around).velocity().forward()).isPositive();
    assertThat(guard.judge(new Velocity(0, 0.05, 0), 1, around).velocity().speed()).isZero();
  }

  @Test
  void doesNotSidestepOntoRememberedFloorWhileSomeoneIsAbout() {
    Velocity aside = new Velocity(0, 0.05, 0);
    for (int step = 1; step <= 10; step++) {
      judge(wallAt(3).post(1.8, -1, 0.2), new Pose(0.05 * step, 0, 0), Pose.ORIGIN, AHEAD);
    }
    Pose here = new Pose(0.5, 0, 0);
    assertThat(judge(wallAt(3).post(1.8, -1, 0.2), here, Pose.ORIGIN, aside).velocity())
        .isEqualTo(aside);

    judge(wallAt(3).post(1.8, 0, 0.2), here, Pose.ORIGIN, AHEAD);
    time += 5;
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, aside).velocity().speed()).isZero();
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, AHEAD).velocity()).isEqualTo(AHEAD);
  }

  @Test
  void backsOntoRememberedFloorOnlyWhileASensorWouldHaveNoticedSomeone() {
    Velocity back = new Velocity(-0.05, 0, 0);
    for (int step = 1; step <= 10; step++) {
      judge(wallAt(3), new Pose(0.05 * step, 0, 0), Pose.ORIGIN, AHEAD);
    }
    Pose here = new Pose(0.5, 0, 0);
    seen.unwatched(time);

    assertThat(judge(wallAt(3), here, Pose.ORIGIN, back).velocity().speed()).isZero();
    assertThat(judge(wallAt(3), here, Pose.ORIGIN, AHEAD).velocity()).isEqualTo(AHEAD);
  }

  @Test
  void passesCloseBesideAWallAtFullSpeedOnlyWhileNobodyIsAbout() {
    for (int i = 0; i < 3; i++) {
      assertThat(
              judge(
                      wallAt(3).walls(-1, 0.27, 2, 0.27).post(1.5, -1, 0.2),
                      Pose.ORIGIN,
                      Pose.ORIGIN,
                      AHEAD)
                  .velocity())
          .isEqualTo(AHEAD);
    }
    Velocity beside =
        judge(
                wallAt(3).walls(-1, 0.27, 2, 0.27).post(1.5, -0.5, 0.2),
                Pose.ORIGIN,
                Pose.ORIGIN,
                AHEAD)
            .velocity();

    assertThat(beside.forward()).isBetween(0.05, 0.085);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void haltsOnAVelocityThatIsNotFinite(double bad) {
    for (Velocity wanted :
        List.of(new Velocity(bad, 0, 0), new Velocity(0, bad, 0), new Velocity(0, 0, bad))) {
      assertThat(judge(wallAt(3), Pose.ORIGIN, Pose.ORIGIN, wanted))
          .isEqualTo(new Guard.Verdict(Velocity.STOP, Guard.Change.HALT));
    }
  }

  @Test
  void holdsAnyCommandToTheGaitsLimits() {
    assertThat(judge(wallAt(3), Pose.ORIGIN, Pose.ORIGIN, new Velocity(9, 0, -9)).velocity())
        .isEqualTo(new Velocity(0.095, 0, -0.5));
  }

  @Test
  void yieldsToSomethingThatMovesNearbyAndGoesOnOnceItStands() {
    for (int i = 0; i < 3; i++) {
      assertThat(judge(wallAt(3).post(0.8, 0.9, 0.2), Pose.ORIGIN, Pose.ORIGIN, AHEAD).change())
          .isEqualTo(Guard.Change.NONE);
    }
    assertThat(judge(wallAt(3).post(0.7, 0.5, 0.2), Pose.ORIGIN, Pose.ORIGIN, AHEAD).change())
        .as("moving, but beyond the yield range")
        .isEqualTo(Guard.Change.NONE);
    TestWorld nearer = wallAt(3).post(0.45, 0.4, 0.2);
    assertThat(judge(nearer, Pose.ORIGIN, Pose.ORIGIN, AHEAD).change())
        .isEqualTo(Guard.Change.YIELDED);
    judge(nearer, Pose.ORIGIN, Pose.ORIGIN, AHEAD);
    assertThat(judge(nearer, Pose.ORIGIN, Pose.ORIGIN, AHEAD).change())
        .isEqualTo(Guard.Change.NONE);
  }

  @Test
  void remembersACloseObstacleBehindTheSensorUntilItIsShownToBeGone() {
    ObstacleMemory memory = new ObstacleMemory(Scan.End.HIT, 0.025, 0.9);
    Scan scan = new Scan();
    scan.addPoint(0.3, 0, 0.01, Scan.End.HIT);
    memory.remember(0, Pose.ORIGIN, scan);
    Pose turned = new Pose(0, 0, Math.PI);

    memory.forget(turned, -1, (x, y) -> x > 0);
    scan.clear();
    memory.recall(turned, scan);
    assertThat(scan.size()).isEqualTo(1);
    assertThat(scan.x(0)).isCloseTo(-0.3, within(1e-6));

    memory.forget(Pose.ORIGIN, -1, (x, y) -> x > 0);
    scan.clear();
    memory.recall(Pose.ORIGIN, scan);
    assertThat(scan.size()).isZero();
  }

  @Test
  void predictsTheMotionOfTheCommandsInFlightInOrder() {
    CommandsInFlight inFlight = new CommandsInFlight();
    inFlight.sent(0, new Velocity(0, 0, Math.PI));
    inFlight.sent(0.5, new Velocity(0.1, 0, 0));

    Pose motion = inFlight.motion(0, 0.8, 0.8);

    assertThat(motion.x()).isCloseTo(0, within(1e-9));
    assertThat(motion.y()).isCloseTo(0.03, within(1e-9));
    assertThat(inFlight.motion(2, 2.8, 0.8))
        .as("a leash command has run out")
        .isEqualTo(Pose.ORIGIN);
  }
}

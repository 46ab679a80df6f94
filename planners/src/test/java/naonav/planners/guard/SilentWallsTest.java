package naonav.planners.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;
import org.junit.jupiter.api.Test;

class SilentWallsTest {
  @Test
  void driftUsesUpTheRoomThatWasHeardToBeEmpty() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.4);
    List<Cone> silence =
        List.of(
            new Cone(new Pose(0, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE),
            new Cone(new Pose(0, 0, -0.4), 0.52, 0.8, Cone.Echo.NONE));
    for (int step = 0; step < 24; step++) {
      walls.listen(step, new Pose(0, 0, step * Math.PI / 12), silence, new Scan());
    }
    Point here = new Point(0.4, 0);
    Point next = new Point(0.5, 0);
    assertThat(walls.bar(here, here, next, 0.2)).isFalse();
    // Half a metre along the wall may be 0.15 m toward it, once the heading is 0.3 rad in doubt.
    walls.drift(here, here, 0.3);
    assertThat(walls.bar(here, here, next, 0.2)).isFalse();
    walls.drift(new Point(0, 0), new Point(0, 0.5), 0);
    assertThat(walls.bar(here, here, next, 0.2)).isTrue();
  }

  @Test
  void aWallMayHaveDriftedToADirectionThatWasNotHeardAgain() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.4);
    Point here = new Point(0, 0);
    // One wall lies 0.3 m off along the x axis, and all else is open.
    for (int step = 0; step < 48; step++) {
      double heading = step * Math.PI / 24;
      double range = Math.cos(heading) > Math.cos(0.2) ? 0.3 : 2;
      walls.listen(step, new Pose(0, 0, heading), cones(range), new Scan());
    }
    Point slant = new Point(0.5 * Math.cos(2), 0.5 * Math.sin(2));
    walls.drift(here, here, 1);
    walls.listen(60, new Pose(0, 0, 0), cones(2), new Scan());

    assertThat(walls.safeShare(here, slant, 0.2)).isLessThan(0.3);
  }

  private static List<Cone> cones(double range) {
    Cone.Echo echo = range < 2 ? Cone.Echo.HEARD : Cone.Echo.NONE;
    return List.of(
        new Cone(new Pose(0, 0, 0.4), 0.52, range, echo),
        new Cone(new Pose(0, 0, -0.4), 0.52, range, echo));
  }

  @Test
  void aLineThatHoldsTheRobotIsListenedForAgainOnceItIsDistrusted() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.4);
    List<Cone> floor =
        List.of(
            new Cone(new Pose(0, 0, 0.4), 0.52, 0.21, Cone.Echo.NONE),
            new Cone(new Pose(0, 0, -0.4), 0.52, 0.21, Cone.Echo.NONE));
    for (int step = 0; step < 24; step++) {
      walls.listen(step, new Pose(0, 0, step * Math.PI / 12), floor, new Scan());
    }
    Point here = new Point(0, 0);
    Point next = new Point(0.08, 0);
    assertThat(walls.bar(here, here, next, 0.2)).isFalse();
    walls.distrust();
    assertThat(walls.bar(here, here, next, 0.2)).isTrue();
  }

  @Test
  void theShortestReadingIsNoMeasureOfAWallWhetherOrNotItIsBelieved() {
    for (Cone.Echo echo : List.of(Cone.Echo.TOO_CLOSE, Cone.Echo.NONE)) {
      SilentWalls walls = new SilentWalls();
      walls.hearWithin(0.4, 0.26);
      Pose right = new Pose(0.05, 0, -0.4);
      Pose turned = new Pose(0, 0, 0.4);
      Cone left = new Cone(new Pose(0.05, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE);
      walls.listen(
          0, turned, List.of(left, new Cone(right, 0.52, 0.27, Cone.Echo.HEARD)), new Scan());
      assertThat(walls.heardNear(new Point(0, 0), 0.31)).isFalse();
      walls.listen(
          1, turned, List.of(left, new Cone(right, 0.52, 0.25, echo, 0, false)), new Scan());

      assertThat(walls.heardNear(new Point(0, 0), 0.27)).isTrue();
    }
  }

  @Test
  void aWallThatEchoedIsRefutedOnlyBySilenceNearTheAxis() {
    for (double off : new double[] {0.09, 0.02}) {
      SilentWalls walls = new SilentWalls();
      walls.hearWithin(0.4, 0.26);
      Cone left = new Cone(new Pose(0, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE);
      Cone silent = new Cone(new Pose(0, 0, -0.4), 0.52, 0.8, Cone.Echo.NONE);
      Cone echo = new Cone(new Pose(0, 0, -0.4), 0.52, 0.25, Cone.Echo.HEARD);
      walls.listen(0, new Pose(0, 0, 0.4), List.of(left, echo), new Scan());
      // The echo spoke for three directions. The outer two are listened for squarely.
      for (double turn : new double[] {-0.131, 0.131, off}) {
        double heading = 0.4 + turn;
        walls.listen(1, new Pose(0, 0, heading), List.of(left, silent), new Scan());
      }

      assertThat(walls.heardNear(new Point(0, 0), 0.3)).isEqualTo(off > 0.05);
    }
  }

  @Test
  void aWallThatEchoedRunsOnHoweverFarOffItWasHeard() {
    for (Cone.Echo echo : List.of(Cone.Echo.HEARD, Cone.Echo.NONE)) {
      SilentWalls walls = new SilentWalls();
      walls.hearWithin(0.4, 0.26);
      Cone left = new Cone(new Pose(0, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE);
      Cone right = new Cone(new Pose(0, 0, -0.4), 0.52, 0.45, echo);
      walls.listen(0, new Pose(0, 0, 0.4), List.of(left, right), new Scan());

      assertThat(walls.heardNear(new Point(0.2, 0.3), 0.32)).isEqualTo(echo == Cone.Echo.HEARD);
    }
  }

  @Test
  void aFaceMayRunOnFromACornerThatIsPassedAtHalfAMetre() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.26);
    List<Cone> silence =
        List.of(
            new Cone(new Pose(0, 0, 0.4), 0.52, 2, Cone.Echo.NONE),
            new Cone(new Pose(0, 0, -0.4), 0.52, 2, Cone.Echo.NONE));
    for (int step = 0; step < 48; step++) {
      walls.listen(step, new Pose(0, 0, step * Math.PI / 24), silence, new Scan());
    }
    Point further = new Point(1, 0.3);
    Point next = new Point(1.1, 0.36);
    assertThat(walls.bar(further, further, next, 0.23)).isFalse();

    Scan corner = new Scan();
    corner.addPoint(0, 0.55, 0, Scan.End.ECHO);
    walls.listen(50, new Pose(0.4, 0, 0), silence, corner);
    assertThat(walls.bar(further, further, next, 0.23)).isTrue();
  }

  @Test
  void silenceCountsOnlyWhereAFaceWouldSurelyHaveEchoed() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.26);
    List<Cone> silence =
        List.of(
            new Cone(new Pose(0, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE),
            new Cone(new Pose(0, 0, -0.4), 0.52, 0.8, Cone.Echo.NONE));
    for (int step = 0; step < 48; step++) {
      walls.listen(step, new Pose(0, 0, step * Math.PI / 24), silence, new Scan());
    }
    for (int step = 0; step <= 10; step++) {
      walls.listen(50 + step, new Pose(0.05 * step, 0, 0), silence, new Scan());
    }

    // A wall straight ahead lies between the cones, so its line is still where the turn left it.
    assertThat(walls.safeShare(new Point(0.5, 0), new Point(0.74, 0), 0.18))
        .isCloseTo(0.5, within(0.02));
    assertThat(walls.turnNeeded(new Pose(0.5, 0, 0), 0, 0.23, 1)).isPositive();
  }

  @Test
  void aCloseReadingBringsTheWallInBeforeTheFilterBelievesIt() {
    SilentWalls walls = new SilentWalls();
    walls.hearWithin(0.4, 0.26);
    Cone left = new Cone(new Pose(0, 0, 0.4), 0.52, 0.8, Cone.Echo.NONE);
    Pose right = new Pose(0, 0, -0.4);
    List<Cone> silence = List.of(left, new Cone(right, 0.52, 0.8, Cone.Echo.NONE));
    for (int step = 0; step < 48; step++) {
      walls.listen(step, new Pose(0, 0, step * Math.PI / 24), silence, new Scan());
    }
    Point here = new Point(0, 0);
    assertThat(walls.safeShare(here, new Point(0.2, 0), 0.18)).isEqualTo(1);

    walls.listen(
        50,
        new Pose(0, 0, 0.4),
        List.of(left, new Cone(right, 0.52, 0.25, Cone.Echo.NONE)),
        new Scan());

    assertThat(walls.safeShare(here, new Point(0.2, 0), 0.18)).isCloseTo(0.35, within(0.02));
  }
}

package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where echoes end up on the map around the body, in worlds of corners and faces. */
class EchoSourcesTest {
  private static final double NOTHING = 2.5;

  private final HeightMap map = HeightMap.nearBody(0.05, 1_000_000);
  private final List<ToDoubleFunction<Pose>> things = new ArrayList<>();
  private double halfAngle = Math.toRadians(30);
  private double time;

  /** An upright edge whose top lies so many metres under the sonars. */
  private void corner(double x, double y, double depth) {
    things.add(
        sonar -> {
          Point at = sonar.toLocal(new Point(x, y));
          double range = Math.sqrt(at.x() * at.x() + at.y() * at.y() + depth * depth);
          return at.x() > range * Math.cos(halfAngle) ? range : NOTHING;
        });
  }

  /** A smooth wall across the x axis, with a corner at each end. */
  private void wall(double x, double fromY, double toY) {
    corner(x, fromY, 0);
    corner(x, toY, 0);
    things.add(
        sonar ->
            Math.abs(Angles.wrap(sonar.theta())) < 0.3 && sonar.y() > fromY && sonar.y() < toY
                ? x - sonar.x()
                : NOTHING);
  }

  private void hear(Pose body) {
    List<Cone> cones = new ArrayList<>();
    for (int side = -1; side <= 1; side += 2) {
      Pose mount = new Pose(0.05, side * 0.04, side * 0.39);
      double range = NOTHING;
      for (ToDoubleFunction<Pose> thing : things) {
        range = Math.min(range, thing.applyAsDouble(body.compose(mount)));
      }
      cones.add(
          new Cone(
              mount,
              Math.toRadians(30),
              range,
              range < NOTHING ? Cone.Echo.HEARD : Cone.Echo.NONE));
    }
    time += 0.1;
    map.observe(body, new Observation(time, List.of(), cones, true, false, false));
  }

  private void walk(double fromX, double toX) {
    for (double x = fromX; x <= toX; x += 0.009) {
      hear(new Pose(x, 0, 0));
    }
  }

  private void sweep(double x) {
    for (double phase = 0; phase < 2 * Math.PI; phase += 0.05) {
      hear(new Pose(x, 0, 1.1 * Math.sin(phase)));
    }
  }

  private void stand(double x, double heading, double seconds) {
    for (double end = time + seconds; time < end; ) {
      hear(new Pose(x, 0, heading));
    }
  }

  private double clearance(double x, double y) {
    return map.clearance(new Point(x, y), 1, false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 30, 35})
  void theEchoesOfTwoPostsLeaveTheDoorOpenWhateverTheCone(double degrees) {
    halfAngle = Math.toRadians(degrees);
    wall(1, 0.365, 3);
    wall(1, -3, -0.365);
    walk(0, 0.6);
    sweep(0.6);
    stand(0.6, Math.PI, 45);

    assertThat(clearance(1, 0)).isGreaterThan(0.28);
    assertThat(clearance(1, 0.365)).isLessThan(0.07);
    assertThat(clearance(1, -0.365)).isLessThan(0.07);
  }

  @Test
  void anEchoThatNothingPlacesIsAnObstacleAllAlongItsArc() {
    things.add(sonar -> sonar.theta() > 0 ? 0.5 : 0.3);
    hear(Pose.ORIGIN);

    for (double bearing = 0.1; bearing < 0.85; bearing += 0.15) {
      assertThat(clearance(0.05 + 0.5 * Math.cos(bearing), 0.04 + 0.5 * Math.sin(bearing)))
          .isLessThan(0.05);
    }
  }

  @Test
  void aWallRunsOnWhereNoCornerEchoesAndEndsWhereOneDoes() {
    wall(1, -3, 0.3);
    walk(0, 0.65);
    sweep(0.65);

    assertThat(clearance(1.04, -0.45)).isLessThan(0.08);
    assertThat(clearance(1, 0.6)).isGreaterThan(0.22);
  }

  @Test
  void aLegIsNoWall() {
    corner(1, 0, 0);
    walk(0, 0.55);
    sweep(0.55);

    assertThat(clearance(1, 0)).isLessThan(0.05);
    assertThat(List.of(clearance(1, 0.3), clearance(1, -0.3))).allMatch(gap -> gap > 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.17})
  void onlyAThingThatGoesUnderTheConesRunsOnToBothSidesAndItStays(double depth) {
    corner(1, 0.1, depth);
    walk(0, 0.45);
    sweep(0.45);
    walk(0.45, 0.68);
    sweep(0.68);
    stand(0.68, 0, 120);

    assertThat(clearance(1, 0.1)).isLessThan(0.06);
    assertThat(List.of(clearance(0.97, 0.25) < 0.07, clearance(1.03, -0.05) < 0.07))
        .containsOnly(depth > 0);
  }

  @Test
  void whatHasWalkedOffLeavesNoMark() {
    corner(1, 0.2, 0);
    walk(0, 0.4);
    assertThat(clearance(1, 0.2)).isLessThan(0.1);
    things.clear();
    sweep(0.4);
    stand(0.4, Math.PI, 45);

    assertThat(clearance(1, 0.2)).isGreaterThan(0.5);
  }

  @Test
  void someoneWhoStandsThereForAMomentIsNoWall() {
    sweep(0.62);
    stand(0.62, 0.39, 1);
    corner(1, 0, 0);
    for (double heading = 0.39; heading > 0; heading -= 0.04) {
      hear(new Pose(0.62, 0, heading));
    }
    assertThat(clearance(1, 0)).isLessThan(0.1);
    things.clear();
    sweep(0.62);

    assertThat(List.of(clearance(1, 0.45), clearance(1, -0.45))).allMatch(gap -> gap > 0.2);
  }

  @Test
  void onceALaserIsBackTheLastEchoesFadeLikeAnyOthers() {
    corner(1, 0.2, 0);
    walk(0, 0.5);
    sweep(0.5);
    Pose away = new Pose(0.5, 0, Math.PI);
    for (int second = 0; second < 240; second++) {
      map.observe(away, new Observation(time + second, List.of(), List.of(), false, false, false));
      assertThat(second > 0 || clearance(1, 0.2) < 0.1).isTrue();
    }

    assertThat(clearance(1, 0.2)).isGreaterThan(0.5);
  }

  @Test
  void aWipeTakesOffMarksThatAreNotYetSettled() {
    corner(1, 0.2, 0);
    corner(1, -0.3, 0);
    walk(0, 0.5);
    sweep(0.5);
    map.wipe(point -> point.y() > 0);
    stand(0.5, Math.PI, 10);

    assertThat(clearance(1, 0.2)).isGreaterThan(0.2);
    assertThat(clearance(1, -0.3)).isLessThan(0.1);
  }
}

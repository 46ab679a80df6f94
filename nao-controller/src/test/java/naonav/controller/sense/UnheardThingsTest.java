package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.HeightMap;
import org.junit.jupiter.api.Test;

/** {@link UnseenThings} with sonars. An echo is marked 0.35 m away, ahead and to the left. */
class UnheardThingsTest {
  private static final double RADIUS = 0.18;

  private final UnseenThings unseen = new UnseenThings(HeightMap.nearBody(0.05, 1_000_000));

  @Test
  void aThingThatIsNotHeardAgainStaysEvenIfTheMapLosesIt() {
    stepOnTheSpot(0.4, true);
    unseen.listen(Pose.ORIGIN, List.of(), new Scan(), true);

    assertThat(around().isFree(1, 0, RADIUS, 0.5)).isFalse();
    assertThat(around().isFree(-1, 0, RADIUS, 0.5)).isTrue();
    assertThat(unseen.underTheCones(new Point(0, 0))).isTrue();
  }

  @Test
  void withLittleDoubtTheMapHasTheLastWord() {
    stepOnTheSpot(0.1, true);
    unseen.listen(Pose.ORIGIN, List.of(), new Scan(), true);

    assertThat(around().size()).isZero();
  }

  @Test
  void anEchoFromItsSideEndsTheDoubtAndOneFromTheOtherSideDoesNot() {
    stepOnTheSpot(0.3, true);
    unseen.listen(Pose.ORIGIN, List.of(echoAt(-0.44)), marked(), true);
    assertThat(around().size()).isPositive();

    unseen.listen(Pose.ORIGIN, List.of(echoAt(0.44)), marked(), true);
    assertThat(around().size()).isZero();
  }

  @Test
  void nothingIsFollowedWhileTurnsAreMeasured() {
    stepOnTheSpot(0.4, false);

    assertThat(around().size()).isZero();
  }

  private void stepOnTheSpot(double doubt, boolean adrift) {
    for (int tick = 0; tick < 20; tick++) {
      unseen.listen(Pose.ORIGIN, List.of(), marked(), adrift);
      unseen.move(Pose.ORIGIN, doubt / 20);
    }
  }

  private static Scan marked() {
    Scan scan = new Scan();
    scan.addPoint(0.2, 0.29, 0.1, Scan.End.ECHO);
    return scan;
  }

  private static Cone echoAt(double axis) {
    return new Cone(new Pose(0.05, 0, axis), 0.52, 0.33, Cone.Echo.HEARD);
  }

  private Scan around() {
    Scan scan = new Scan();
    unseen.addTo(scan, Pose.ORIGIN, RADIUS);
    return scan;
  }
}

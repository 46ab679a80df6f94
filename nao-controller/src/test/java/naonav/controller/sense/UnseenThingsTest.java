package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import org.junit.jupiter.api.Test;

/** A bag lies 0.9 m ahead and 0.45 m to the left, and the robot walks straight on beside it. */
class UnseenThingsTest {
  private static final double RADIUS = 0.18;
  private static final double STEP = 0.01;

  private final HeightMap map = HeightMap.nearBody(0.05, 1_000_000);
  private final UnseenThings unseen = new UnseenThings(map);
  private final Bags bags = new Bags(map);
  private Pose pose = Pose.ORIGIN;

  @Test
  void aBagThatWasPassedByOdometryAloneMayLieInTheWay() {
    nodOver(true);
    walk(0.5, 0.4, true);

    assertThat(around().isFree(1, 0, RADIUS, 0.5)).isFalse();
  }

  @Test
  void theWayBackStaysOpenHoweverGreatTheDoubt() {
    nodOver(true);
    walk(0.5, 0.4, true);
    for (int tick = 0; tick < 500; tick++) {
      unseen.move(Pose.ORIGIN, 0.02);
    }

    assertThat(around().size()).isPositive();
    assertThat(around().isFree(-0.6, -0.8, RADIUS, 0.5)).isTrue();
  }

  @Test
  void aLittleDoubtLeavesTheWayFree() {
    nodOver(true);
    walk(0.7, 0.1, true);

    assertThat(around().size()).isPositive();
    assertThat(around().isFree(1, 0, RADIUS, 0.5)).isTrue();
  }

  @Test
  void whileWallsHoldTheHeadingTheBagIsWhereTheMapHasIt() {
    nodOver(false);
    walk(0.5, 0.4, false);

    assertThat(around().size()).isZero();
  }

  @Test
  void meetingTheBagAgainEndsTheDoubt() {
    nodOver(true);
    walk(0.5, 0.4, true);
    sweep(0.15, true);

    assertThat(around().size()).isZero();
  }

  @Test
  void whatWasMetOnlyOnceMayHaveBeenALeg() {
    sweep(0.15, true);
    walk(0.5, 0.4, true);

    assertThat(around().size()).isZero();
  }

  private void nodOver(boolean adrift) {
    for (double height : Bags.NOD) {
      sweep(height, adrift);
    }
  }

  private void sweep(double height, boolean adrift) {
    unseen.look(pose, bags.sweep(pose, 0.92, 0.45, height), adrift);
  }

  private void walk(double metres, double doubt, boolean adrift) {
    Pose motion = new Pose(STEP, 0, 0);
    for (long tick = Math.round(metres / STEP); tick > 0; tick--) {
      pose = pose.compose(motion);
      unseen.move(motion, doubt * STEP / metres);
      unseen.look(pose, new Observation(0, List.of(), List.of(), false, false, false), adrift);
    }
  }

  private Scan around() {
    Scan scan = new Scan();
    unseen.addTo(scan, pose, RADIUS);
    return scan;
  }
}

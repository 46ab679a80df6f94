package naonav.planners.landmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTrackerTest {
  private static final Pose ROBOT = new Pose(3.2, 0.85, 1);

  /** What the robot makes of scenery so far from a key frame near it, which looked one way. */
  private static Recognition seen(double direction, double distance, double misplacedBy) {
    Pose view = new Pose(3 + direction / 1000, 1, direction);
    Point scenery = view.toOuter(new Point(distance, 0));
    return new Recognition(
        new Pose(view.x() + misplacedBy, view.y(), direction),
        new Pose(0, 0, Angles.wrap(ROBOT.position().bearingTo(scenery) - ROBOT.theta())),
        1 - ROBOT.position().distanceTo(scenery) / distance);
  }

  /** Looks in twelve directions, of which so many are known, and so many also known elsewhere. */
  private static Estimate lookRound(int known, int twins, double distance) {
    ViewTracker tracker = new ViewTracker();
    Estimate found = null;
    for (int i = 0; i < 12 && found == null; i++) {
      double direction = (i + 0.5) * Math.PI / 6;
      List<Recognition> recognized = new ArrayList<>();
      if (i < known) {
        recognized.add(seen(direction, distance, 0));
      }
      if (i < twins) {
        recognized.add(seen(direction, distance, 4));
      }
      found = tracker.find(direction, recognized);
    }
    return found;
  }

  @ParameterizedTest
  @CsvSource({"1, 0.22", "2, 0.1", "4, 0.2"})
  void aLookRoundGivesThePoseHoweverFarTheSceneryIs(double distance, double within) {
    Estimate found = lookRound(12, 0, distance);

    assertThat(found.pose().distanceTo(ROBOT)).isLessThan(within);
    assertThat(Math.abs(found.pose().theta() - ROBOT.theta())).isLessThan(0.06);
    assertThat(found.surprise(ROBOT)).isLessThan(7.8);
  }

  @Test
  void sceneryInTwoDirectionsIsNotEnough() {
    assertThat(lookRound(2, 0, 2)).isNull();
  }

  @Test
  void aPlaceWithATwinIsNeverChosen() {
    assertThat(lookRound(12, 2, 2)).isNull();
  }

  @Test
  void aPoseIsDrawnToTheKeyFramesUnlessTheyContradictIt() {
    Estimate held = new Estimate(new Pose(3.5, 0.6, 1), Covariance.of(0.25, 0.03));
    for (int i = 0; i < 12; i++) {
      held = ViewTracker.followed(held, seen(i * Math.PI / 6, 2.5, 0));
    }

    assertThat(held.pose().distanceTo(ROBOT)).isLessThan(0.12);
    Estimate turned = held.at(new Pose(3.2, 0.85, 1.6));
    assertThat(ViewTracker.followed(turned, seen(0, 2.5, 0))).isNull();
  }
}

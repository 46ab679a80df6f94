package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.controller.tick.Goal;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Tags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A robot with no laser and default settings, which sees the mock's rendered pictures. */
class CameraTest {
  private static final String WALLS =
      "wall.1 = 0 0 5 0\nwall.2 = 5 0 5 3\nwall.3 = 5 3 0 3\nwall.4 = 0 3 0 0";

  /** A V4, which has no gyro. */
  private static TrialPlan room(String... lines) {
    return TrialPlan.ofText("start = 2 1.5 0", "goal = 3.8 1.5", WALLS, String.join("\n", lines))
        .set("mock.realism", "field")
        .set("mock.laser", "none")
        .set("mock.naoqi", "2.1");
  }

  private static boolean warns(Trial trial, String name) {
    return trial.decision().health().warnings().stream().anyMatch(w -> w.name().equals(name));
  }

  @Test
  void keepsItsHeadingAndSurveysATagThatNobodyMeasured() {
    try (Trial trial = room("tag.7 = 4.99 1.8 0.5 3.1416 0.16").start()) {
      TrialResult result = trial.finish();
      assertThat(result.reached()).as(result.summary()).isTrue();
      assertThat(Angles.wrap(trial.decision().poseInMap().theta() - trial.truth().pose().theta()))
          .isBetween(-0.1, 0.1);
      assertThat(trial.loop().navigator().tags())
          .singleElement()
          .satisfies(
              tag -> {
                assertThat(Tags.number(tag.id())).isEqualTo(7);
                assertThat(tag.pose().position().distanceTo(new Point(4.99, 1.8))).isLessThan(0.3);
              });
    }
  }

  @Test
  void inTheDarkItsUncertaintyIsLargerAndStillCoversItsError() {
    double lit;
    try (Trial trial = room().start()) {
      lit = trial.finish().uncertainty();
    }
    try (Trial trial = room().set("mock.camera.light", 0.01).start()) {
      TrialResult dark = trial.finish();
      Pose believed = trial.decision().poseInMap();
      assertThat(dark.uncertainty())
          .isGreaterThan(lit)
          .isGreaterThan(trial.truth().pose().distanceTo(believed.x(), believed.y()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "camera-freeze, camera-frozen",
    "camera-covered, camera-dark",
    "lights-out, camera-dark",
    "camera-unsubscribed, camera-silent"
  })
  void saysThatTheCameraFailedAndTakesItUpAgain(String fault, String warning) {
    try (Trial trial = room().fault("5 " + fault + " 10").start()) {
      assertThat(trial.runUntil(() -> trial.decision() != null && warns(trial, warning), 15))
          .isTrue();
      assertThat(trial.runUntil(() -> !warns(trial, warning), 20)).isTrue();
      assertThat(trial.ending()).isNull();
    }
  }

  @Test
  void freesItsOwnHandleAndThatOfAKilledRun() {
    try (Trial trial = room().start()) {
      trial.runFor(6);
      trial.restart();
      trial.go(new Goal.Waypoints(List.of(new Point(3, 1.5)), 0.3));
      trial.runFor(6);
      trial.close();
      assertThat(trial.mock().calls().commands("ALVideoDevice.subscribeCamera")).hasSize(2);
      assertThat(trial.mock().calls().commands("ALVideoDevice.unsubscribe")).hasSize(2);
    }
  }

  @Test
  void sonarsAloneLeaveTheCameraAlone() {
    try (Trial trial = room().set("sensors", "sonar").start()) {
      trial.runFor(6);
      assertThat(trial.mock().calls().commands("ALVideoDevice.subscribeCamera")).isEmpty();
    }
  }
}

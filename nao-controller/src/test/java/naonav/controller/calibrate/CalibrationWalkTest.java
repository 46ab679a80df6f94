package naonav.controller.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.Entry;
import naonav.files.PropertiesFile;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationWalkTest {
  private static final String ROOM =
      """
      wall.1 = -1.6 -1.3 2.6 -1.3
      wall.2 = 2.6 -1.3 2.6 1.9
      wall.3 = 2.6 1.9 -1.6 1.9
      wall.4 = -1.6 1.9 -1.6 -1.3
      mock.realism = field
      """;

  private final List<String> told = new ArrayList<>();
  private double farthest;

  private CalibrationWalk walk(Trial trial) {
    trial
        .mock()
        .observe(
            truth ->
                farthest =
                    Math.max(
                        farthest,
                        Math.max(Math.abs(truth.pose().x()), Math.abs(truth.pose().y()))));
    CalibrationWalk walk = new CalibrationWalk(trial.loop(), told::add);
    trial.loop().addListener(walk);
    assertThat(trial.runUntil(walk::isOver, 299)).isTrue();
    trial.runFor(2);
    assertThat(trial.mock().stands()).isTrue();
    assertThat(trial.truth().collision()).isNull();
    return walk;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void itsTwinIsTheRobotThatItMeasured(int seed) {
    try (Trial trial = TrialPlan.ofText(ROOM).seed(seed).withoutGoal().start()) {
      Calibration result = walk(trial).result();
      assertThat(farthest).as("the body stays on 2 m by 2 m").isLessThan(1 - 0.18);
      assertThat(result.gaps()).isEmpty();
      assertThat(told).hasSizeGreaterThan(20).first().asString().contains("1 of", "s left");

      List<Entry> profile = PropertiesFile.parse(result.text(), "profile", Path.of(""));
      MockSettings twin = TrialPlan.of("open").set(profile).scenario().mock();
      MockSettings real = trial.mock().hardware().settings();
      assertThat(twin.number(Knob.VEER_STEP))
          .isCloseTo(Math.toDegrees(trial.mock().hardware().veerPerStep()), within(0.1));
      assertClose(
          twin, real, 0.02, Knob.SCALE_FORWARD, Knob.SCALE_LEFT_TURN, Knob.SCALE_RIGHT_TURN);
      assertClose(twin, real, 0.03, Knob.SLIP_SIDEWAYS);
      assertClose(twin, real, 0.04, Knob.SCALE_SIDEWAYS, Knob.LINK_LATENCY);
      assertClose(twin, real, 0.15, Knob.WALK_DELAY);
      assertClose(
          twin,
          real,
          0.5,
          Knob.TILT_ROLL,
          Knob.TILT_PITCH,
          Knob.INERTIAL_OFFSET_X,
          Knob.INERTIAL_OFFSET_Y);
      assertThat(twin.number(Knob.LASER_YAW))
          .isCloseTo(real.number(Knob.LASER_YAW) - real.number(Knob.HEAD_YAW_OFFSET), within(0.8));
      assertThat(TrialPlan.of("open").set(profile).run().reached()).isTrue();
    }
  }

  private static void assertClose(
      MockSettings twin, MockSettings real, double error, Knob... knobs) {
    for (Knob knob : knobs) {
      assertThat(twin.number(knob)).as(knob.key()).isCloseTo(real.number(knob), within(error));
    }
  }

  @Test
  void aRobotWithNothingToTellItsHeadingStaysOnTheSpotAndSaysSo() {
    try (Trial trial = TrialPlan.ofText(ROOM).set("sensors", "sonar").withoutGoal().start()) {
      Calibration result = walk(trial).result();
      assertThat(farthest).isLessThan(0.1);
      assertThat(result.gaps()).singleElement().asString().contains("veer could not be measured");
      assertThat(result.twin()).containsKey("mock.tilt.roll").doesNotContainKey("mock.veer.step");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"head-touch 1", "picked-up 2", "fall"})
  void whatStopsAGoalStopsIt(String fault) {
    try (Trial trial = TrialPlan.ofText(ROOM).fault("20 " + fault).withoutGoal().start()) {
      assertThat(walk(trial).interruption()).isNotNull();
      assertThat(trial.mock().now()).isLessThan(24);
    }
  }
}

package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The laser in three dimensions, and sonars that meet mirrors and the floor. */
class LabSensorsTest {
  private static final String CLEAN =
      "mock.laser.noise = 0\nmock.laser.dropout = 0\nmock.sonar.false-echoes = 0";

  /**
   * With the head pitched by 0.4, the scanner is 0.0415 m ahead and 0.5316 m up; by -0.4, behind.
   */
  @ParameterizedTest
  @CsvSource({
    "0.4, '', 1.365",
    "0.4, 'box.1 = 0.3 -1 2 1\nbox.1.z = 0 0.2', 0.852",
    "0.4, 'circle.1 = 1 0 0.5\ncircle.1.z = 0 0.2', 0.852",
    "-0.4, 'box.1 = -1 -1 2 1\nbox.1.z = 0.7 0.74', 0.432",
    "0.4, 'drop.1 = 1 -1 3 1', 1.802",
    "0.4, 'drop.1 = 1 -1 1.5 1', 1.583",
    "0.4, 'dark.1 = 1 -1 3 1', NaN",
    "0.4, 'dark.1 = 0 -1 3 1\nwall.1 = 1 -1 1 1', 1.041"
  })
  void aPitchedRayMeetsFloorTopsUndersidesAndDrops(double pitch, String world, double range) {
    for (String realism : List.of("kind", "lab")) {
      Rig rig = Rig.lab(1, CLEAN, world, "mock.realism = " + realism);
      rig.call("ALMotion.setAngles(mmf)", "HeadPitch", pitch, 1);
      rig.pass(0.5);
      assertThat(rig.range(0)).isCloseTo(range, within(0.0015));
    }
  }

  @Test
  void theLaserRollsWithTheTorso() {
    Rig rig =
        Rig.lab(
            1,
            CLEAN,
            "mock.tilt.roll = 10",
            "mock.tilt.roll.periodic = 1",
            "mock.tilt.pitch = 0",
            "mock.tilt.lean = 0",
            "mock.laser.sweep = 0");
    rig.move(0.001, 0, 0);
    rig.pass(2);
    double peak = Math.toRadians(10 * Math.sqrt(2));
    double[] left = rig.sample(100, 0.1, () -> rig.range(Math.PI / 2));
    assertThat(Arrays.stream(left).filter(Double::isFinite).min().orElseThrow())
        .isCloseTo((0.31 + 0.23 * Math.cos(peak)) / Math.sin(peak), within(0.02));
  }

  /** A wall's range tells when a beam was cast, since the robot nears it at a known speed. */
  @ParameterizedTest
  @ValueSource(doubles = {0.067, 0.1})
  void aScansMiddleIsHalfATurnOfTheMirrorOldWhenItAppears(double sweep) {
    Rig rig =
        Rig.exact(
            "mock.laser.sweep = " + sweep, "wall.ahead = 3 -0.5 3 0.5", "wall.behind = -1 -9 -1 9");
    rig.call("ALMotion.moveToward(fffm)", 1, 0, 0, List.of(List.of("MaxStepX", 0.08)));
    rig.pass(2);
    double speed = 0.08 / 0.42;
    double[] ages = rig.sample(50, 0.02, () -> (rig.range(0) - (3 - rig.pose().x())) / speed);
    assertThat(Arrays.stream(ages).min().orElseThrow()).isCloseTo(0.05, within(0.004));
    assertThat(Arrays.stream(ages).max().orElseThrow())
        .as("at the last tick before the next")
        .isCloseTo(0.13, within(0.004));
    double edge = 340 * 2 * Math.PI / 1024;
    assertThat((rig.range(edge) - rig.range(-edge)) * -Math.cos(edge) / speed)
        .isCloseTo(sweep, within(0.004));
  }

  /** A URG-04LX turns ten times a second, and measures in 682 of the 1,024 steps of a turn. */
  @Test
  void theLabsBeamsTakeTheirShareOfATurn() {
    assertThat(Scenario.parse("lab", "mock.realism = lab").mock().number(Knob.LASER_SWEEP))
        .isCloseTo(0.1 * 682 / 1024, within(0.001));
  }

  /** The left cone's axis points 22.5° to the left. */
  @ParameterizedTest
  @CsvSource({
    "0, 'wall.1 = 1 -9 1 9', 0.95",
    "0.07, 'wall.1 = 1 -9 1 9', 2.55",
    "-0.82, 'wall.1 = 1 -9 1 9', 0.94",
    "-0.85, 'wall.1 = 1 -9 1 9', 2.55",
    "0.3, 'wall.1 = 1 -9 1 0.8', 1.22",
    "0.3, 'circle.1 = 1.1 1.5 0.1', 1.70",
    "0.3, 'wall.1 = 1 -9 1 9\ncircle.1 = 1.1 1.5 0.05', 2.55"
  })
  void aSlantedWallIsSilentAndHidesWhatIsBehindIt(double heading, String world, float range) {
    Rig rig = Rig.lab(1, CLEAN, world, "start = 0 0 " + heading, "mock.sonar.floor.share = 0");
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(0.2);
    assertThat(rig.sonar("Left")).isEqualTo(range);
  }

  @Test
  void aFifthOfTheReadingsAreTheFloorAtARangeDrawnPerSeed() {
    DoubleSummaryStatistics ranges = new DoubleSummaryStatistics();
    int floors = 0;
    for (int seed = 1; seed <= 50; seed++) {
      Rig rig = Rig.lab(seed, CLEAN, "mock.sonar.floor.noise = 0");
      rig.call("ALSonar.subscribe(s)", "test");
      double[] heard =
          Arrays.stream(rig.sample(100, 0.1, () -> rig.sonar("Right")))
              .filter(range -> range < 2)
              .toArray();
      assertThat(Rig.sigma(heard)).isLessThan(1e-9);
      ranges.accept(heard[0]);
      floors += heard.length;
    }
    assertThat(floors / 5000.0).isCloseTo(0.2, within(0.015));
    LabBodyTest.fills(ranges, 0.4, 0.8);
  }

  @Test
  void theFloorEchoComesNearerAsTheTorsoLeans() {
    Rig rig =
        Rig.lab(
            1,
            CLEAN,
            "mock.sonar.floor.noise = 0",
            "mock.sonar.floor.share = 1",
            "mock.sonar.floor.range = 0.74",
            "mock.tilt.roll = 0",
            "mock.tilt.pitch = 0",
            "mock.tilt.lean = 15");
    rig.call("ALSonar.subscribe(s)", "test");
    rig.move(0.09, 0, 0);
    rig.pass(3);
    double dip = Math.asin(Math.sin(rig.robot.truth().pitch()) * Math.cos(Math.PI / 8));
    assertThat(dip).isGreaterThan(0.02);
    assertThat(rig.sonar("Left")).isCloseTo(0.37 / Math.sin(Math.PI / 6 + dip), within(0.006));
  }
}

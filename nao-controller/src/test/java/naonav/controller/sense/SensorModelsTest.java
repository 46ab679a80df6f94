package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule by which a sensor is believed or not, against readings whose truth is known. */
class SensorModelsTest {
  private static Readings readings(double headPitch, double left, double right) {
    return new Readings(
        0,
        Pose.ORIGIN,
        false,
        true,
        null,
        0,
        headPitch,
        left,
        right,
        new Readings.Condition(false, false, false, true, false, 0, 0, 1, 0),
        null,
        0,
        Readings.Progress.NONE);
  }

  private static LaserSweep sweep(int millimetres) {
    short[] ranges = new short[LaserSweep.BEAMS];
    Arrays.fill(ranges, (short) millimetres);
    return new LaserSweep(ranges);
  }

  @Test
  void anEchoClosesInOnlyIfItFallsAsTheRobotWalks() {
    ClosingEcho thing = new ClosingEcho();
    ClosingEcho floor = new ClosingEcho();
    for (int step = 0; step < 20; step++) {
      // Five centimetres back twice over takes six steps of a centimetre.
      assertThat(thing.matches(0.7 - 0.0095 * step, 0.0101))
          .as("step %d", step)
          .isEqualTo(step >= 6);
      assertThat(floor.matches(0.7, 0.0101)).isFalse();
    }
  }

  @Test
  void theFloorIsTheRangeThatKeepsComingBack() {
    FloorEcho floor = new FloorEcho();
    for (int step = 0; step < 60; step++) {
      floor.matches(step % 4 == 0 ? 0.55 : 2.55, 0.01);
    }

    assertThat(floor.matches(0.56, 0.01)).isTrue();
    assertThat(floor.matches(0.70, 0.01)).isFalse();
    assertThat(floor.matches(0.30, 0.01)).isFalse();
  }

  @Test
  void anArmIsKnownByComingAndGoingThroughAWideTurnAndAThingByStaying() {
    SwingingArm arm = new SwingingArm();
    for (int step = 0; step < 40; step++) {
      boolean swings = step % 4 == 0;
      assertThat(arm.matches(swings ? 0.26 : 2.55, 0.05))
          .as("step %d", step)
          .isEqualTo(swings && step >= 28);
    }
    for (int step = 0; step < 10; step++) {
      assertThat(arm.matches(0.26, 0)).as("step %d", step).isEqualTo(step < 5);
    }
  }

  @Test
  void anEchoThatOutlastsSevenCentimetresOfWalkingIsFrozen() {
    FrozenSonars sonars = new FrozenSonars();
    for (int centimetres = 0; centimetres < 10; centimetres++) {
      sonars.update(new Pose(0.0101 * centimetres, 0, 0), 1.2, 2.55, true);
      assertThat(sonars.frozen()).as("%d cm", centimetres).isEqualTo(centimetres >= 7);
    }
    sonars.update(new Pose(0.11, 0, 0), 1.19, 2.55, true);
    assertThat(sonars.frozen()).isFalse();
  }

  @Test
  void aLaserIsFrozenAfterThreeEqualSweepsAndNotAfterOne() {
    LaserWatch watch = new LaserWatch();
    for (int tick = 0; tick < 30; tick++) {
      watch.accept(0.1 * tick, sweep(1000 + (tick == 20 ? 19 : tick)), true, false);
      assertThat(watch.fault() == null || tick < 20).isTrue();
    }
    for (int tick = 30; tick < 33; tick++) {
      assertThat(watch.fault()).isNull();
      assertThat(watch.accept(0.1 * tick, sweep(1029), true, false)).isFalse();
    }

    assertThat(watch.fault()).isEqualTo("laser-frozen");
    assertThat(watch.live(3.2)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"false, false, ", "true, false, laser-blank", "false, true, laser-blank"})
  void aSweepWithNoReturnsIsAnEmptyHallUnlessSomethingSaysOtherwise(
      boolean expected, boolean obstructed, String fault) {
    LaserWatch watch = new LaserWatch();
    for (int tick = 0; tick < 30; tick++) {
      watch.accept(0.1 * tick, sweep(0), expected, obstructed);
    }
    assertThat(watch.fault()).isEqualTo(fault);
  }

  @Test
  void theConesAreWhereTheProfileSays() {
    SonarSensor sonars = new SonarSensor();
    sonars.configure(
        Settings.DEFAULTS
            .with(RobotDescription.SONAR_POSE, "0.06 0.04 0.3")
            .with(RobotDescription.SONAR_CONE, 0.9));
    Evidence seen = Evidence.NONE;
    for (int tick = 0; tick < 5; tick++) {
      seen =
          sonars.read(
              new Sensor.Moment(
                  0.1 * tick, Pose.ORIGIN, readings(0, 1.1, 2.55), true, new Coverage()));
    }

    assertThat(seen.cones())
        .containsExactly(
            new Cone(new Pose(0.06, 0.04, 0.3), 0.45, 1.1, Cone.Echo.HEARD, 1.1, true),
            new Cone(
                new Pose(0.06, -0.04, -0.3),
                0.45,
                2.5,
                Cone.Echo.NONE,
                Double.POSITIVE_INFINITY,
                false));
    assertThat(sonars.vouches(Ability.LOW_THINGS)).isEqualTo(Health.Sensor.OK);
    assertThat(sonars.vouches(Ability.FLOOR)).isEqualTo(Health.Sensor.OFF);
  }

  /** A neck that follows at the speed that is asked, but only between two pitches. */
  @ParameterizedTest
  @CsvSource({
    "-0.6, 0.52, false",
    "-0.6, 0.479, false",
    "-0.6, 0.3, true",
    "0, 0, true",
    "0.5, 0.5, true"
  })
  void theNodIsLostOnlyIfTheHeadFallsWellShort(double highest, double lowest, boolean lost) {
    Nod nod = new Nod();
    double pitch = Math.max(0, highest);
    int strokes = 0;
    double aim = 0;
    for (int tick = 0; tick < 200; tick++) {
      nod.age(0.1 * tick);
      Gaze gaze = nod.next(new Sensor.HeadOffer(0.1, readings(pitch, 0, 0), 0));
      strokes += gaze.pitch() == aim ? 0 : 1;
      aim = gaze.pitch();
      pitch += Math.max(-0.1 * gaze.speed(), Math.min(0.1 * gaze.speed(), aim - pitch));
      pitch = Math.max(highest, Math.min(lowest, pitch));
    }

    assertThat(nod.lost()).isEqualTo(lost);
    assertThat(strokes).as("it never stops trying").isGreaterThanOrEqualTo(10);
  }

  private record Fixed(Set<Ability> gives, boolean works) implements Sensor {
    @Override
    public Evidence read(Moment now) {
      return Evidence.NONE;
    }

    @Override
    public Health.Sensor vouches(Ability ability) {
      return Health.Sensor.of(gives.contains(ability), works);
    }
  }

  @Test
  void aFailedSensorNeedsAnotherThatFindsLowThingsToStandIn() {
    Coverage coverage = new Coverage();
    coverage.add(new Fixed(EnumSet.allOf(Ability.class), false));
    coverage.add(new Fixed(Set.of(Ability.WAY_AHEAD), true));
    assertThat(coverage.watchesTheWay()).isFalse();

    coverage.add(new Fixed(Set.of(Ability.LOW_THINGS), true));
    assertThat(coverage.watchesTheWay()).isTrue();
    assertThat(coverage.impaired()).isTrue();

    coverage.add(new Fixed(EnumSet.allOf(Ability.class), true));
    assertThat(coverage.impaired()).isFalse();
  }
}

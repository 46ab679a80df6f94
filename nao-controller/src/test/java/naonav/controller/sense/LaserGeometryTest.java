package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.controller.config.Catalog;
import naonav.controller.robot.Values;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.files.PropertiesFile;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Settings;
import naonav.qi.Nothing;
import org.junit.jupiter.api.Test;

class LaserGeometryTest {
  private static final int AHEAD = LaserSweep.AHEAD_STEP - LaserSweep.FIRST_STEP;

  /** A robot whose laser has been calibrated by the floor. */
  private static final Settings KNOWN =
      Catalog.apply(
          Settings.DEFAULTS,
          PropertiesFile.parse(
              "robot.laser-pitch = 0 0.005\nrobot.laser-roll = 0 0.005\nrobot.laser-height = 0 0.003\nrobot.laser-age = 0.08 0.05",
              "test",
              Path.of("")));

  private final Rays rays = new Rays();

  private static LaserSweep oneHitAhead(int millimetres) {
    short[] ranges = new short[LaserSweep.BEAMS];
    ranges[AHEAD] = (short) millimetres;
    return new LaserSweep(ranges);
  }

  private List<Point> hits(Settings settings, LaserSweep sweep, double yaw, double pitch) {
    BodyHistory history = new BodyHistory();
    history.add(0, Pose.ORIGIN, readings(yaw, pitch, 0, 0));
    new LaserGeometry(settings).project(sweep, history, (x, y) -> false, false, rays);
    return ends(Rays.End.SOLID);
  }

  private List<Point> ends(Rays.End end) {
    return IntStream.range(0, rays.size())
        .filter(i -> rays.end(i) == end)
        .mapToObj(
            i ->
                new Point(
                    Math.rint(100 * rays.x(i)) / 100 + 0.0, Math.rint(100 * rays.y(i)) / 100 + 0.0))
        .toList();
  }

  private static Readings readings(double yaw, double pitch, double torsoRoll, double torsoPitch) {
    return new Readings(
        0,
        Pose.ORIGIN,
        true,
        false,
        null,
        yaw,
        pitch,
        0,
        0,
        new Readings.Condition(false, false, false, true, false, torsoRoll, torsoPitch, 1, 0),
        null,
        0,
        Readings.Progress.NONE);
  }

  /**
   * What a laser 0.53 m up sees of a level floor so far under the feet, when it looks down by an
   * angle.
   */
  private static LaserSweep floor(double down, double depth) {
    short[] ranges = new short[LaserSweep.BEAMS];
    for (int beam = 0; beam < ranges.length; beam++) {
      double range = (0.53 + depth) / (Math.sin(down) * Math.cos(LaserSweep.bearing(beam)));
      ranges[beam] = (short) (range > 0 && range < 5.6 ? 1000 * range : 0);
    }
    return new LaserSweep(ranges);
  }

  @Test
  void rowsArePlacedByTheirAngleAndPaddingIsOpenSpace() {
    LaserSweep sweep =
        Values.sweep(
            List.of(
                List.of(2000, (float) (Math.PI / 2), 0, 2000),
                List.of(0, 0, 0, 0),
                List.of(0, 0, 0, 0)));

    assertThat(hits(KNOWN, sweep, 0, 0)).containsExactly(new Point(0, 2));
    assertThat(rays.size()).isEqualTo(341);
    assertThat(Values.sweep(Nothing.VOID)).isNull();
  }

  @Test
  void theHeadTurnsTheScanAndAWaistMountDoesNot() {
    Settings waist =
        KNOWN.with(SenseSettings.LASER_MOUNT, "waist").with(SenseSettings.LASER_POSE, "0.08 0 0");

    assertThat(hits(KNOWN, oneHitAhead(2000), Math.PI / 2, 0)).containsExactly(new Point(0, 2));
    assertThat(hits(waist, oneHitAhead(2000), Math.PI / 2, 0.4))
        .containsExactly(new Point(2.08, 0));
  }

  @Test
  void aTiltedBeamThatMeetsTheFloorIsNoObstacle() {
    assertThat(hits(KNOWN, oneHitAhead((int) (540 / Math.sin(0.3))), 0, 0.3)).isEmpty();
    assertThat(hits(KNOWN, oneHitAhead(1000), 0, 0.3)).containsExactly(new Point(0.99, 0));
  }

  @Test
  void aCloseReadingIsNeverDiscardedAndALostBeamIsNoHole() {
    assertThat(hits(KNOWN, oneHitAhead(40), 0, 0)).containsExactly(new Point(0.04, 0));

    short[] wall = new short[LaserSweep.BEAMS];
    Arrays.fill(wall, (short) 1500);
    wall[AHEAD] = LaserSweep.NO_RETURN;
    wall[4] = LaserSweep.INVALID;
    wall[5] = LaserSweep.INVALID;
    assertThat(hits(KNOWN, new LaserSweep(wall), 0, 0)).hasSize(340);
    assertThat(rays.size()).isEqualTo(340);
  }

  @Test
  void theFloorIsFloorEvenWhenTheReportedTiltIsOff() {
    assertThat(hits(KNOWN, floor(0.48, 0), 0, 0.45)).isEmpty();
    assertThat(ends(Rays.End.FLOOR)).hasSizeGreaterThan(100);
    assertThat(ends(Rays.End.NO_FLOOR)).isEmpty();
  }

  @Test
  void aStepDownIsMissingFloorWhereTheFloorShouldHaveBeen() {
    assertThat(hits(KNOWN, floor(0.5, 0.17), 0, 0.5)).isEmpty();
    assertThat(ends(Rays.End.FLOOR)).isEmpty();
    assertThat(ends(Rays.End.NO_FLOOR))
        .hasSizeGreaterThan(100)
        .allMatch(end -> Math.abs(end.x() - 1.02) < 0.02);
  }

  @Test
  void floorThatGivesNoReturnIsMissingUnlessTheUserSaysThatItIsDark() {
    LaserSweep nothing = new LaserSweep(new short[LaserSweep.BEAMS]);
    hits(KNOWN, nothing, 0, 0.5);
    assertThat(ends(Rays.End.NO_FLOOR)).isNotEmpty();
    hits(KNOWN.with(SenseSettings.DARK_FLOOR, "walk"), nothing, 0, 0.5);
    assertThat(ends(Rays.End.NO_FLOOR)).isEmpty();
  }

  @Test
  void theTorsosTiltAndATurnSinceTheSweepMoveItsBeams() {
    BodyHistory history = new BodyHistory();
    for (int tick = 0; tick < 4; tick++) {
      history.add(0.1 * tick, new Pose(0, 0, 0.05 * tick), readings(0, 0, 0, 0.1));
    }
    new LaserGeometry(KNOWN).project(oneHitAhead(2000), history, (x, y) -> false, false, rays);
    int hit =
        IntStream.range(0, rays.size())
            .filter(i -> rays.end(i) == Rays.End.SOLID)
            .findFirst()
            .orElseThrow();
    assertThat(rays.z(hit)).isCloseTo(0.54 - 2 * Math.sin(0.1), within(0.01));
    assertThat(rays.y(hit))
        .as("it was taken 0.08 s ago, at 0.5 rad/s")
        .isCloseTo(-0.08, within(0.01));
  }

  @Test
  void anUpsideDownLaserIsMirrored() {
    short[] ranges = new short[LaserSweep.BEAMS];
    ranges[AHEAD + 256] = 2000;
    assertThat(hits(KNOWN.with(SenseSettings.UPSIDE_DOWN, true), new LaserSweep(ranges), 0, 0))
        .containsExactly(new Point(0, -2));
  }
}

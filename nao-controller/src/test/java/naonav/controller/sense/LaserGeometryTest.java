package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.controller.robot.Values;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;
import naonav.qi.Nothing;
import org.junit.jupiter.api.Test;

class LaserGeometryTest {
  private static final int AHEAD = LaserSweep.AHEAD_STEP - LaserSweep.FIRST_STEP;

  private final Scan scan = new Scan();

  private static LaserSweep oneHitAhead(int millimetres) {
    short[] ranges = new short[LaserSweep.BEAMS];
    ranges[AHEAD] = (short) millimetres;
    return new LaserSweep(ranges);
  }

  private List<Point> hits(Settings settings, LaserSweep sweep, double yaw, double pitch) {
    new LaserGeometry(settings).project(sweep, yaw, pitch, scan);
    return IntStream.range(0, scan.size())
        .filter(scan::blocked)
        .mapToObj(
            i -> new Point(Math.rint(100 * scan.x(i)) / 100, Math.rint(100 * scan.y(i)) / 100))
        .toList();
  }

  @Test
  void rowsArePlacedByTheirAngleAndPaddingIsOpenSpace() {
    LaserSweep sweep =
        Values.sweep(
            List.of(
                List.of(2000, (float) (Math.PI / 2), 0, 2000),
                List.of(0, 0, 0, 0),
                List.of(0, 0, 0, 0)));

    assertThat(hits(Settings.DEFAULTS, sweep, 0, 0)).containsExactly(new Point(0, 2));
    assertThat(scan.size()).isEqualTo(682);
    assertThat(Values.sweep(Nothing.VOID)).isNull();
  }

  @Test
  void theHeadTurnsTheScanAndAWaistMountDoesNot() {
    Settings waist =
        Settings.DEFAULTS
            .with(SenseSettings.LASER_MOUNT, "waist")
            .with(SenseSettings.LASER_POSE, "0.08 0 0");

    assertThat(hits(Settings.DEFAULTS, oneHitAhead(2000), Math.PI / 2, 0))
        .containsExactly(new Point(0, 2));
    assertThat(hits(waist, oneHitAhead(2000), Math.PI / 2, 0.4))
        .containsExactly(new Point(2.08, 0));
  }

  @Test
  void aTiltedBeamThatMeetsTheFloorIsNoObstacle() {
    assertThat(hits(Settings.DEFAULTS, oneHitAhead((int) (540 / Math.sin(0.3))), 0, 0.3)).isEmpty();
    assertThat(hits(Settings.DEFAULTS, oneHitAhead(1000), 0, 0.3))
        .containsExactly(new Point(0.99, 0));
  }

  @Test
  void aCloseReadingIsNeverDiscardedAndALostBeamIsNoHole() {
    assertThat(hits(Settings.DEFAULTS, oneHitAhead(40), 0, 0)).containsExactly(new Point(0.04, 0));

    short[] wall = new short[LaserSweep.BEAMS];
    Arrays.fill(wall, (short) 1500);
    wall[AHEAD] = LaserSweep.NO_RETURN;
    wall[5] = LaserSweep.INVALID;
    assertThat(hits(Settings.DEFAULTS, new LaserSweep(wall), 0, 0)).hasSize(680);
    assertThat(scan.size()).isEqualTo(680);
  }
}

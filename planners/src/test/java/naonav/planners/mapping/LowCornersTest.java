package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A weaving walk along the x axis, in which no echo is believed. */
class LowCornersTest {
  private static final Point BAG = new Point(1.5, 0.02);

  private final LowCorners corners = new LowCorners();
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Point> things = new ArrayList<>();
  private final List<Point> mapped = new ArrayList<>();
  private double halfAngle = Math.toRadians(30);
  private double floorRange;
  private double floorShare;

  /** Walks, and gives the corners that count at the end. */
  private List<Point> walk(double from, double to) {
    List<Point> found = List.of();
    for (int step = 0; step <= Math.abs(to - from) / 0.009; step++) {
      double x = from + Math.signum(to - from) * 0.009 * step;
      found = hear(new Pose(x, 0, 0.3 * Math.sin(2 * Math.PI * x / 0.45)));
    }
    return found;
  }

  private List<Point> hear(Pose body) {
    Scan scan = new Scan();
    mapped.stream()
        .map(body::toLocal)
        .forEach(at -> scan.addPoint(at.x(), at.y(), 0, Scan.End.ECHO));
    corners.listen(body, List.of(cone(body, 1), cone(body, -1)), scan);
    corners.addTo(scan, body, 0.18);
    return IntStream.range(mapped.size(), scan.size())
        .mapToObj(i -> body.toOuter(new Point(scan.x(i), scan.y(i))))
        .toList();
  }

  private Cone cone(Pose body, int side) {
    Pose mount = new Pose(0.05, side * 0.04, side * 0.39);
    double reading =
        random.nextDouble() < floorShare
            ? floorRange + random.nextDouble(-0.015, 0.015)
            : Double.POSITIVE_INFINITY;
    for (Point thing : things) {
      Point at = body.compose(mount).toLocal(thing);
      double range = Math.sqrt(at.x() * at.x() + at.y() * at.y() + 0.17 * 0.17);
      reading = at.x() > range * Math.cos(halfAngle) ? Math.min(reading, range) : reading;
    }
    return new Cone(mount, halfAngle, 0.8, Cone.Echo.NONE, reading, false);
  }

  @ParameterizedTest
  @CsvSource({"26, 0, 0", "26, 0.45, 0.5", "30, 0.6, 0.6", "35, 0.42, 0.4"})
  void aCornerStraightAheadCountsOnceItIsUnderTheCones(double degrees, double floor, double share) {
    halfAngle = Math.toRadians(degrees);
    floorRange = floor;
    floorShare = share;
    things.add(BAG);

    assertThat(walk(0, 1.22)).anyMatch(corner -> corner.distanceTo(BAG) < 0.06);
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0.6", "0.55, 0.3", "0.7, 0.6", "0.45, 1"})
  void theFloorLeavesNoneInTheWay(double floor, double share) {
    floorRange = floor;
    floorShare = share;
    for (double x = 0; x < 4; x += 0.1) {
      assertThat(walk(x, x + 0.1)).noneMatch(corner -> Math.abs(corner.y()) < 0.24);
    }
  }

  @Test
  void aCornerThatIsOnTheMapIsNotDrawnWider() {
    things.add(BAG);
    mapped.add(BAG);

    assertThat(walk(0, 1.22)).isEmpty();
  }

  @Test
  void aCornerThatJutsOutBeforeSomethingOnTheMapCounts() {
    things.add(BAG);
    mapped.add(new Point(BAG.x() + 0.13, BAG.y()));

    assertThat(walk(0, 1.22)).anyMatch(corner -> corner.distanceTo(BAG) < 0.06);
  }

  @Test
  void aCornerThatIsMissedAtTheConesEdgeStays() {
    things.add(BAG);
    walk(0, 1.22);
    halfAngle = Math.toRadians(23);
    for (int sway = 0; sway < 30; sway++) {
      hear(new Pose(1.08, 0, sway % 2 == 0 ? -0.375 : -0.405));
    }

    assertThat(hear(new Pose(1.22, 0, 0))).anyMatch(corner -> corner.distanceTo(BAG) < 0.06);
  }

  @Test
  void oneThatWasTakenAwayIsClearedFromFarEnoughBack() {
    things.add(BAG);
    walk(0, 1.22);
    things.clear();
    assertThat(walk(1.22, 1.2)).isNotEmpty();
    walk(1.2, 0.7);

    assertThat(walk(0.7, 1.22)).isEmpty();
  }

  @Test
  void oneThatWasLeftBehindDoesNotComeRoundAgain() {
    things.add(BAG);
    assertThat(walk(0, 1.22)).isNotEmpty();
    things.clear();

    // The grid is 2.56 m wide.
    assertThat(hear(new Pose(1.22 + 2.56, 0, 0))).isEmpty();
  }
}

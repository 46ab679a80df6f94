package naonav.planners.localize;

import java.util.Comparator;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/**
 * Localization by wall segments as the landmarks of an extended Kalman filter. Each step predicts
 * the pose, extracts the scan's segments, predicts how the map's would look, pairs those that pass
 * a validation gate, and corrects the pose by each pair's angle and distance.
 *
 * <p>The distance is taken at the seen segment's middle, and not at the foot of the normal from the
 * robot. There its error is independent of the angle's, so the two are separate scalar updates.
 */
final class LineTracker implements Tracker {
  /** The 99 % quantile of chi-square with two degrees of freedom. */
  private static final double GATE = 9.2;

  /** A seen segment must lie along a wall for this share of its length, or of the wall's. */
  private static final double OVERLAP = 0.5;

  /** A wall, as the frame at its first end that points along it. */
  private record Wall(Pose frame, double length) {}

  /** A seen segment against a wall. The variances are the measurement's own. */
  private record Innovation(
      double angle,
      double angleVariance,
      double out,
      double outVariance,
      double normalX,
      double normalY,
      double lever) {
    double surprise(Covariance pose) {
      double a = pose.tt() + angleVariance;
      double b = normalX * pose.xt() + normalY * pose.yt() + lever * pose.tt();
      double c = pose.along(normalX, normalY, lever) + outVariance;
      return (c * angle * angle - 2 * b * angle * out + a * out * out) / (a * c - b * b);
    }
  }

  private final List<Wall> walls;
  private final double mapError;

  LineTracker(LaserMap map) {
    walls =
        Walls.of(map).stream()
            .map(
                wall ->
                    new Wall(
                        new Pose(wall.first().x(), wall.first().y(), wall.direction()),
                        wall.length()))
            .toList();
    mapError = map.error();
  }

  @Override
  public Estimate track(Estimate before, Estimate motion, Scan scan, Patches seen) {
    Estimate prior = before.compose(motion);
    List<Segment> segments = Walls.of(scan);
    segments.sort(Comparator.comparingDouble(Segment::length).reversed());
    Point here = prior.pose().position();
    double sight =
        1
            + segments.stream()
                .mapToDouble(segment -> segment.middle().distanceTo(new Point(0, 0)))
                .max()
                .orElse(0);
    List<Wall> near =
        walls.stream()
            .filter(wall -> wall.frame.position().distanceTo(here) < sight + wall.length)
            .toList();
    return correct(prior, segments, near);
  }

  /** The longest segments go first: they narrow the gate for the short ones. */
  private Estimate correct(Estimate prior, List<Segment> segments, List<Wall> near) {
    Estimate estimate = prior;

    for (Segment segment : segments) {
      Wall best = null;
      double least = GATE;
      double direction = estimate.pose().theta() + segment.direction();
      for (Wall wall : near) {
        if (Math.abs(Angles.wrap(direction - wall.frame.theta())) < Math.PI / 4
            && overlaps(estimate, segment, wall)) {
          double surprise = compare(estimate.pose(), segment, wall).surprise(estimate.covariance());
          best = surprise < least ? wall : best;
          least = Math.min(least, surprise);
        }
      }
      if (best != null) {
        Innovation first = compare(estimate.pose(), segment, best);
        estimate = estimate.corrected(-first.angle, first.angleVariance, 0, 0, 1);
        Innovation then = compare(estimate.pose(), segment, best);
        estimate =
            estimate.corrected(-then.out, then.outVariance, then.normalX, then.normalY, then.lever);
      }
    }
    return estimate;
  }

  private static boolean overlaps(Estimate estimate, Segment segment, Wall wall) {
    double middle = wall.frame.toLocal(estimate.pose().toOuter(segment.middle())).x();
    double half = segment.length() / 2;
    return Math.min(wall.length, middle + half)
            - Math.max(0, middle - half)
            + estimate.covariance().widest()
        > OVERLAP * Math.min(wall.length, 2 * half);
  }

  private Innovation compare(Pose pose, Segment segment, Wall wall) {
    Point middle = pose.toOuter(segment.middle());
    double normalX = -Math.sin(wall.frame.theta());
    double normalY = Math.cos(wall.frame.theta());
    double variance = mapError * mapError + segment.scatter() * segment.scatter();
    double shorter = Math.min(wall.length, segment.length());
    return new Innovation(
        Angles.wrap(pose.theta() + segment.direction() - wall.frame.theta()),
        4 * variance / (shorter * shorter),
        wall.frame.toLocal(middle).y(),
        variance,
        normalX,
        normalY,
        (middle.x() - pose.x()) * normalY - (middle.y() - pose.y()) * normalX);
  }
}

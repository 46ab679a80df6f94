package naonav.planners.localize;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/**
 * The surfaces seen over the last few metres, in the frame of scan-matched odometry. Each counts
 * once however long it was stared at, which is what lets hypotheses be weighed against each other.
 * What a later beam passes through, such as a person who has moved on, is dropped.
 */
final class Panorama {
  /**
   * The side of the squares that hold one sighting each, and so the surface that one stands for.
   */
  static final double SPACING = 0.2;

  private static final int MOST = 600;

  /**
   * A sighting is kept for this many metres of walking, or until the frame may have slid so far.
   */
  private static final double KEPT = 5;

  private static final double SLID = 0.2;

  /** The range in metres at which an error of heading is counted as a slide. */
  private static final double LEVER = 3;

  /** Beyond this many metres, a small error of heading would put a hit on another surface. */
  private static final double FARTHEST = 10;

  /** Low faces are taken within this many metres. */
  private static final double LOW_REACH = 4;

  /** How far the robot has walked, and the variance of how far its frame has slid. */
  record Age(double walked, double slide) {
    static final Age NEW = new Age(0, 0);
  }

  /** A point on a surface, where it was seen from, and the panorama's age by then. */
  record Sighting(Point end, Point from, Age age) {}

  private final Map<Long, Sighting> sightings = new LinkedHashMap<>();

  /** The same for upright faces of any height. A beam may pass over those, so none is dropped. */
  private final Map<Long, Sighting> faces = new LinkedHashMap<>();

  private final Sightlines sightlines = new Sightlines();
  private long discovered;

  private Age age = Age.NEW;

  /** Takes the motion since the last scan. One that takes back an error makes the slide less. */
  void age(Estimate motion) {
    Covariance error = motion.covariance();
    age =
        new Age(
            age.walked + OdometryNoise.length(motion.pose()),
            age.slide + error.xx() + error.yy() + LEVER * LEVER * error.tt());
  }

  private boolean isStale(Sighting sighting) {
    return age.walked - sighting.age.walked > KEPT || age.slide - sighting.age.slide > SLID * SLID;
  }

  /** Takes a scan and its patches, and gives the sightings of that scan alone. */
  List<Sighting> add(Pose pose, Scan scan, Patches seen) {
    sightlines.set(pose, scan);
    sightings
        .values()
        .removeIf(old -> isStale(old) || sightlines.passThrough(old.end.x(), old.end.y()));
    Map<Long, Sighting> fresh = sightings(pose, seen, age);
    fresh.forEach(
        (square, sighting) -> {
          discovered += sightings.remove(square) == null ? 1 : 0;
          sightings.put(square, sighting);
        });
    dropOldest(sightings);
    return List.copyOf(fresh.values());
  }

  /** Takes the beams that end on upright faces, however low. */
  void addFaces(Pose pose, Scan scan) {
    faces.values().removeIf(this::isStale);
    Frame frame = new Frame(pose);
    long last = Long.MIN_VALUE;
    for (int i = 0; i < scan.size(); i++) {
      if (scan.end(i) == Scan.End.HIT && scan.range(i) < LOW_REACH) {
        double x = frame.outerX(scan.x(i), scan.y(i));
        double y = frame.outerY(scan.x(i), scan.y(i));
        if (square(x, y) != last) {
          last = square(x, y);
          faces.put(last, new Sighting(new Point(x, y), pose.position(), age));
        }
      }
    }
    dropOldest(faces);
  }

  /** The faces that stand apart from all that was seen at the laser's height. */
  List<Point> lowFaces() {
    return faces.values().stream().map(Sighting::end).filter(end -> !isByTall(end)).toList();
  }

  private boolean isByTall(Point end) {
    for (int i = 0; i < 9; i++) {
      int column = i % 3 - 1;
      int row = i / 3 - 1;
      if (sightings.containsKey(square(end.x() + column * SPACING, end.y() + row * SPACING))) {
        return true;
      }
    }
    return false;
  }

  private static void dropOldest(Map<Long, Sighting> squares) {
    for (Iterator<Long> oldest = squares.keySet().iterator(); squares.size() > MOST; ) {
      oldest.next();
      oldest.remove();
    }
  }

  private static long square(double x, double y) {
    return (Math.round(x / SPACING) << 32) + Math.round(y / SPACING);
  }

  /** One scan's sightings, by their squares. */
  static Map<Long, Sighting> sightings(Pose pose, Patches seen, Age age) {
    Map<Long, Sighting> sightings = new LinkedHashMap<>(2 * seen.size());
    Point from = pose.position();
    Frame frame = new Frame(pose);
    for (int i = 0; i < seen.size(); i++) {
      Point end = new Point(frame.outerX(seen.x(i), seen.y(i)), frame.outerY(seen.x(i), seen.y(i)));
      if (end.distanceTo(from) < FARTHEST) {
        sightings.put(square(end.x(), end.y()), new Sighting(end, from, age));
      }
    }
    return sightings;
  }

  void clear() {
    sightings.clear();
    faces.clear();
  }

  /** A copy, oldest first. */
  List<Sighting> sightings() {
    return List.copyOf(sightings.values());
  }

  /** How many sightings were ever new. */
  long discovered() {
    return discovered;
  }
}

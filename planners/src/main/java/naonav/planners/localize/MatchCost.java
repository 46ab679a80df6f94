package naonav.planners.localize;

import java.util.List;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.OccupancyGrid;

/**
 * How badly what was seen suits the map at some pose.
 *
 * <p>A map holds things that a laser cannot see, and lacks things that it can. So no beam rules a
 * pose out: each is charged by how seldom its fate befalls a robot that is where it thinks. The
 * charges are not independent, since one new cupboard spoils metres of wall, and a map that is
 * wrong in one place is likely to be wrong in another. So the cost grows more slowly than their
 * sum.
 *
 * @param seen the metres of surface
 * @param agreeing those that lie on a face of the map
 * @param charged those that do not, each times its charge
 */
record MatchCost(double seen, double agreeing, double charged) {
  /**
   * A beam ends on a face of the map, having crossed something: paint, glass or a low sofa. It is
   * the width of that thing that is charged, and not that of the wall behind it.
   */
  private static final double ACROSS = 0.45;

  /** It ends inside something, where the map cannot know what there is, or where nobody mapped. */
  private static final double HIDDEN = 0.7;

  /** It ends in free space: new furniture, or a person. */
  private static final double SHORT = 1;

  private static final double ACROSS_AND_SHORT = 1.2;

  /** It goes through a wall and ends outside all that is known. */
  private static final double OUTSIDE = 3;

  /** The mean charge at which a pose explains no more than being nowhere on the map. */
  private static final double NOWHERE = 0.75;

  private static final double SCALE = 4.2;
  private static final double POWER = 0.73;

  /** A beam ends on a face if it is within this many metres of it, plus a share of its range. */
  private static final double TOLERANCE = 0.06;

  private static final double TOLERANCE_SHARE = 0.015;

  /** Judges sightings, for a robot that has one pose in their frame and another on the map. */
  static MatchCost of(LaserMap map, List<Panorama.Sighting> sightings, Pose inTheirs, Pose onMap) {
    return of(map, sightings, List.of(), inTheirs, onMap);
  }

  /**
   * The same with faces that were seen under the laser's height. One that lies on a face of the map
   * shows that beams do pass over that thing, and so takes back as much of what they were charged.
   */
  static MatchCost of(
      LaserMap map,
      List<Panorama.Sighting> sightings,
      List<Point> lowFaces,
      Pose inTheirs,
      Pose onMap) {
    Frame frame = new Frame(onMap.compose(Pose.ORIGIN.relativeTo(inTheirs)));
    int agreeing = 0;
    double charged = 0;
    double across = 0;
    for (Panorama.Sighting sighting : sightings) {
      Point from = sighting.from();
      double x = frame.outerX(from.x(), from.y());
      double y = frame.outerY(from.x(), from.y());
      Point end = sighting.end();
      double range = Math.max(1e-3, from.distanceTo(end));
      double charge =
          charge(
              map,
              x,
              y,
              (frame.outerX(end.x(), end.y()) - x) / range,
              (frame.outerY(end.x(), end.y()) - y) / range,
              range);
      agreeing += charge <= ACROSS ? 1 : 0;
      charged += charge;
      across += charge <= ACROSS ? charge : 0;
    }
    int borneOut = 0;
    for (Point face : lowFaces) {
      double off =
          map.field().distance(frame.outerX(face.x(), face.y()), frame.outerY(face.x(), face.y()));
      borneOut += off < TOLERANCE + 2 * map.error() ? 1 : 0;
    }
    charged -= Math.min(across, borneOut);
    return new MatchCost(
        Panorama.SPACING * sightings.size(),
        Panorama.SPACING * agreeing,
        Panorama.SPACING * charged);
  }

  /** The negative log-likelihood, which is 0 where all agrees. */
  double cost() {
    return cost(charged);
  }

  /** The cost of the same sightings for a robot that is nowhere on the map. */
  double costOfNowhere() {
    return cost(NOWHERE * seen);
  }

  private static double cost(double metres) {
    return SCALE * (Math.pow(1 + metres, POWER) - 1);
  }

  private static double charge(
      LaserMap map, double x, double y, double alongX, double alongY, double range) {
    double tolerance = TOLERANCE + 2 * map.error() + TOLERANCE_SHARE * range;
    boolean onFace = map.field().distance(x + range * alongX, y + range * alongY) < tolerance;
    // A beam that grazes the wall that it ends on has not crossed it.
    double before = range - tolerance;
    while (onFace
        && before > range / 2
        && map.field().distance(x + before * alongX, y + before * alongY) < tolerance) {
      before -= tolerance;
    }
    double crossing = map.range(x, y, alongX, alongY, before);
    boolean crossed = crossing < before;
    byte nearEnd = map.at(x + (range - tolerance) * alongX, y + (range - tolerance) * alongY);
    if (!crossed && onFace) {
      return 0;
    }
    if (nearEnd == OccupancyGrid.FREE) {
      return onFace ? ACROSS * crossing / range : crossed ? ACROSS_AND_SHORT : SHORT;
    }
    return crossed && nearEnd == OccupancyGrid.UNKNOWN ? OUTSIDE : HIDDEN;
  }
}

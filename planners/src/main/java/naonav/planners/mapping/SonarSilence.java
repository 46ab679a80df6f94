package naonav.planners.mapping;

import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;

/**
 * What the empty inside of a sonar's cone says about the cells of a {@link HeightMap}. Silence is
 * weak evidence: a low thing passes under the cone, and a smooth face is heard only square on.
 */
final class SonarSilence {
  /** Silence is believed up to this many metres. */
  static final double FARTHEST = 0.9;

  /** Sway, and the slant of an echo from below, may make a cone's depth too large by this share. */
  private static final double DEPTH_MARGIN = 1.3;

  /** Silence within this many radians of the cone's edge counts for nothing. */
  private static final double EDGE = 0.08;

  /** Within this many metres a low thing has gone under the cone, so silence does not clear it. */
  private static final double UNDER_THE_CONE = 0.37;

  /** Beyond that, a thing that reaches this height in metres is inside the cone. */
  private static final double HEARD_ABOVE = 0.2;

  /** What one silence takes from the laser's evidence of a thing, once the laser has failed. */
  private static final int AGAINST_LASER = 2;

  /** With no laser to see it again, a face is missed only within so many radians of square on. */
  private static final double SURELY_SQUARE = 0.22;

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;

  SonarSilence(Tiles<HeightTile> tiles) {
    this.tiles = tiles;
    occupied = new OccupiedCells<>(tiles);
  }

  /** Whether a cone is a mere slice, which places its echo well by itself. */
  static boolean narrow(Cone cone) {
    return cone.halfAngle() < 2 * EDGE;
  }

  /** How far under its axis a cone of 60° reaches at a place, in metres; -1 outside it. */
  private static double depthHeard(double ahead, double left) {
    double squared = ahead * ahead / 3 - left * left;
    return ahead > 0 && squared > 0 ? Math.sqrt(squared) : -1;
  }

  /**
   * Takes evidence from the obstacles that the cone should have heard.
   *
   * @param vouches see {@link Observation#sonarsVouch}
   * @param laserFailed whether nothing else can clear what the laser left on the map
   */
  void clearObstacles(Pose sensor, Cone cone, boolean vouches, boolean laserFailed) {
    double reach = reach(cone);
    double edge = edgeCosine(cone);
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), reach);
    while (occupied.next()) {
      double ahead = frame.localX(occupied.x(), occupied.y());
      double left = frame.localY(occupied.x(), occupied.y());
      if (!inside(ahead, left, reach, edge)) {
        continue;
      }
      HeightTile tile = occupied.tile();
      int index = occupied.index();
      boolean close = inside(ahead, left, UNDER_THE_CONE, edge);
      if (laserFailed
          && tile.solids.holds(index)
          && tile.solids.top(index) > (close ? 2 * HEARD_ABOVE : HEARD_ABOVE)) {
        tile.solids.weaken(index, AGAINST_LASER);
      }
      double depth = tile.echoes.depth(index);
      boolean underCone =
          depth > 0 && (vouches ? depthHeard(ahead, left) < DEPTH_MARGIN * depth : close);
      boolean square =
          vouches
              ? tile.echoes.heardWithin(index, sensor.theta(), SURELY_SQUARE)
              : tile.echoes.heardAlong(index, sensor.theta());
      if (narrow(cone) || (!underCone && square)) {
        tile.echoes.fade(index, EchoCells.ECHO);
      } else if (!underCone && !vouches) {
        tile.echoes.fade(index, 1);
      }
    }
  }

  /** Marks the cells inside the cone as looked at, and empty. */
  void markFree(Pose sensor, Cone cone) {
    double resolution = tiles.resolution();
    double reach = reach(cone);
    double edge = edgeCosine(cone);
    Frame frame = new Frame(sensor);
    // A square about the middle of the axis holds the whole cone.
    double middleX = frame.outerX(reach / 2, 0);
    double middleY = frame.outerY(reach / 2, 0);
    double half = 0.65 * reach;
    for (int row = tiles.cell(middleY - half); row <= tiles.cell(middleY + half); row++) {
      for (int column = tiles.cell(middleX - half);
          column <= tiles.cell(middleX + half);
          column++) {
        double x = (column + 0.5) * resolution;
        double y = (row + 0.5) * resolution;
        if (inside(frame.localX(x, y), frame.localY(x, y), reach, edge)) {
          HeightTile tile = tiles.obtain(column, row);
          tile.echoes.silence(Tiles.index(column, row), sensor.theta());
          tile.free.look(Tiles.index(column, row));
        }
      }
    }
    // Near the sensor no whole cell lies in the cone, so the cells along its edges count as looked
    // at.
    for (double along = 0; along < Math.min(reach, SonarModel.SHORTEST); along += resolution / 2) {
      for (int side = -1; side <= 1; side += 2) {
        double across = side * along * Math.tan(cone.halfAngle());
        int column = tiles.cell(frame.outerX(along, across));
        int row = tiles.cell(frame.outerY(along, across));
        tiles.obtain(column, row).free.look(Tiles.index(column, row));
      }
    }
  }

  private double reach(Cone cone) {
    return Math.min(FARTHEST, cone.range() - SonarModel.THICKNESS - tiles.resolution() / 2);
  }

  private static double edgeCosine(Cone cone) {
    return Math.cos(cone.halfAngle() - (narrow(cone) ? -EDGE / 4 : EDGE));
  }

  /** Whether a place in the sensor's frame lies within a cone whose half angle has a cosine. */
  private static boolean inside(double x, double y, double reach, double cosine) {
    double squared = x * x + y * y;
    return x > 0 && squared < reach * reach && x * x > cosine * cosine * squared;
  }
}

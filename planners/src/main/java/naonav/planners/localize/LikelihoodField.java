package naonav.planners.localize;

import java.util.function.Consumer;
import naonav.planners.grid.Box;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;

/**
 * How well a scan suits a pose, by the distance from each beam's end to the nearest surface (Thrun,
 * Burgard and Fox, 2005, section 6.4). It never changes, so threads may share it.
 */
final class LikelihoodField {
  /** Distances are known up to this many metres. */
  static final double REACH = 0.45;

  private static final double MOST_CELLS = 3e6;
  private static final int LEVEL_SHIFT = 5;

  /** The spread of a hit in metres: for tracking, and for a search over coarse poses. */
  private static final double SHARP = 0.07;

  private static final double BLUNT = 0.18;

  /** The likelihood of a beam that ends far from any surface, against one that ends on it. */
  private static final double STRAY = 0.1;

  private final DistanceField distances = new DistanceField();
  private final float[] sharp;
  private final float[] blunt;

  /** The field of the points that {@code surfaces} gives, which lie within a box. */
  LikelihoodField(Box box, double resolution, Consumer<PointSink> surfaces) {
    Box bounds = box.grown(REACH);
    distances.reset(
        Raster.covering(bounds, Math.max(resolution, Math.sqrt(bounds.area() / MOST_CELLS))),
        REACH);
    surfaces.accept(distances);
    sharp = table(SHARP);
    blunt = table(BLUNT);
  }

  /** The sum of the beams' log-likelihoods, which is 0 at best. */
  double score(BeamEnds ends, double x, double y, double theta) {
    return sum(sharp, ends, x, y, Math.cos(theta), Math.sin(theta), Double.NEGATIVE_INFINITY);
  }

  /** A {@link #score} as a share: 0 if every beam strays, and 1 if all end on a surface. */
  static double share(double score, BeamEnds ends) {
    return 1 - score / (ends.size() * Math.log(STRAY));
  }

  /** As {@link #score} but more forgiving, and cut short once it is below {@code floor}. */
  double roughScore(BeamEnds ends, double x, double y, double cos, double sin, double floor) {
    return sum(blunt, ends, x, y, cos, sin, floor);
  }

  /** The distance from a point to the nearest surface, up to {@link #REACH}. */
  double distance(double x, double y) {
    return distances.at(x, y);
  }

  private double sum(
      float[] table, BeamEnds ends, double x, double y, double cos, double sin, double floor) {
    Raster raster = distances.raster();
    double scale = 1 / raster.resolution();
    double column = (x - raster.originX()) * scale;
    double row = (y - raster.originY()) * scale;
    double c = cos * scale;
    double s = sin * scale;
    double sum = 0;
    for (int i = 0; i < ends.size() && sum >= floor; i++) {
      int endColumn = (int) (column + c * ends.x(i) - s * ends.y(i));
      int endRow = (int) (row + s * ends.x(i) + c * ends.y(i));
      int level =
          raster.holds(endColumn, endRow)
              ? distances.level(endRow * raster.width() + endColumn)
              : DistanceField.FAR;
      sum += table[level >> LEVEL_SHIFT];
    }
    return sum;
  }

  private float[] table(double sigma) {
    float[] table = new float[(DistanceField.FAR >> LEVEL_SHIFT) + 1];
    for (int i = 0; i < table.length; i++) {
      double sigmas = distances.metres(i << LEVEL_SHIFT) / sigma;
      table[i] = (float) Math.log(STRAY + (1 - STRAY) * Math.exp(-sigmas * sigmas / 2));
    }
    return table;
  }
}

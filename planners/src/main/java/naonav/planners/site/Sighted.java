package naonav.planners.site;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.Survey;

/** What one visit saw, in the map's frame: which ground was free, and surfels for the rest. */
final class Sighted {
  /** A surfel's facing is taken from the free cells within so many cells of it. */
  private static final int FACING_CELLS = 3;

  /** Their offsets, in cells, must add up to this length. A straight wall gives about 25. */
  private static final double ONE_SIDED = 6;

  /** A face is smoothed over this many metres to each side. */
  private static final double SMOOTHING = 0.13;

  private final Survey survey;
  private final Frame cellsInMap;

  /** Takes a survey whose frame lies at a pose in the map's. */
  Sighted(Survey survey, Pose cellsInMap) {
    this.survey = survey;
    this.cellsInMap = new Frame(cellsInMap);
  }

  Ground at(double x, double y) {
    return survey.at(cellsInMap.localX(x, y), cellsInMap.localY(x, y));
  }

  boolean free(double x, double y) {
    Ground ground = at(x, y);
    return ground == Ground.CLEAR || ground == Ground.WALKABLE;
  }

  /** The box around all that was seen. */
  Box bounds() {
    Box box = Box.EMPTY;
    Raster raster = survey.raster();
    for (int cell = 0; cell < raster.size(); cell++) {
      if (survey.ground()[cell] != Ground.UNKNOWN.code()) {
        Point own = raster.centre(cell);
        Point point =
            new Point(cellsInMap.outerX(own.x(), own.y()), cellsInMap.outerY(own.x(), own.y()));
        box = box.contains(point) ? box : box.union(Box.around(point, raster.resolution()));
      }
    }
    return box;
  }

  /**
   * The obstacles, with each face drawn onto the mean of its neighbours. So a wall that noise has
   * made several cells thick becomes one line. What only a sonar heard is too vague to keep, and so
   * is a glimpse of something that was also seen from nearby.
   */
  List<Surfel> surfels(int visit) {
    List<Surfel> raw = surfels(survey.surfaces(), 1, visit);
    SurfelIndex sure = new SurfelIndex(raw);
    surfels(survey.glimpsed(), 0, visit).stream()
        .filter(
            glimpse ->
                sure.near(glimpse.x(), glimpse.y(), Surfel.SMEAR).stream()
                    .noneMatch(near -> near.explains(glimpse)))
        .forEach(raw::add);
    SurfelIndex index = new SurfelIndex(raw);
    return raw.stream()
        .map(
            surfel ->
                surfel.isFace()
                    ? surfel.advanced(surfel.offsetOf(index.alike(surfel, SMOOTHING)))
                    : surfel)
        .toList();
  }

  private List<Surfel> surfels(PointCloud points, int sightings, int visit) {
    List<Surfel> surfels = new ArrayList<>();
    points.forEach(
        (x, y) -> {
          Ground kind = survey.at(x, y);
          if (kind.code() >= Ground.BLOCKED.code() && kind != Ground.ECHO) {
            surfels.add(
                surfel(cellsInMap.outerX(x, y), cellsInMap.outerY(x, y), kind, sightings, visit));
          }
        });
    return surfels;
  }

  private Surfel surfel(double x, double y, Ground kind, int sightings, int visit) {
    double side = survey.raster().resolution();
    int towardsX = 0;
    int towardsY = 0;
    for (int row = -FACING_CELLS; row <= FACING_CELLS; row++) {
      for (int column = -FACING_CELLS; column <= FACING_CELLS; column++) {
        if (row * row + column * column <= FACING_CELLS * FACING_CELLS + 1
            && free(x + column * side, y + row * side)) {
          towardsX += column;
          towardsY += row;
        }
      }
    }
    double length = Math.hypot(towardsX, towardsY);
    double scale = length < ONE_SIDED ? 0 : 1 / length;
    return new Surfel(
        x, y, (float) (scale * towardsX), (float) (scale * towardsY), kind, 1, sightings, visit);
  }
}

package naonav.planners.site;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.mapping.Survey;
import org.apiguardian.api.API;

/**
 * What a robot has learned of its site, in the map's frame. It is never changed; a visit gives a
 * new one. Each visit has one vote on each piece of surface, however long it looked, so a person or
 * a door that was shut once stays off the map, and furniture comes and goes within two visits.
 *
 * @param free the cells of the raster that have been seen to be free
 * @param visit the number of the latest visit
 */
@API(status = INTERNAL)
public record SiteEvidence(Raster raster, BitSet free, List<Surfel> surfels, int visit) {
  /** A site grows to at most this many cells along each axis. */
  public static final int MOST_SIDE = 2048;

  /** The code in {@link #cells} of an obstacle whose height is not known. */
  public static final byte ANY_HEIGHT = 105;

  /** A site of which nothing is known, with cells of a side in metres. */
  public static SiteEvidence none(double resolution) {
    return new SiteEvidence(new Raster(0, 0, resolution, 0, 0), new BitSet(), List.of(), 0);
  }

  /**
   * Takes a plain picture, whose frame lies at a pose in the map's, as the evidence of one visit.
   */
  public static SiteEvidence of(PriorMap picture, Pose cellsInMap) {
    Raster own = picture.raster();
    Box box = Box.EMPTY;
    for (int corner = 0; corner < 4; corner++) {
      box =
          box.union(
              Box.around(
                  cellsInMap.toOuter(
                      own.at(corner % 2 * own.width(), corner < 2 ? 0 : own.height())),
                  0));
    }
    Raster raster = Raster.covering(box, own.resolution());
    BitSet free = new BitSet();
    List<Surfel> surfels = new ArrayList<>();
    for (int cell = 0; cell < raster.size(); cell++) {
      Point centre = raster.centre(cell);
      Point inOwn = cellsInMap.toLocal(centre);
      byte state = picture.at(inOwn.x(), inOwn.y());
      if (state == OccupancyGrid.FREE) {
        free.set(cell);
      } else if (state == OccupancyGrid.OCCUPIED) {
        surfels.add(new Surfel(centre.x(), centre.y(), 0, 0, Ground.UNKNOWN, Surfel.MAPPED, 0, 1));
      }
    }
    return new SiteEvidence(raster, free, List.copyOf(surfels), 1);
  }

  public boolean isEmpty() {
    return raster.size() == 0;
  }

  /**
   * Adds what a visit saw. A visit may be added in several parts, and still has one vote.
   *
   * @param cellsInMap where the survey's frame lies in the map's
   */
  public SiteEvidence with(Survey survey, Pose cellsInMap, int number) {
    Sighted sighted = new Sighted(survey, cellsInMap);
    Box seen = sighted.bounds();
    if (seen.isEmpty()) {
      return this;
    }
    Raster grown = grownTo(seen);
    VisitMerger merger = new VisitMerger(this, sighted, number);
    BitSet nowFree = new BitSet();
    free.stream().forEach(cell -> nowFree.set(grown.cellAt(raster.centre(cell))));
    grown.forEachCell(
        seen,
        cell -> {
          Point centre = grown.centre(cell);
          if (!nowFree.get(cell) && merger.frees(centre.x(), centre.y())) {
            nowFree.set(cell);
          }
        });
    merger.covered(
        point -> {
          if (grown.cellAt(point) != Raster.NONE) {
            nowFree.clear(grown.cellAt(point));
          }
        });
    return new SiteEvidence(
        grown,
        nowFree,
        merger.surfels().stream()
            .filter(surfel -> grown.cellAt(surfel.x(), surfel.y()) != Raster.NONE)
            .toList(),
        number);
  }

  /** The same with nothing in an area that lies within a box. */
  public SiteEvidence wiped(Box box, Predicate<Point> area) {
    BitSet nowFree = (BitSet) free.clone();
    raster.forEachCell(
        box, cell -> nowFree.set(cell, free.get(cell) || area.test(raster.centre(cell))));
    return new SiteEvidence(
        raster,
        nowFree,
        surfels.stream().filter(surfel -> !area.test(new Point(surfel.x(), surfel.y()))).toList(),
        visit);
  }

  /** The map that the evidence gives, in the codes of {@link Ground}. */
  public byte[] cells() {
    return new SitePainter(this).paint();
  }

  boolean isFree(double x, double y) {
    int cell = raster.cellAt(x, y);
    return cell != Raster.NONE && free.get(cell);
  }

  /** The raster that holds this one, and as much of a box as the limit allows. */
  private Raster grownTo(Box seen) {
    double most = MOST_SIDE * raster.resolution();
    Box own =
        isEmpty()
            ? Box.around(
                new Point(seen.minX() + seen.width() / 2, seen.minY() + seen.height() / 2), 0)
            : raster.bounds();
    double spareX = Math.max(0, most - own.width()) / 2;
    double spareY = Math.max(0, most - own.height()) / 2;
    Box allowed =
        new Box(own.minX() - spareX, own.minY() - spareY, own.maxX() + spareX, own.maxY() + spareY);
    Box added = seen.intersection(allowed);
    return Raster.covering(added.isEmpty() ? own : own.union(added), raster.resolution());
  }
}

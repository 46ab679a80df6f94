package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A grid that keeps, for each cell, whether its floor was seen, at which heights something stands
 * or hangs there, and what the sonars heard. An obstacle also keeps the mean place of its hits, so
 * a gap is measured to about a centimetre. The grid grows by tiles, up to a memory limit.
 */
@API(status = INTERNAL)
public final class HeightMap {
  /** The bytes of one tile, which is 64 cells square. */
  public static final int TILE_BYTES = HeightTile.SIZE;

  /** What only a sonar heard is forgotten in about three minutes, a step in so many seconds. */
  private static final double FADE_SECONDS = 4;

  /** What was met below this height, in metres, leaves no room under it. */
  private static final double STANDS_BELOW = 0.2;

  private static final double CRAWL_HEIGHT = 0.22;

  /** Sway may put a hit on an edge that a crawl fits under as low as this. */
  private static final double HANGS_FROM = 0.16;

  /** Takes the obstacles near a point. */
  public interface ObstacleSink {
    void add(double x, double y, Ground ground);
  }

  /** The heights between which something was met, in metres. */
  public record Span(double bottom, double top) {}

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;
  private final double resolution;
  private final boolean nearBody;

  /** One for each source of rays, since each keeps its own pace. */
  private final List<LaserModel> lasers = new ArrayList<>();

  private final SonarModel sonar;
  private double faded = Double.NaN;

  private HeightMap(double resolution, long bytes, boolean nearBody) {
    this.resolution = resolution;
    tiles =
        new Tiles<>(resolution, bytes / TILE_BYTES) {
          @Override
          HeightTile make(int x, int y) {
            return new HeightTile(x, y);
          }
        };
    occupied = new OccupiedCells<>(tiles);
    this.nearBody = nearBody;
    sonar = new SonarModel(tiles, resolution, nearBody);
  }

  /**
   * A map of the few metres around the body, which tells walkers from what has always been there.
   */
  public static HeightMap nearBody(double resolution, long bytes) {
    return new HeightMap(resolution, bytes, true);
  }

  /** A map for routes, as far as the laser reaches. It leaves out the rays marked as walkers. */
  public static HeightMap forRoutes(double resolution, long bytes) {
    return new HeightMap(resolution, bytes, false);
  }

  /** Takes what was sensed from a pose. */
  public void observe(Pose pose, Observation seen) {
    if (seen.sonarFailed()) {
      sonar.forget();
      tiles.forEachOccupied(false, (tile, index) -> tile.echoes.forget(index));
    } else if (!(seen.time() - faded < FADE_SECONDS) && !seen.sonarsVouch()) {
      faded = seen.time();
      tiles.forEachOccupied(false, (tile, index) -> tile.echoes.fade(index, 1));
    }
    for (int source = 0; source < seen.sweeps().size(); source++) {
      if (seen.sweeps().get(source).size() > 0) {
        laser(source).add(seen.time(), pose, seen.sweeps().get(source));
      }
    }
    sonar.add(pose, seen);
  }

  private LaserModel laser(int source) {
    while (lasers.size() <= source) {
      lasers.add(new LaserModel(tiles, resolution, nearBody));
    }
    return lasers.get(source);
  }

  /** Marks all the space that a sweep went through. An observation marks only a part each time. */
  void traceAll(Pose pose, Rays rays) {
    laser(0).traceAll(pose, rays);
  }

  /** Takes over the obstacles that another map holds around a body, whose pose is given in both. */
  void adopt(Pose pose, HeightMap other, Pose poseInOther) {
    Pose otherInThis = pose.compose(Pose.ORIGIN.relativeTo(poseInOther));
    Frame frame = new Frame(otherInThis);
    OccupiedCells<HeightTile> source =
        other.occupiedAround(poseInOther.x(), poseInOther.y(), LaserModel.NEAR_BODY);
    while (source.next()) {
      double x = frame.outerX(source.x(), source.y());
      double y = frame.outerY(source.x(), source.y());
      HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
      tile.place(indexAt(x, y), x / resolution, y / resolution, true);
      tile.copy(indexAt(x, y), source.tile(), source.index(), otherInThis.theta());
    }
  }

  /** Marks the floor under a body as walkable. */
  public void tread(Point centre, double radius) {
    for (int row = tiles.cell(centre.y() - radius); row <= tiles.cell(centre.y() + radius); row++) {
      double across = Math.max(0, Math.abs((row + 0.5) * resolution - centre.y()) - resolution / 2);
      double half = Math.sqrt(Math.max(0, radius * radius - across * across));
      for (int column = tiles.cell(centre.x() - half);
          column <= tiles.cell(centre.x() + half);
          column++) {
        tiles.obtain(column, row).tread(Tiles.index(column, row));
      }
    }
  }

  public Ground at(double x, double y) {
    HeightTile tile = tileAt(x, y);
    return tile == null ? Ground.UNKNOWN : ground(tile, indexAt(x, y));
  }

  /** The span of what stands or hangs at a point, or null if the laser met nothing there. */
  public @Nullable Span span(double x, double y) {
    HeightTile tile = tileAt(x, y);
    int index = indexAt(x, y);
    return tile == null || !tile.solids.holds(index)
        ? null
        : new Span(tile.solids.bottom(index), tile.solids.top(index));
  }

  /**
   * Whether a sensor has looked at a point low enough to find a seat there, or the body stood on
   * it.
   */
  public boolean looked(Point point) {
    HeightTile tile = tileAt(point.x(), point.y());
    return tile != null && tile.looked(indexAt(point.x(), point.y()));
  }

  /** Whether something at a point reaches up to a level head laser. */
  public boolean tall(double x, double y) {
    HeightTile tile = tileAt(x, y);
    return tile != null && tile.solids.tall(indexAt(x, y));
  }

  /** Whether a thing here was met again after a ray went over it, as no passing leg is. */
  public boolean furniture(double x, double y) {
    HeightTile tile = tileAt(x, y);
    return tile != null && tile.solids.furniture(indexAt(x, y));
  }

  /**
   * Gives the surfaces near a point that hang free: rays went under them, and nothing beside them
   * stands.
   */
  public void overhangsNear(Point centre, double reach, PointSink out) {
    OccupiedCells<HeightTile> cells = occupiedAround(centre.x(), centre.y(), reach);
    while (cells.next()) {
      HeightTile tile = cells.tile();
      int index = cells.index();
      if (tile.solids.holds(index)
          && tile.solids.bottom(index) >= HANGS_FROM
          && tile.free.passedBelow(index, tile.solids.bottom(index))
          && !standsBeside(cells.x(), cells.y())) {
        out.add(cells.x(), cells.y());
      }
    }
  }

  /** Whether a ray has gone through a cell as low as a crawl does. */
  public boolean passedLow(double x, double y) {
    HeightTile tile = tileAt(x, y);
    return tile != null && tile.free.passedBelow(indexAt(x, y), CRAWL_HEIGHT);
  }

  private boolean standsBeside(double x, double y) {
    for (int row = -1; row <= 1; row++) {
      for (int column = -1; column <= 1; column++) {
        Span span = span(x + column * resolution, y + row * resolution);
        if (span != null && span.bottom < HANGS_FROM / 2) {
          return true;
        }
      }
    }
    return false;
  }

  public void obstaclesNear(Point centre, double reach, ObstacleSink out) {
    // One of its own, since whoever takes the obstacles may ask this map for more.
    OccupiedCells<HeightTile> cells = new OccupiedCells<>(tiles);
    cells.around(centre.x(), centre.y(), reach);
    while (cells.next()) {
      out.add(cells.x(), cells.y(), cells.tile().obstacle(cells.index()));
    }
  }

  /** The obstacles near a point, in a cursor that the next call takes over. */
  OccupiedCells<HeightTile> occupiedAround(double x, double y, double reach) {
    occupied.around(x, y, reach);
    return occupied;
  }

  /**
   * Gives the surface in every cell that cannot be walked, or in those seen since {@link #doubt}.
   */
  public void surfaces(boolean confirmedOnly, PointSink out) {
    tiles.surfaces(confirmedOnly, out);
  }

  /** Gives all surfaces, and those that were only seen from afar apart from the rest. */
  void sortSurfaces(PointSink sure, PointSink glimpsed) {
    tiles.forEachOccupied(
        false,
        (tile, index) ->
            (tile.solids.unsure(index) ? glimpsed : sure)
                .add(tile.surfaceX(index) * resolution, tile.surfaceY(index) * resolution));
  }

  /** The distance from a point to the nearest of those surfaces, up to {@code reach}. */
  public double clearance(Point point, double reach, boolean confirmedOnly) {
    return tiles.clearance(point, reach, confirmedOnly);
  }

  /**
   * Counts obstacles as unconfirmed until they are seen again. A drop stays: it does not walk away,
   * and from nearby it cannot be seen.
   */
  public void doubt() {
    tiles.doubt();
    tiles.forEachOccupied(
        false,
        (tile, index) -> {
          if (tile.floor.missing(index)) {
            tile.confirm(index);
          }
        });
  }

  /** Forgets what level scans can draw again, and keeps the floor, drops and low things. */
  void forgetTall() {
    forgetFreeSpace();
    tiles.forEachOccupied(
        false,
        (tile, index) -> {
          if (tile.solids.tall(index)) {
            tile.solids.vacate(index);
          }
        });
  }

  /** Forgets where rays have gone through. */
  public void forgetFreeSpace() {
    for (HeightTile tile : tiles) {
      tile.free.clear();
    }
  }

  public void clear() {
    tiles.clear();
    sonar.forget();
  }

  /** Whether it has had to forget anything to keep within its memory. */
  public boolean forgot() {
    return tiles.forgot();
  }

  /** Forgets the obstacles in an area, until they are sensed again. */
  public void wipe(Predicate<Point> area) {
    sonar.settle();
    tiles.forEachOccupied(
        false,
        (tile, index) -> {
          if (area.test(
              new Point(tile.surfaceX(index) * resolution, tile.surfaceY(index) * resolution))) {
            tile.wipe(index);
          }
        });
  }

  public Box bounds() {
    return tiles.bounds();
  }

  public double resolution() {
    return resolution;
  }

  /**
   * Draws the codes of {@link Ground} onto another grid: obstacles over anything, the rest over the
   * unknown.
   */
  public void drawOnto(Raster raster, byte[] cells) {
    tiles.drawOnto(raster, cells, (tile, index) -> ground(tile, index).code());
  }

  /** The same with only {@link OccupancyGrid}'s three states. */
  public void drawOccupancyOnto(Raster raster, byte[] cells) {
    tiles.drawOnto(
        raster,
        cells,
        (tile, index) ->
            tile.occupied(index)
                ? OccupancyGrid.OCCUPIED
                : tile.ground(index) == Ground.UNKNOWN
                    ? OccupancyGrid.UNKNOWN
                    : OccupancyGrid.FREE);
  }

  /**
   * A cell at the edge of a thing was hit at only some heights, so it takes after its neighbours.
   */
  private Ground ground(HeightTile tile, int index) {
    Ground own = tile.ground(index);
    if (own != Ground.OVERHANG && own != Ground.LOW) {
      return own;
    }
    for (int around = 0; around < 9; around++) {
      int column = (tile.x << Tiles.SHIFT) + (index & Tiles.MASK) + around % 3 - 1;
      int row = (tile.y << Tiles.SHIFT) + (index >> Tiles.SHIFT) + around / 3 - 1;
      HeightTile other = tiles.find(column, row);
      int at = Tiles.index(column, row);
      if (other != null && other.solids.holds(at)) {
        boolean stands = other.solids.bottom(at) < STANDS_BELOW;
        if (other.solids.tall(at)
            && (stands || own == Ground.LOW)
            && other.ground(at) != Ground.OVERHANG) {
          return Ground.BLOCKED;
        }
        own = stands ? Ground.LOW : own;
      }
    }
    return own == Ground.LOW && tile.solids.tall(index) ? Ground.BLOCKED : own;
  }

  private @Nullable HeightTile tileAt(double x, double y) {
    return tiles.find(tiles.cell(x), tiles.cell(y));
  }

  private int indexAt(double x, double y) {
    return Tiles.index(tiles.cell(x), tiles.cell(y));
  }
}

package naonav.planners.layers;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.CellSet;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import naonav.planners.localize.Fix;
import naonav.planners.localize.Sightlines;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.Obstacles;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.mapping.Survey;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The map that the robot started with, less what has since been shown to be gone.
 *
 * <p>Black that the sensors have shown to be empty is cleared if the map may be revised. Otherwise
 * it is paint or glass, and is fenced like a keep-out. Other black is probably a wall, which the
 * sensors place better than the map does, so it binds the guard only as a last resort.
 */
@API(status = INTERNAL)
public final class PriorLayer implements Layer {
  /** Routes mind the paint within this many metres. */
  private static final double HORIZON = 10;

  /** A wall of the map may be this many metres thicker than the real one. */
  private static final double SLACK = 0.06;

  /** One scan in so many is compared with the map, if the pose is sure to so many metres. */
  private static final int SCANS_PER_LOOK = 5;

  private static final double SURE = 0.15;

  /** Farther off than this many metres, a small error of heading would clear a door's posts. */
  private static final double SIGHT = 3.5;

  /**
   * The patch that the robot stands in is opened this far: a piece of furniture, or unmapped floor.
   */
  private static final double BLACK_PATCH = 0.6;

  private static final double GREY_PATCH = 10;

  private final PriorMap given;
  private final boolean revise;
  private final double bodyRadius;
  private final LiveMap sensed;
  private final Fence paint;
  private final Sightlines sightlines = new Sightlines();

  /** The cells that have looked empty once, and those that have twice. */
  private final CellSet once = new CellSet();

  private final CellSet empty = new CellSet();

  /** The cells that are open because the robot stood among them, and those that the user wiped. */
  private final CellSet underfoot = new CellSet();

  private final CellSet wiped = new CellSet();

  private final PointCloud walls = new PointCloud();
  private @Nullable Point wallsAround;
  private PriorMap cells;
  private long scans;
  private int version;

  public PriorLayer(PriorMap given, boolean revise, double bodyRadius, LiveMap sensed) {
    this.given = given;
    this.revise = revise;
    this.bodyRadius = bodyRadius;
    this.sensed = sensed;
    cells = given;
    paint = new Fence(bodyRadius, HORIZON);
  }

  /** The map as it stands now. */
  public PriorMap cells() {
    return cells;
  }

  /** Takes one tick's pose, and its level laser scan if it has one. */
  public void follow(Fix fix, @Nullable Scan laser) {
    version += paint.follow(fix) && seesPaint() ? 1 : 0;
    if (fix.lost()) {
      return;
    }
    if (laser != null
        && fix.uncertainty() < SURE
        && scans++ % SCANS_PER_LOOK == 0
        && look(fix.pose(), laser)) {
      changed(revise);
    }
    Point here = fix.pose().position();
    int cell = given.raster().cellAt(here);
    if (cell != Raster.NONE && !cells.isFree(cell)) {
      boolean black = cells.at(here.x(), here.y()) == OccupancyGrid.OCCUPIED;
      if (black ? revise : given.unknownBlocks()) {
        openPatch(cell, black ? BLACK_PATCH : GREY_PATCH);
      }
    }
  }

  /** Whether the map shows nothing but free floor within some metres of a point. */
  public boolean isFreeAround(Point point, double metres) {
    Box box = Box.around(point, metres);
    boolean[] free = {given.raster().bounds().contains(box)};
    given
        .raster()
        .forEachCell(
            box,
            cell ->
                free[0] &=
                    given.isFree(cell) || given.raster().centre(cell).distanceTo(point) > metres);
    return free[0];
  }

  /** Whether a point is on black that may not be entered. */
  public boolean forbids(Point point) {
    return !revise && cells.at(point.x(), point.y()) == OccupancyGrid.OCCUPIED;
  }

  /** Gives the outline, within a box, of the black that is fenced like a keep-out. */
  public void paintOutline(Box box, PointSink out) {
    if (seesPaint()) {
      outline(box, true, out);
    }
  }

  /** Closes the patches that the robot seemed to stand in, because its pose was wrong. */
  public void retract() {
    if (!underfoot.isEmpty()) {
      underfoot.clear();
      changed(true);
    }
  }

  /** Frees the cells of an area that lies within a box. */
  public void wipe(Box box, Predicate<Point> area) {
    given
        .raster()
        .forEachCell(
            box,
            cell -> {
              if (!given.isFree(cell) && area.test(given.raster().centre(cell))) {
                wiped.add(cell);
              }
            });
    changed(true);
  }

  @Override
  public void addTo(Obstacles obstacles, Trust trust) {
    obstacles.share(revise && trust == Trust.PERMANENT ? cells.withoutOccupied() : cells);
    if (seesPaint() && trust != Trust.PERMANENT) {
      paint.addTo(obstacles, this::paintOutline, true);
    }
  }

  @Override
  public void addTo(Scan nearBody) {
    Pose pose = paint.pose();
    if (pose == null) {
      return;
    }
    if (seesPaint()) {
      paint.addTo(nearBody, this::paintOutline);
    }
    if (wallsAround == null || wallsAround.distanceTo(pose.position()) > Fence.STALE) {
      wallsAround = pose.position();
      walls.clear();
      outline(Box.around(wallsAround, Fence.REACH / 2 + Fence.STALE + SLACK), false, walls);
    }
    Frame robot = new Frame(pose);
    for (int i = 0; i < walls.size(); i++) {
      double ahead = robot.localX(walls.x(i), walls.y(i));
      double left = robot.localY(walls.x(i), walls.y(i));
      double range = Math.max(1e-6, Math.sqrt(ahead * ahead + left * left));
      if (range < Fence.REACH / 2) {
        // These have next to no width, so that a planner does not count a wall twice.
        nearBody.add(
            ahead / range, left / range, Math.max(bodyRadius, range + SLACK), 1e-4, Scan.End.HIT);
      }
    }
  }

  @Override
  public int version() {
    return version;
  }

  /** Compares the cells in sight with what was sensed, and tells whether more are now empty. */
  private boolean look(Pose pose, Scan laser) {
    sightlines.set(pose, laser);
    boolean[] more = {false};
    given
        .raster()
        .forEachCell(
            Box.around(pose.position(), SIGHT),
            cell -> {
              if (!cells.isFree(cell) && !empty.contains(cell) && looksEmpty(cell)) {
                more[0] |= once.contains(cell);
                (once.contains(cell) ? empty : once).add(cell);
              }
            });
    return more[0];
  }

  /**
   * A level scan passes over a cell that is known to hold something low, and says nothing of it.
   */
  private boolean looksEmpty(int cell) {
    Raster raster = given.raster();
    double x = (raster.column(cell) + 0.5) * raster.resolution();
    double y = (raster.row(cell) + 0.5) * raster.resolution();
    return given.value(cell) > Ground.BLOCKED.code()
        ? Survey.showsEmpty(sensed.heights()::at, sensed.resolution(), x, y, false)
        : sightlines.passThrough(x, y);
  }

  /** Opens the cells of the same kind that are joined to one, up to some metres from it. */
  private void openPatch(int first, double reach) {
    Raster raster = given.raster();
    Point centre = raster.centre(first);
    byte kind = given.at(centre.x(), centre.y());
    Deque<Integer> edge = new ArrayDeque<>(List.of(first));
    underfoot.add(first);
    while (!edge.isEmpty()) {
      for (int cell : raster.sides(edge.remove())) {
        Point at = raster.centre(cell);
        if (!underfoot.contains(cell)
            && given.at(at.x(), at.y()) == kind
            && at.distanceTo(centre) <= reach) {
          underfoot.add(cell);
          edge.add(cell);
        }
      }
    }
    changed(true);
  }

  private void changed(boolean cleared) {
    paint.invalidate();
    wallsAround = null;
    if (cleared) {
      CellSet open = new CellSet().addAll(underfoot).addAll(wiped);
      if (revise) {
        open.addAll(empty);
      }
      cells = given.without(open);
      version++;
    }
  }

  private boolean seesPaint() {
    return !revise && !empty.isEmpty();
  }

  /** Gives the outline of the black that is paint, or of the black that is not. */
  private void outline(Box box, boolean painted, PointSink out) {
    cells
        .withUnknownBlocking(false)
        .outline(
            box,
            (x, y) -> {
              if (painted == (seesPaint() && touchesEmpty(x, y))) {
                out.add(x, y);
              }
            });
  }

  private boolean touchesEmpty(double x, double y) {
    double half = given.raster().resolution() / 2;
    for (int corner = 0; corner < 4; corner++) {
      int cell =
          given
              .raster()
              .cellAt(x + (corner < 2 ? half : -half), y + (corner % 2 == 0 ? half : -half));
      if (cell != Raster.NONE && empty.contains(cell)) {
        return true;
      }
    }
    return false;
  }
}

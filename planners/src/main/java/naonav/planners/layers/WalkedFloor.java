package naonav.planners.layers;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Polyline;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.Obstacles;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The way that the body's centre has gone, for a robot whose sensors cannot vouch for floor from
 * afar. No wall stands there, so it need not stop to listen for one. And a route between two points
 * of that way can keep to it, and so finds the doors that it has found before.
 *
 * <p>It also holds what was heard and bumped into on earlier visits, which other routes avoid.
 */
@API(status = INTERNAL)
public final class WalkedFloor implements Layer {
  /** The most points of each kind. At their spacing that is a kilometre of way. */
  public static final int MOST = 20_000;

  /** The way has a point every so many metres, unless an older one is as near as the second. */
  private static final double SPACING = 0.05;

  private static final double BESIDE = 0.1;

  /** A point of the way lies behind the robot once it has walked on by so many metres. */
  private static final double BEHIND = 0.5;

  /** The robot is on the way within so many metres, and that must go on for so many. */
  public static final double ON_THE_WAY = 0.14;

  private static final double GOES_ON = 0.2;

  /** With no landmark to tell the pose, a point is trusted for so many metres of walking. */
  private static final double REMEMBERED = 6;

  /** A route may join the way from so many metres off, and stray from it by so many. */
  private static final double JOIN = 1;

  private static final double STRAY = 0.12;

  /** With no tags, the way may lie so far beside a door that it went through. */
  private static final double STRAY_UNTAGGED = 0.4;

  private static final double CELL = 0.05;

  /** The points follow their pins, and the nearby ones are sought, once in so many metres. */
  private static final double STALE = 0.3;

  /** A point of the way, and the metres that had been walked when it was laid. */
  private static final class Footprint {
    final @Nullable Pinned<Point> pin;
    final double laidAt;
    Point point;

    Footprint(Point point, @Nullable Pinned<Point> pin, double laidAt) {
      this.point = point;
      this.pin = pin;
      this.laidAt = laidAt;
    }
  }

  private final double bodyRoom;
  private final List<Footprint> way = new ArrayList<>();
  private final List<Footprint> nearby = new ArrayList<>();
  private List<Point> obstacles = List.of();
  private @Nullable Point last;
  private double walked;
  private double soughtAt = Double.NEGATIVE_INFINITY;
  private boolean placed;
  private boolean exact = true;

  /** The two ends of the route that is to keep to the way; empty if none is. */
  private List<Point> ends = List.of();

  private int version;

  /** Takes the metres that the body needs from its centre to anything. */
  public WalkedFloor(double bodyRoom) {
    this.bodyRoom = bodyRoom;
  }

  /** Replaces everything by what was stored. */
  public void restore(List<Point> storedWay, List<Point> storedObstacles) {
    way.clear();
    storedWay.forEach(point -> way.add(new Footprint(point, null, Double.NEGATIVE_INFINITY)));
    obstacles = List.copyOf(storedObstacles);
    last = null;
    soughtAt = Double.NEGATIVE_INFINITY;
    version++;
  }

  /**
   * Takes one tick's position, and tells whether that is new floor, which is then to be {@link #lay
   * laid}.
   *
   * @param placed whether landmarks have lately borne the position out
   */
  public boolean follow(Point robot, boolean placed) {
    this.placed = placed;
    double step = last == null ? BEHIND : last.distanceTo(robot);
    if (step >= SPACING) {
      last = robot;
      walked += step;
    }
    if (walked - soughtAt > STALE) {
      soughtAt = walked;
      nearby.clear();
      for (Footprint each : way) {
        each.point = each.pin == null ? each.point : each.pin.now();
        if (each.point.distanceTo(robot) < JOIN + STALE) {
          nearby.add(each);
        }
      }
    }
    // What is walked without listening is not laid again, or the way would creep toward the walls.
    return step >= SPACING
        && way.size() < MOST
        && !isNear(robot, placed ? ON_THE_WAY : BESIDE, false);
  }

  /** Says whether tags hold the pose, so that routes can keep close to the way. */
  public void heldByTags(boolean tags) {
    exact = tags;
  }

  /** Trusts no point of the way until it is {@link #follow followed} again. */
  public void lose() {
    nearby.clear();
    soughtAt = Double.NEGATIVE_INFINITY;
  }

  /** Counts more obstacles among those of earlier visits. */
  public void shelve(PointCloud heard) {
    obstacles = obstaclesWith(heard);
    version++;
  }

  /** Forgets the stored obstacles in an area. */
  public void wipe(Predicate<Point> area) {
    obstacles = obstacles.stream().filter(area.negate()).toList();
    version++;
  }

  /** Adds a point, which is wherever later corrections of the pose put it. */
  public void lay(Pinned<Point> pin) {
    Footprint print = new Footprint(pin.now(), pin, walked);
    way.add(print);
    nearby.add(print);
  }

  /** Whether a pose near the robot is on the way, and the way goes on ahead of it. */
  public boolean carries(Pose pose) {
    return isNear(pose.position(), ON_THE_WAY, true)
        && (isNear(pose.toOuter(new Point(GOES_ON, 0)), ON_THE_WAY, true)
            || isNear(pose.position(), ON_THE_WAY - SPACING, true));
  }

  private boolean isNear(Point point, double metres, boolean trusted) {
    for (int i = 0; i < nearby.size(); i++) {
      Footprint each = nearby.get(i);
      double age = walked - each.laidAt;
      if (age > BEHIND
          && (!trusted || placed || age < REMEMBERED)
          && each.point.distanceTo(point) < metres) {
        return true;
      }
    }
    return false;
  }

  /** Has the routes between two points keep to the way if both are near it, and says if they do. */
  public boolean lead(Point from, Point to) {
    boolean near =
        Stream.of(from, to)
                .allMatch(end -> way.stream().anyMatch(each -> each.point.distanceTo(end) < JOIN))
            && from.distanceTo(to) > JOIN;
    release();
    if (near) {
      ends = List.of(from, to);
      version++;
    }
    return near;
  }

  /** Lets routes go anywhere again. */
  public void release() {
    version += ends.isEmpty() ? 0 : 1;
    ends = List.of();
  }

  public List<Point> way() {
    return way.stream().map(each -> each.pin == null ? each.point : each.pin.now()).toList();
  }

  /** What was stored of obstacles, and some more, less all that the body has since gone through. */
  public List<Point> obstaclesWith(PointCloud more) {
    Map<Long, Point> cells = new LinkedHashMap<>();
    more.forEach((x, y) -> cells.putIfAbsent(cell(x, y), new Point(x, y)));
    obstacles.forEach(point -> cells.putIfAbsent(cell(point.x(), point.y()), point));
    int reach = (int) Math.ceil((bodyRoom + SPACING) / CELL);
    for (Footprint each : way) {
      for (int row = -reach; row <= reach; row++) {
        for (int column = -reach; column <= reach; column++) {
          if (row * row + column * column <= reach * reach) {
            cells.remove(cell(each.point.x() + column * CELL, each.point.y() + row * CELL));
          }
        }
      }
    }
    return cells.values().stream().limit(MOST).toList();
  }

  private static long cell(double x, double y) {
    return ((long) Math.floor(x / CELL) << 32) + (long) Math.floor(y / CELL);
  }

  @Override
  public void addTo(Obstacles out, Trust trust) {
    if (trust == Trust.PERMANENT) {
      return;
    }
    if (!ends.isEmpty()) {
      fenceTheWay(out);
    } else if (trust == Trust.ALL) {
      obstacles.forEach(point -> out.add(point.x(), point.y()));
    }
  }

  /** Gives the edge of a band along the way, and from each end of the route to it. */
  private void fenceTheWay(PointSink out) {
    List<Point> spine = new ArrayList<>(way());
    for (Point end : ends) {
      Point nearest = Collections.min(spine, Comparator.comparingDouble(end::distanceTo));
      spine.addAll(Polyline.subdivide(List.of(end, nearest), SPACING));
    }
    double half = bodyRoom + (exact ? STRAY : STRAY_UNTAGGED);
    Box box = Box.EMPTY;
    for (Point point : spine) {
      box = box.union(Box.around(point, half + 2 * CELL));
    }
    Raster raster = Raster.covering(box, CELL);
    BitSet band = new BitSet();
    for (Point point : spine) {
      raster.forEachCell(
          Box.around(point, half),
          cell -> band.set(cell, band.get(cell) || raster.centre(cell).distanceTo(point) < half));
    }
    BitSet edge = new BitSet();
    band.stream().forEach(cell -> Arrays.stream(raster.sides(cell)).forEach(edge::set));
    edge.andNot(band);
    edge.stream().mapToObj(raster::centre).forEach(point -> out.add(point.x(), point.y()));
  }

  @Override
  public Box bounds() {
    Box box = Box.EMPTY;
    for (Footprint each : way) {
      box = box.union(Box.around(each.point, 1));
    }
    return box;
  }

  @Override
  public void paint(Raster raster, byte[] cells) {
    for (Point point : obstacles) {
      int cell = raster.cellAt(point);
      if (cell != Raster.NONE) {
        cells[cell] = Ground.BLOCKED.code();
      }
    }
    for (Footprint each : way) {
      raster.forEachCell(
          Box.around(each.point, bodyRoom),
          cell -> {
            if (cells[cell] <= Ground.CLEAR.code()
                && raster.centre(cell).distanceTo(each.point) < bodyRoom) {
              cells[cell] = Ground.WALKABLE.code();
            }
          });
    }
  }

  @Override
  public int version() {
    return version;
  }
}

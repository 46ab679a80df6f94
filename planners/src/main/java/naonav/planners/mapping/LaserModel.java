package naonav.planners.mapping;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Rounding;

/**
 * What one sweep of rays says about the cells of a {@link HeightMap}.
 *
 * <p>A ray that grazes a wall crosses the wall's own cells, so tracing it would wear holes. Rays
 * therefore only note the heights at which cells are free, and an obstacle counts as missed when
 * all the rays around its surface go well beyond it, at a height where it was solid.
 */
final class LaserModel {
  /** How far from the body its own map reaches, in metres. */
  static final double NEAR_BODY = 3.4;

  /** Within this many metres a ray's height is good enough to find a seat or clear one. */
  static final double NEAR = 1.8;

  /** No laser that a NAO can carry reaches farther. */
  private static final double FARTHEST = 8;

  /** The robot is 0.574 m tall. What is surely above this is no obstacle. */
  private static final double HEADROOM = 0.6;

  /** A ray lower than this has looked at a cell: it would have met a seat. */
  private static final double LOOKED_BELOW = 0.42;

  /** Neighbouring hits are averaged over at most this many rays and metres. */
  private static final int GROUP_RAYS = 6;

  private static final double GROUP_WIDTH = 0.03;

  /** A ray has to pass this close to a surface's place, in metres, for it to count as missed. */
  private static final double SURFACE_WIDTH = 0.015;

  /** How far a surface that was seen from afar may be misplaced, in metres. */
  private static final double SMEAR = 0.15;

  /** No ray meets the floor nearer than about this many metres. */
  private static final double BLIND = 1.15;

  /** Every so many rays are traced each time: closely around the body, and in turn for routes. */
  private static final int NEAR_STRIDE = 5;

  private static final int FAR_STRIDE = 13;

  /** Far obstacles are weighed against the rays once in so many seconds. */
  private static final double FAR_REVIEW = 0.35;

  /** A ray is followed below the floor for at most this many metres. */
  private static final double LONGEST_RUN = 1;

  private static final int FRACTION_BITS = 40;

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;
  private final double resolution;
  private final boolean nearBody;

  private int sweeps;
  private int beat;
  private final Walkers walkers;
  private double reviewed;
  private double reviewedFar = Double.NEGATIVE_INFINITY;

  LaserModel(Tiles<HeightTile> tiles, double resolution, boolean nearBody) {
    this.tiles = tiles;
    this.resolution = resolution;
    this.nearBody = nearBody;
    walkers = new Walkers(tiles);
    occupied = new OccupiedCells<>(tiles);
  }

  void add(double time, Pose pose, Rays rays) {
    Frame frame = new Frame(pose);
    beat = LaneCells.beat(time);
    if (nearBody) {
      walkers.mark(time, frame, rays);
    }
    sweeps++;
    int since = (int) Math.max(1, Math.min(4, Math.round(10 * (time - reviewed))));
    if (Math.abs(time - reviewedFar) > FAR_REVIEW) {
      reviewedFar = time;
      reviewed = time;
      review(frame, pose.theta(), rays, nearBody ? NEAR_BODY : FARTHEST, since);
    } else if (time - reviewed > FAR_REVIEW / 2) {
      reviewed = time;
      review(frame, pose.theta(), rays, NEAR, since);
    }
    for (int ray = 0; ray < rays.size(); ) {
      ray +=
          rays.end(ray) == Rays.End.SOLID ? addHit(frame, rays, ray) : addFloor(frame, rays, ray);
    }
    int stride = nearBody ? NEAR_STRIDE : FAR_STRIDE;
    for (int ray = sweeps % stride; ray < rays.size(); ray += stride) {
      trace(frame, rays, ray);
    }
  }

  void traceAll(Pose pose, Rays rays) {
    Frame frame = new Frame(pose);
    for (int ray = 0; ray < rays.size(); ray++) {
      trace(frame, rays, ray);
    }
  }

  /** Weighs every obstacle within a range against the rays that pass it. */
  private void review(Frame body, double heading, Rays rays, double within, int since) {
    RangeTable table = rays.table();
    double originX = body.outerX(rays.originX(), rays.originY());
    double originY = body.outerY(rays.originX(), rays.originY());
    Frame frame = new Frame(originX, originY, Angles.wrap(heading));
    double leastCosine = table.leastCosine();
    occupied.around(originX, originY, within);
    while (occupied.next()) {
      double x = frame.localX(occupied.x(), occupied.y());
      double y = frame.localY(occupied.x(), occupied.y());
      double range = Math.sqrt(x * x + y * y);
      if (range <= within && !(x < leastCosine * range)) {
        double bearing = Angles.fastAtan2(y, x);
        if (table.passes(bearing, SURFACE_WIDTH / range, range + noise(range))) {
          passBy(occupied.tile(), occupied.index(), rays, bearing, range, since);
        }
      }
    }
  }

  /** Takes it that the rays along a bearing went beyond the obstacle at a range. */
  private void passBy(
      HeightTile tile, int index, Rays rays, double bearing, double range, int since) {
    double z = rays.originZ() + range * rays.table().slope(bearing);
    if (tile.solids.unsure(index)
        && tile.solids.tall(index)
        && !rays.table().passes(bearing, 0, range + SMEAR)) {
      // Seen from afar, the surface just behind it seemed to be here.
      tile.solids.vacate(index);
    } else if (tile.solids.holds(index)) {
      tile.solids.miss(
          index, z, rays.heightError(range), range, tile.lanes.holds(index, beat), since);
    }
    if (z > 0.1 && z < 0.38 && range < NEAR) {
      tile.echoes.fade(index, 12);
    }
  }

  /**
   * Adds the hits from one ray on that lie on one small patch of surface, and says how many they
   * are.
   */
  private int addHit(Frame frame, Rays rays, int first) {
    double reach = rays.reach(first);
    double most = GROUP_WIDTH + 0.004 * reach;
    double sumX = 0;
    double sumY = 0;
    int end = first;
    boolean walker = false;
    while (end < Math.min(rays.size(), first + GROUP_RAYS)
        && rays.end(end) == Rays.End.SOLID
        && Math.abs(rays.bearing(end) - rays.bearing(first)) * reach < most
        && Math.abs(rays.reach(end) - reach) < 2 * noise(reach)) {
      sumX += rays.x(end);
      sumY += rays.y(end);
      walker |= rays.walker(end++);
    }
    int count = end - first;
    double z = rays.z(first + count / 2);
    if (z - (reach < NEAR ? rays.heightError(reach) : 0) > HEADROOM
        || (nearBody && reach > NEAR_BODY)) {
      return count;
    }
    double x = frame.outerX(sumX / count, sumY / count);
    double y = frame.outerY(sumX / count, sumY / count);

    int column = tiles.cell(x);
    int row = tiles.cell(y);
    HeightTile tile = tiles.obtain(column, row);
    int index = Tiles.index(column, row);
    if (walker) {
      if (!nearBody) {
        tile.lanes.visit(index, beat);
      }
      return count;
    }
    if (reach >= NEAR
        && !tile.solids.holds(index)
        && behindWall(frame, sumX / count, sumY / count, reach)) {
      return count;
    }
    tile.place(index, x / resolution, y / resolution, !tile.solids.holds(index));
    tile.solids.hit(index, Math.min(z, HEADROOM - 0.01), reach < NEAR);
    return count;
  }

  /** Whether a wall is known just short of a far hit, which is then that wall's noise. */
  private boolean behindWall(Frame frame, double localX, double localY, double reach) {
    for (int cells = 1; cells <= 2; cells++) {
      double share = 1 - cells * resolution / reach;
      int column = tiles.cell(frame.outerX(share * localX, share * localY));
      int row = tiles.cell(frame.outerY(share * localX, share * localY));
      HeightTile tile = tiles.find(column, row);
      if (tile != null && tile.solids.wall(Tiles.index(column, row))) {
        tile.confirm(Tiles.index(column, row));
        return true;
      }
    }
    return false;
  }

  /** Adds what a ray says of the floor, and says how many rays that stands for. */
  private int addFloor(Frame frame, Rays rays, int ray) {
    Rays.End end = rays.end(ray);
    if (end == Rays.End.OPEN) {
      return 1;
    }
    double x = frame.outerX(rays.x(ray), rays.y(ray));
    double y = frame.outerY(rays.x(ray), rays.y(ray));
    double step = resolution / rays.reach(ray);
    double backX = (frame.outerX(rays.originX(), rays.originY()) - x) * step;
    double backY = (frame.outerY(rays.originX(), rays.originY()) - y) * step;
    int sign = end == Rays.End.FLOOR ? 1 : end == Rays.End.NO_FLOOR ? -1 : 0;
    // One sweep draws a line across the floor, so it also speaks for the cells to either side.
    addFloor(x + backX, y + backY, sign);
    addFloor(x - backX, y - backY, sign);
    // There is no floor wherever the ray was below it. Only this shows the far part of a drop.
    for (int cells = 1; cells * resolution < Math.min(LONGEST_RUN, rays.runsOn(ray)); cells++) {
      addFloor(x - cells * backX, y - cells * backY, sign - 1);
    }
    HeightTile tile = addFloor(x, y, end == Rays.End.FLOOR ? 3 : sign - 1);
    int index = Tiles.index(tiles.cell(x), tiles.cell(y));
    if (end == Rays.End.FLOOR) {
      tile.solids.seeFloor(index);
    } else if (rays.reach(ray) < BLIND && tile.floor.missing(index)) {
      // The edge may lie anywhere between here and the last floor that was seen.
      for (int cells = 1;
          cells * step < 1 && !floorSeen(x + cells * backX, y + cells * backY);
          cells++) {
        addFloor(x + cells * backX, y + cells * backY, FloorCells.DROP);
      }
    }
    int count = 1;
    while (ray + count < rays.size()
        && rays.end(ray + count) == end
        && Math.abs(rays.x(ray + count) - rays.x(ray)) + Math.abs(rays.y(ray + count) - rays.y(ray))
            < resolution) {
      count++;
    }
    return count;
  }

  private boolean floorSeen(double x, double y) {
    int column = tiles.cell(x);
    int row = tiles.cell(y);
    return tiles.obtain(column, row).floor.seen(Tiles.index(column, row));
  }

  private HeightTile addFloor(double x, double y, int evidence) {
    int column = tiles.cell(x);
    int row = tiles.cell(y);
    HeightTile tile = tiles.obtain(column, row);
    int index = Tiles.index(column, row);
    if (evidence < 0 && !tile.solids.holds(index)) {
      tile.place(index, x / resolution, y / resolution, !tile.occupied(index));
    }
    tile.floor.add(index, evidence);
    return tile;
  }

  /** Notes the heights at which a ray went through the cells on its way. */
  private void trace(Frame frame, Rays rays, int ray) {
    double reach = rays.reach(ray);
    double length =
        Math.min(!nearBody ? reach : sweeps % 3 == 0 ? NEAR_BODY : NEAR, reach - noise(reach));
    double x = frame.outerX(rays.originX(), rays.originY()) / resolution;
    double y = frame.outerY(rays.originX(), rays.originY()) / resolution;
    double stepX = (frame.outerX(rays.x(ray), rays.y(ray)) / resolution - x) / reach * resolution;
    double stepY = (frame.outerY(rays.x(ray), rays.y(ray)) / resolution - y) / reach * resolution;
    double stepZ = rays.slope(ray) * resolution;
    double steps = length / resolution;
    if (!(steps >= 0)) {
      return;
    }
    // From the far end back to the origin, in fixed point, since this is mapping's innermost loop.
    int originColumn = Rounding.floor(x);
    int originRow = Rounding.floor(y);
    long atX = fixed(x - originColumn + steps * stepX);
    long atY = fixed(y - originRow + steps * stepY);
    long atZ = fixed((rays.originZ() + steps * stepZ) * FreeCells.BANDS_PER_METRE);
    long backX = fixed(stepX);
    long backY = fixed(stepY);
    long backZ = fixed(stepZ * FreeCells.BANDS_PER_METRE);
    long lookedBelow =
        rays.lowest(ray) ? Long.MAX_VALUE : fixed(LOOKED_BELOW * FreeCells.BANDS_PER_METRE);
    int left = (int) steps;
    while (left >= 0) {
      HeightTile tile =
          tiles.obtain(
              originColumn + (int) (atX >> FRACTION_BITS),
              originRow + (int) (atY >> FRACTION_BITS));
      int columnInTile = originColumn - (tile.x << Tiles.SHIFT);
      int rowInTile = originRow - (tile.y << Tiles.SHIFT);
      for (; left >= 0; left--, atX -= backX, atY -= backY, atZ -= backZ) {
        int column = columnInTile + (int) (atX >> FRACTION_BITS);
        int row = rowInTile + (int) (atY >> FRACTION_BITS);
        if (((column | row) & ~Tiles.MASK) != 0) {
          break;
        }
        int marks = FreeCells.bit((int) (atZ >> FRACTION_BITS));
        tile.free.pass(
            (row << Tiles.SHIFT) | column, atZ < lookedBelow ? marks | FreeCells.LOOKED : marks);
      }
    }
  }

  /** What a range may be off by, in metres. */
  static double noise(double range) {
    return 0.015 + 0.005 * range;
  }

  private static long fixed(double value) {
    return (long) (value * (1L << FRACTION_BITS));
  }
}

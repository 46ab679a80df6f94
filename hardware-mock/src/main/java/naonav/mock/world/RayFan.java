package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Casts a fan of evenly spaced rays in three dimensions, from a scanner that may move while it
 * sweeps. They meet upright faces, tops, undersides and the floor. Each piece is tested only
 * against the rays between its two edges, as a renderer fills a depth buffer.
 */
public final class RayFan {
  private static final double USUAL_DROP_DEPTH = 0.17;

  private final double reach;
  private final double dropDepth;
  private final BearingIndex index;

  // Per ray: its direction in the scanner's plane.
  private final double[] cos;
  private final double[] sin;

  // Per ray: where it starts, with x and y counted from the eye, and its unit direction.
  private final double[] startX;
  private final double[] startY;
  private final double[] startZ;
  private final double[] dirX;
  private final double[] dirY;
  private final double[] dirZ;
  private final double[] depth;

  /** The scanner halfway through its sweep. */
  private Vector3d eye = new Vector3d(0, 0, 0);

  /** No ray starts farther from the eye than this. */
  private double wander;

  private boolean anyUp;
  private boolean anyDown;

  /** Rays at {@code first}, {@code first + spacing} and so on. */
  public RayFan(int rays, double first, double spacing, double reach) {
    this(rays, first, spacing, reach, USUAL_DROP_DEPTH);
  }

  /** The same, where a drop ends {@code dropDepth} below the floor. */
  public RayFan(int rays, double first, double spacing, double reach, double dropDepth) {
    this.reach = reach;
    this.dropDepth = dropDepth;
    index = new BearingIndex(rays);
    cos = IntStream.range(0, rays).mapToDouble(ray -> Math.cos(first + ray * spacing)).toArray();
    sin = IntStream.range(0, rays).mapToDouble(ray -> Math.sin(first + ray * spacing)).toArray();
    startX = new double[rays];
    startY = new double[rays];
    startZ = new double[rays];
    dirX = new double[rays];
    dirY = new double[rays];
    dirZ = new double[rays];
    depth = new double[rays];
  }

  /**
   * Fills {@code ranges} with each ray's length, or infinity if nothing is within reach.
   *
   * @param down the plane's pitch
   */
  public void cast(
      Placement eye, double up, double down, Vicinity fixed, List<Piece> moving, double[] ranges) {
    cast(List.of(Frame3d.above(eye, up).pitched(down)), fixed, moving, ranges);
  }

  /** The same from a moving scanner, given at even intervals from its first ray to its last. */
  @API(status = INTERNAL)
  public void cast(List<Frame3d> sweep, Vicinity fixed, List<Piece> moving, double[] ranges) {
    aim(sweep);
    index.sort(dirX, dirY);
    Floor floor = new Floor(fixed.world(), eye, reach + wander, dropDepth);
    double beyond = Math.nextUp(reach);
    for (int ray = 0; ray < depth.length; ray++) {
      depth[ray] =
          startZ[ray] + reach * dirZ[ray] > 0 || dirZ[ray] >= 0
              ? beyond
              : Math.min(
                  beyond,
                  floor.range(
                      eye.x() + startX[ray],
                      eye.y() + startY[ray],
                      startZ[ray],
                      dirX[ray],
                      dirY[ray],
                      dirZ[ray]));
    }
    fixed.centreOn(eye.x(), eye.y());
    for (int i = 0; i < fixed.size() && fixed.noNearerThan(i) - wander <= reach; i++) {
      draw(fixed.piece(i), fixed.noNearerThan(i));
    }
    for (Piece piece : moving) {
      draw(piece, piece.distanceTo(eye.x(), eye.y()));
    }
    fixed.world().slabs().forEach(this::drawLids);
    for (int ray = 0; ray < depth.length; ray++) {
      double range = depth[ray];
      boolean lost =
          range > reach
              || floor.swallows(
                  eye.x() + startX[ray] + range * dirX[ray],
                  eye.y() + startY[ray] + range * dirY[ray],
                  startZ[ray] + range * dirZ[ray]);
      ranges[ray] = lost ? Double.POSITIVE_INFINITY : range;
    }
  }

  private void aim(List<Frame3d> sweep) {
    eye = sweep.get(sweep.size() / 2).origin();
    wander = 0;
    for (Frame3d frame : sweep) {
      wander = Math.max(wander, frame.origin().plus(-1, eye).length());
    }
    anyUp = false;
    anyDown = false;
    int parts = Math.max(1, sweep.size() - 1);
    double perRay = (double) parts / Math.max(1, depth.length - 1);
    int ray = 0;
    for (int part = 0; part < parts; part++) {
      Frame3d from = sweep.get(part);
      Frame3d to = sweep.get(Math.min(part + 1, sweep.size() - 1));
      Vector3d start =
          new Vector3d(from.origin().x() - eye.x(), from.origin().y() - eye.y(), from.origin().z());
      Vector3d shift = to.origin().plus(-1, from.origin());
      Vector3d ahead = from.ahead();
      Vector3d left = from.left();
      Vector3d aheadChange = to.ahead().plus(-1, ahead);
      Vector3d leftChange = to.left().plus(-1, left);
      for (int end = (part + 1) * (depth.length - 1) / parts; ray <= end; ray++) {
        double share = ray * perRay - part;
        double x =
            cos[ray] * (ahead.x() + share * aheadChange.x())
                + sin[ray] * (left.x() + share * leftChange.x());
        double y =
            cos[ray] * (ahead.y() + share * aheadChange.y())
                + sin[ray] * (left.y() + share * leftChange.y());
        double z =
            cos[ray] * (ahead.z() + share * aheadChange.z())
                + sin[ray] * (left.z() + share * leftChange.z());
        // One Newton step for 1 / length, which is within 1 % of 1 already.
        double unit = 1.5 - 0.5 * (x * x + y * y + z * z);
        dirX[ray] = x * unit;
        dirY[ray] = y * unit;
        dirZ[ray] = z * unit;
        startX[ray] = start.x() + share * shift.x();
        startY[ray] = start.y() + share * shift.y();
        startZ[ray] = start.z() + share * shift.z();
        anyUp |= z > 0;
        anyDown |= z < 0;
      }
    }
  }

  /** Draws a piece that is no nearer to the eye than {@code nearest}. */
  private void draw(Piece piece, double nearest) {
    if ((!anyUp && piece.bottom() > eye.z() + wander)
        || (!anyDown && piece.top() < eye.z() - wander)) {
      return;
    }
    if (piece.isCylinder()) {
      drawCylinder(piece, nearest - wander);
    } else {
      drawSheet(piece, nearest - wander);
    }
  }

  private void drawSheet(Piece sheet, double nearest) {
    double ax = sheet.x1() - eye.x();
    double ay = sheet.y1() - eye.y();
    double bx = sheet.x2() - eye.x();
    double by = sheet.y2() - eye.y();
    double cross = ax * by - ay * bx;
    if (sheet.oneSided() && cross > wander * (Math.abs(bx - ax) + Math.abs(by - ay))) {
      return;
    }
    double margin = nearest > 0 ? wander / nearest + 1e-9 : Double.POSITIVE_INFINITY;
    if (cross > 0) {
      index.select(ax, ay, bx, by, margin);
    } else {
      index.select(bx, by, ax, ay, margin);
    }
    for (int i = index.first(); i < index.end(); i++) {
      int ray = index.ray(i);
      if (depth[ray] <= nearest) {
        continue;
      }
      double sideA = (ax - startX[ray]) * dirY[ray] - (ay - startY[ray]) * dirX[ray];
      double sideB = (bx - startX[ray]) * dirY[ray] - (by - startY[ray]) * dirX[ray];
      if (sideA * sideB <= 0) {
        double range =
            (cross + startX[ray] * (ay - by) + startY[ray] * (bx - ax)) / (sideA - sideB);
        if (range >= 0 && range < depth[ray] && spans(sheet, ray, range)) {
          depth[ray] = range;
        }
      }
    }
  }

  private void drawCylinder(Piece cylinder, double nearest) {
    double centreX = cylinder.x1() - eye.x();
    double centreY = cylinder.y1() - eye.y();
    index.selectCircle(centreX, centreY, cylinder.radius() + wander);
    for (int i = index.first(); i < index.end(); i++) {
      int ray = index.ray(i);
      if (depth[ray] <= nearest) {
        continue;
      }
      double toX = centreX - startX[ray];
      double toY = centreY - startY[ray];
      double flat = dirX[ray] * dirX[ray] + dirY[ray] * dirY[ray];
      double across = toX * dirY[ray] - toY * dirX[ray];
      double inside = cylinder.radius() * cylinder.radius() * flat - across * across;
      if (inside < 0) {
        continue;
      }
      double along = toX * dirX[ray] + toY * dirY[ray];
      double halfChord = Math.sqrt(inside);
      double range = (along - halfChord) / flat;
      if (range < 0 || !spans(cylinder, ray, range)) {
        range = lid(cylinder.bottom(), cylinder.top(), ray);
        range = Math.abs(range * flat - along) <= halfChord ? range : -1;
      }
      if (range >= 0 && range < depth[ray]) {
        depth[ray] = range;
      }
    }
  }

  /** Draws a polygon's top for the rays that come from above, and its underside for the rest. */
  private void drawLids(World.Slab slab) {
    double bottom = slab.prism().bottom();
    double top = slab.prism().top();
    Patch bounds = slab.bounds();
    if (!((anyDown && top < eye.z() + wander) || (anyUp && bottom > eye.z() - wander))
        || bounds.distanceTo(eye.x(), eye.y()) > reach + wander) {
      return;
    }
    double halfX = (bounds.maxX() - bounds.minX()) / 2;
    double halfY = (bounds.maxY() - bounds.minY()) / 2;
    index.selectCircle(
        bounds.minX() + halfX - eye.x(),
        bounds.minY() + halfY - eye.y(),
        Placement.length(halfX, halfY) + wander);
    for (int i = index.first(); i < index.end(); i++) {
      int ray = index.ray(i);
      double range = lid(bottom, top, ray);
      if (range >= 0
          && range < depth[ray]
          && slab.covers(
              eye.x() + startX[ray] + range * dirX[ray],
              eye.y() + startY[ray] + range * dirY[ray])) {
        depth[ray] = range;
      }
    }
  }

  /** The length at which a ray sinks to a top or rises to an underside. */
  private double lid(double bottom, double top, int ray) {
    return ((dirZ[ray] < 0 ? top : bottom) - startZ[ray]) / dirZ[ray];
  }

  /** What stands on the floor goes on down into a drop. */
  private boolean spans(Piece piece, int ray, double range) {
    return piece.spans(Math.max(0, startZ[ray] + range * dirZ[ray]));
  }
}

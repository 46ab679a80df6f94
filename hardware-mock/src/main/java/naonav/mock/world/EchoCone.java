package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A cone that finds the nearest echo inside it. Corners and cylinders echo anywhere in the cone,
 * and a flat face only while it is turned towards the axis: at a slant it is a mirror, and hides
 * what is behind it. The floor and the tops of solids are met at a glancing angle and give no echo.
 */
public final class EchoCone {
  /** The spacing of the points tried along an edge above or below the apex, in metres. */
  private static final double GRAIN = 0.01;

  private final Vector3d apex;
  private final Vector3d axis;
  private final double x;
  private final double y;
  private final double cos;
  private final boolean mirrors;
  private final double faceCos;

  /** The two directions along the floor in which the cone ends at the height of its apex. */
  private final List<Placement> edges;

  /** A level cone that hears a face at any slant. */
  public EchoCone(Placement apex, double height, double halfAngle) {
    this(Frame3d.above(apex, height), halfAngle, Math.PI / 2);
  }

  /** A cone that hears a face whose normal is within {@code faceAngle} of its axis. */
  @API(status = INTERNAL)
  public EchoCone(Frame3d frame, double halfAngle, double faceAngle) {
    apex = frame.origin();
    axis = frame.ahead();
    x = apex.x();
    y = apex.y();
    cos = Math.cos(halfAngle);
    mirrors = faceAngle < Math.PI / 2;
    faceCos = Math.cos(faceAngle);
    double level = Placement.length(axis.x(), axis.y());
    double spread = Math.acos(Math.min(1, cos / level));
    double heading = frame.yaw();
    edges =
        List.of(
            new Placement(0, 0, heading + spread).moved(1, 0, 0),
            new Placement(0, 0, heading - spread).moved(1, 0, 0));
  }

  /** The distance to the nearest echo, or infinity if there is none within {@code reach}. */
  public double nearest(Vicinity fixed, List<Piece> moving, double reach) {
    Search search = new Search(fixed, moving, reach);
    fixed.centreOn(x, y);
    for (int i = 0; i < fixed.size() && fixed.noNearerThan(i) < search.least; i++) {
      listen(fixed.piece(i), search);
    }
    for (Piece piece : moving) {
      listen(piece, search);
    }
    return search.least < reach ? search.least : Double.POSITIVE_INFINITY;
  }

  /** Keeps the nearest of the points, given from the apex, that sound can reach. */
  private final class Search {
    final Vicinity fixed;
    final List<Piece> moving;
    double least;

    Search(Vicinity fixed, List<Piece> moving, double reach) {
      this.fixed = fixed;
      this.moving = moving;
      least = reach;
    }

    void offer(double dx, double dy, double dz) {
      Vector3d offset = new Vector3d(dx, dy, dz);
      double distance = offset.length();
      if (distance < least
          && (!mirrors || new LineOfSight(apex, apex.plus(1, offset)).isClear(fixed, moving))) {
        least = distance;
      }
    }
  }

  private void listen(Piece piece, Search search) {
    if (piece.hiddenFrom(x, y) || isBehind(piece)) {
      return;
    }
    double gap = Math.max(piece.bottom(), Math.min(piece.top(), apex.z())) - apex.z();
    if (mirrors && !piece.isCylinder() && !facesAxis(piece)) {
      corner(piece.x1() - x, piece.y1() - y, gap, search);
      corner(piece.x2() - x, piece.y2() - y, gap, search);
    } else if (gap != 0) {
      rim(piece, gap, search);
    } else {
      side(piece, search);
    }
  }

  private boolean facesAxis(Piece sheet) {
    double normalX = sheet.y2() - sheet.y1();
    double normalY = sheet.x1() - sheet.x2();
    double away = Math.signum((sheet.x1() - x) * normalX + (sheet.y1() - y) * normalY);
    return away * (normalX * axis.x() + normalY * axis.y())
        >= faceCos * Placement.length(normalX, normalY);
  }

  private void corner(double dx, double dy, double gap, Search search) {
    if (within(dx, dy, gap) < search.least) {
      search.offer(dx, dy, gap);
    }
  }

  private void side(Piece piece, Search search) {
    double along = piece.along(x, y);
    double dx = piece.x1() + along * (piece.x2() - piece.x1()) - x;
    double dy = piece.y1() + along * (piece.y2() - piece.y1()) - y;
    double direct = within(dx, dy, 0);
    if (direct < Double.POSITIVE_INFINITY) {
      double share = direct > piece.radius() ? 1 - piece.radius() / direct : 0;
      search.offer(share * dx, share * dy, 0);
      return;
    }
    // A piece is convex, so with its nearest point outside the cone the next best is on an edge.
    for (Placement edge : edges) {
      double hit = piece.hit(x, y, edge.x(), edge.y());
      if (hit < search.least) {
        search.offer(hit * edge.x(), hit * edge.y(), 0);
      }
    }
  }

  private boolean isBehind(Piece piece) {
    return (piece.x1() - x) * axis.x() + (piece.y1() - y) * axis.y() < -piece.radius()
        && (piece.x2() - x) * axis.x() + (piece.y2() - y) * axis.y() < 0;
  }

  /** A piece wholly above or below the apex enters the cone first with its nearer rim. */
  private void rim(Piece piece, double gap, Search search) {
    double reach = search.least;
    double side = Placement.length(piece.x2() - piece.x1(), piece.y2() - piece.y1());
    double length = piece.isCylinder() ? 2 * Math.PI * piece.radius() : side;
    double middle =
        piece.isCylinder()
            ? piece.radius() * Math.atan2(y - piece.y1(), x - piece.x1())
            : piece.along(x, y) * side;
    double half = piece.isCylinder() ? Math.min(length / 4, 2 * reach) : reach;
    double from = piece.isCylinder() ? middle - half : Math.max(0, middle - half);
    double to = piece.isCylinder() ? middle + half : Math.min(length, middle + half);
    int points = (int) Math.ceil((to - from) / GRAIN);
    double least = reach;
    double nearestX = 0;
    double nearestY = 0;
    for (int i = 0; i <= points && points > 0; i++) {
      double share = (from + (to - from) * i / points) / length;
      double dx =
          piece.isCylinder()
              ? piece.radius() * Math.cos(2 * Math.PI * share)
              : share * (piece.x2() - piece.x1());
      double dy =
          piece.isCylinder()
              ? piece.radius() * Math.sin(2 * Math.PI * share)
              : share * (piece.y2() - piece.y1());
      double distance = within(piece.x1() + dx - x, piece.y1() + dy - y, gap);
      if (distance < least) {
        least = distance;
        nearestX = piece.x1() + dx - x;
        nearestY = piece.y1() + dy - y;
      }
    }
    if (least < reach) {
      search.offer(nearestX, nearestY, gap);
    }
  }

  /** The distance to a point, given from the apex, if it is inside the cone, or else infinity. */
  private double within(double dx, double dy, double gap) {
    double distance = Math.sqrt(dx * dx + dy * dy + gap * gap);
    return dx * axis.x() + dy * axis.y() + gap * axis.z() >= distance * cos
        ? distance
        : Double.POSITIVE_INFINITY;
  }
}

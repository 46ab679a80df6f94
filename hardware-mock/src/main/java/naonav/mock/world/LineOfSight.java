package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** The straight line between two points in space, and whether a solid stands in it. */
@API(status = INTERNAL)
public final class LineOfSight {
  /** A solid that the line meets only this near its end is what it looks at, in metres. */
  private static final double TOUCH = 1e-4;

  private final Vector3d from;
  private final double length;
  private final double dirX;
  private final double dirY;
  private final double rise;

  public LineOfSight(Vector3d from, Vector3d to) {
    this.from = from;
    length = Placement.length(to.x() - from.x(), to.y() - from.y());
    dirX = (to.x() - from.x()) / length;
    dirY = (to.y() - from.y()) / length;
    rise = (to.z() - from.z()) / length;
  }

  public boolean isClear(Vicinity fixed, List<Piece> moving) {
    fixed.centreOn(from.x(), from.y());
    for (int i = 0; i < fixed.size() && fixed.noNearerThan(i) < length; i++) {
      if (meets(fixed.piece(i))) {
        return false;
      }
    }
    if (meetsAny(moving) || (length > fixed.reach() && meetsAny(fixed.world().surface()))) {
      return false;
    }
    for (World.Slab slab : fixed.world().slabs()) {
      double at = lid(slab.prism().bottom(), slab.prism().top());
      if (at > 0 && slab.covers(from.x() + at * dirX, from.y() + at * dirY)) {
        return false;
      }
    }
    return true;
  }

  private boolean meetsAny(List<Piece> pieces) {
    for (Piece piece : pieces) {
      if (meets(piece)) {
        return true;
      }
    }
    return false;
  }

  private boolean meets(Piece piece) {
    double hit = piece.hit(from.x(), from.y(), dirX, dirY);
    if (hit < length - TOUCH && piece.spans(from.z() + rise * hit)) {
      return true;
    }
    double at = piece.isCylinder() ? lid(piece.bottom(), piece.top()) : 0;
    return at > 0 && piece.distanceTo(from.x() + at * dirX, from.y() + at * dirY) < 0;
  }

  /** How far along the floor the line sinks to a top or rises to an underside; if never, 0. */
  private double lid(double bottom, double top) {
    double at = ((rise < 0 ? top : bottom) - from.z()) / rise;
    return at > 0 && at < length - TOUCH ? at : 0;
  }
}

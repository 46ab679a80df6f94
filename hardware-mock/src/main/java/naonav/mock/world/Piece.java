package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * An upright piece of a solid's surface: a cylinder about (x1, y1) if it has a radius, or else a
 * sheet between the two points.
 *
 * @param oneSided whether the solid lies to the sheet's left, so that it is seen only from its
 *     right
 */
public record Piece(
    double x1,
    double y1,
    double x2,
    double y2,
    double radius,
    double bottom,
    double top,
    boolean oneSided) {
  public static Piece cylinder(double x, double y, double radius, double bottom, double top) {
    return new Piece(x, y, x, y, radius, bottom, top, false);
  }

  public static Piece sheet(double x1, double y1, double x2, double y2, double bottom, double top) {
    return new Piece(x1, y1, x2, y2, 0, bottom, top, false);
  }

  public boolean isCylinder() {
    return radius > 0;
  }

  public boolean spans(double height) {
    return bottom <= height && height <= top;
  }

  /** Whether a sheet turns its back on a point. */
  @API(status = INTERNAL)
  public boolean hiddenFrom(double x, double y) {
    return oneSided && (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) > 0;
  }

  /** The distance along the floor from a point; negative inside a cylinder. */
  public double distanceTo(double x, double y) {
    double along = along(x, y);
    return Placement.length(x1 + along * (x2 - x1) - x, y1 + along * (y2 - y1) - y) - radius;
  }

  /** The direction of the nearest point, counted from an observer's heading. */
  public double bearingFrom(Placement observer) {
    double along = along(observer.x(), observer.y());
    return observer.bearingOf(x1 + along * (x2 - x1), y1 + along * (y2 - y1));
  }

  /** How far from the first point to the second, from 0 to 1, the nearest point lies. */
  double along(double x, double y) {
    double dx = x2 - x1;
    double dy = y2 - y1;
    double dot = (x - x1) * dx + (y - y1) * dy;
    double square = dx * dx + dy * dy;
    return dot <= 0 ? 0 : dot >= square ? 1 : dot / square;
  }

  /** How far a ray with a unit direction runs before it meets this piece; infinite if never. */
  public double hit(double x, double y, double dirX, double dirY) {
    double toX = x1 - x;
    double toY = y1 - y;
    double across = toX * dirY - toY * dirX;
    double distance;
    if (isCylinder()) {
      distance = toX * dirX + toY * dirY - Math.sqrt(radius * radius - across * across);
    } else {
      double slant = dirX * (y2 - y1) - dirY * (x2 - x1);
      double along = across / slant;
      distance = along >= 0 && along <= 1 ? (toX * (y2 - y1) - toY * (x2 - x1)) / slant : -1;
    }
    return distance >= 0 ? distance : Double.POSITIVE_INFINITY;
  }

  /** The distance from a rectangle about {@code centre}; not positive if they overlap. */
  public double distanceToRectangle(Placement centre, double halfLength, double halfWidth) {
    Placement a = centre.view(new Placement(x1, y1, 0));
    Placement b = centre.view(new Placement(x2, y2, 0));
    double least = Math.min(outside(a, halfLength, halfWidth), outside(b, halfLength, halfWidth));
    if (isCylinder()) {
      return least - radius;
    }
    Piece local = sheet(a.x(), a.y(), b.x(), b.y(), bottom, top);
    double diagonal = Placement.length(halfLength, halfWidth);
    for (int corner = 0; corner < 4; corner++) {
      double x = corner < 2 ? halfLength : -halfLength;
      double y = corner % 2 == 0 ? halfWidth : -halfWidth;
      // A sheet that passes right through crosses one of the diagonals.
      if (local.hit(0, 0, x / diagonal, y / diagonal) < diagonal) {
        return -local.distanceTo(x, y);
      }
      least = Math.min(least, local.distanceTo(x, y));
    }
    return least;
  }

  private static double outside(Placement point, double halfLength, double halfWidth) {
    double x = Math.abs(point.x()) - halfLength;
    double y = Math.abs(point.y()) - halfWidth;
    return x > 0 && y > 0 ? Placement.length(x, y) : Math.max(x, y);
  }
}

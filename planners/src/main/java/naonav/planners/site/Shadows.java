package naonav.planners.site;

import java.util.List;
import java.util.function.Consumer;
import naonav.planners.geometry.Point;
import naonav.planners.mapping.Survey;

/**
 * The space behind the faces that stand on the map. No laser looks there, so what seemed to be seen
 * there is noise that no later look could clear, and what was free there is now inside something.
 */
final class Shadows {
  /** A shadow is so many metres deep: most furniture, and the errors of a pose given by eye. */
  private static final double DEPTH = 0.7;

  /** A face shades this many metres to each side, which bridges the gaps in a wall. */
  private static final double ASIDE = 0.12;

  /** Free floor of so many metres to each side of a point is a room, and not a few stray rays. */
  private static final double ROOMY = 0.15;

  /** Such floor is sought so many metres to each side. */
  private static final double NEARBY = 0.25;

  private final List<Surfel> faces;
  private final SurfelIndex index;
  private final Sighted sighted;
  private final double side;

  /** Takes the faces that stand, what a visit saw, and the side of a cell in metres. */
  Shadows(List<Surfel> faces, Sighted sighted, double side) {
    this.faces = faces;
    this.sighted = sighted;
    this.side = side;
    index = new SurfelIndex(faces);
  }

  /** Whether a point lies behind a face, and the visit found no room there to have seen it from. */
  boolean hide(double x, double y) {
    List<Surfel> shading = index.near(x, y, DEPTH);
    shading.removeIf(face -> face.depthOf(x, y) <= side || face.asideOf(x, y) >= ASIDE);
    for (int around = 0; around < 9 && !shading.isEmpty(); around++) {
      double roomX = x + (around % 3 - 1) * NEARBY;
      double roomY = y + (around / 3 - 1) * NEARBY;
      if (isRoomy(roomX, roomY)
          && shading.stream().allMatch(face -> face.depthOf(roomX, roomY) > ROOMY + side)) {
        return false;
      }
    }
    return !shading.isEmpty();
  }

  /**
   * Gives the points behind the faces that a visit saw, up to the next face or to floor that it saw
   * too.
   */
  void cast(int visit, Consumer<Point> out) {
    for (Surfel face : faces) {
      for (double depth = side; face.visit() == visit && depth < DEPTH; depth += side / 2) {
        Surfel behind = face.advanced(-depth);
        double x = behind.x();
        double y = behind.y();
        // Noise lets a few rays into a face.
        if ((depth > Survey.SAME_SURFACE && sighted.free(x, y))
            || index.near(x, y, Survey.SAME_SURFACE).stream().anyMatch(face::facesAwayFrom)) {
          break;
        }
        out.accept(new Point(x, y));
      }
    }
  }

  private boolean isRoomy(double x, double y) {
    int reach = (int) Math.round(ROOMY / side);
    for (int row = -reach; row <= reach; row++) {
      for (int column = -reach; column <= reach; column++) {
        if (!sighted.free(x + column * side, y + row * side)) {
          return false;
        }
      }
    }
    return true;
  }
}

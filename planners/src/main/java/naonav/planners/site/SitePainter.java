package naonav.planners.site;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;

/**
 * Draws {@link SiteEvidence} as a grid. A face is drawn in the cells behind it, so that the edge of
 * the black lies where the surface is, and not half a cell nearer.
 */
final class SitePainter {
  private final SiteEvidence evidence;
  private final Raster raster;
  private final byte[] cells;

  /**
   * For each cell of a face, the step to its neighbour on the free side. It is 0 if faces differ.
   */
  private final Map<Integer, Integer> fronts = new HashMap<>();

  SitePainter(SiteEvidence evidence) {
    this.evidence = evidence;
    raster = evidence.raster();
    cells = new byte[raster.size()];
  }

  byte[] paint() {
    Arrays.fill(cells, Ground.UNKNOWN.code());
    evidence.free().stream().forEach(cell -> cells[cell] = Ground.CLEAR.code());
    List<Surfel> mapped = evidence.surfels().stream().filter(Surfel::mapped).toList();
    List<Surfel> faces = mapped.stream().filter(Surfel::isFace).toList();
    // Noise lets a few rays into a wall, and stops others short of it.
    faces.forEach(face -> along(face, -1.5, cell -> cells[cell] = Ground.UNKNOWN.code()));
    for (double ahead : new double[] {0.4, 1.2}) {
      faces.forEach(face -> along(face, ahead, cell -> cells[cell] = Ground.CLEAR.code()));
    }
    mapped.stream()
        .filter(surfel -> !surfel.isFace())
        .forEach(surfel -> along(surfel, 0, cell -> blacken(cell, surfel)));
    for (Surfel face : faces) {
      along(
          face,
          -0.5,
          cell -> fronts.merge(cell, front(face), (one, other) -> one.equals(other) ? one : 0));
    }
    faces.forEach(face -> along(face, -0.5, cell -> drawFace(cell, face)));
    return cells;
  }

  /**
   * A wall that runs along the border of two rows falls into both, and is drawn in the front one.
   */
  private void drawFace(int cell, Surfel face) {
    int front = fronts.getOrDefault(cell, 0);
    if (front == 0 || fronts.getOrDefault(cell + front, 0) != front) {
      blacken(cell, face);
    } else if (cells[cell] == Ground.CLEAR.code()) {
      cells[cell] = Ground.UNKNOWN.code();
    }
  }

  /** Something tall is never drawn over. */
  private void blacken(int cell, Surfel surfel) {
    if (cells[cell] != Ground.BLOCKED.code()) {
      cells[cell] =
          surfel.kind() == Ground.UNKNOWN ? SiteEvidence.ANY_HEIGHT : surfel.kind().code();
    }
  }

  private int front(Surfel face) {
    return Math.abs(face.facingX()) > Math.abs(face.facingY())
        ? (int) Math.signum(face.facingX())
        : (int) Math.signum(face.facingY()) * raster.width();
  }

  /** Visits the cells under a surfel's width, some cells in front of it. */
  private void along(Surfel surfel, double ahead, IntConsumer visitor) {
    for (int step = -1; step <= 1; step++) {
      double aside = surfel.isFace() ? 0.45 * step : 0;
      int cell =
          raster.cellAt(
              surfel.x()
                  + raster.resolution() * (ahead * surfel.facingX() - aside * surfel.facingY()),
              surfel.y()
                  + raster.resolution() * (ahead * surfel.facingY() + aside * surfel.facingX()));
      if (cell != Raster.NONE) {
        visitor.accept(cell);
      }
    }
  }
}

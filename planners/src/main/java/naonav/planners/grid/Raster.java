package naonav.planners.grid;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.IntConsumer;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/**
 * Where the cells of a grid lie. They are numbered row by row from the bottom left.
 *
 * @param resolution the side of a cell in metres
 */
public record Raster(double originX, double originY, double resolution, int width, int height) {
  /** The number of no cell. */
  public static final int NONE = -1;

  /** The cells that cover a box, with their sides on multiples of the resolution. */
  public static Raster covering(Box box, double resolution) {
    Box snapped = box.snapped(resolution);
    return new Raster(
        snapped.minX(),
        snapped.minY(),
        resolution,
        Math.max(1, (int) Math.round(snapped.width() / resolution)),
        Math.max(1, (int) Math.round(snapped.height() / resolution)));
  }

  public int size() {
    return width * height;
  }

  public Box bounds() {
    return new Box(originX, originY, originX + width * resolution, originY + height * resolution);
  }

  public boolean holds(int column, int row) {
    return column >= 0 && column < width && row >= 0 && row < height;
  }

  /** The cell that holds a point, or {@link #NONE}. */
  public int cellAt(double x, double y) {
    double column = (x - originX) / resolution;
    double row = (y - originY) / resolution;
    return column >= 0 && column < width && row >= 0 && row < height
        ? ((int) row) * width + (int) column
        : NONE;
  }

  public int cellAt(Point point) {
    return cellAt(point.x(), point.y());
  }

  public int column(int cell) {
    return cell % width;
  }

  public int row(int cell) {
    return cell / width;
  }

  /** The four neighbours of a cell. At the grid's edge, some are the cell itself. */
  @API(status = INTERNAL)
  public int[] sides(int cell) {
    return new int[] {
      column(cell) > 0 ? cell - 1 : cell,
      column(cell) < width - 1 ? cell + 1 : cell,
      cell >= width ? cell - width : cell,
      cell + width < size() ? cell + width : cell
    };
  }

  /** Visits the cells that a box touches. */
  @API(status = INTERNAL)
  public void forEachCell(Box box, IntConsumer visitor) {
    int left = (int) Math.max(0, (box.minX() - originX) / resolution);
    int right = (int) Math.min(width - 1, Math.floor((box.maxX() - originX) / resolution));
    int top = (int) Math.min(height - 1, Math.floor((box.maxY() - originY) / resolution));
    for (int row = (int) Math.max(0, (box.minY() - originY) / resolution); row <= top; row++) {
      for (int column = left; column <= right; column++) {
        visitor.accept(row * width + column);
      }
    }
  }

  public Point centre(int cell) {
    return at(column(cell) + 0.5, row(cell) + 0.5);
  }

  /** The point so many cells from the bottom-left corner. */
  public Point at(double columns, double rows) {
    return new Point(originX + columns * resolution, originY + rows * resolution);
  }
}

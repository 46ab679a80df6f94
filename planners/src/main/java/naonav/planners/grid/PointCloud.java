package naonav.planners.grid;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/** A reusable list of points on the surfaces of obstacles. */
public final class PointCloud implements PointSink {
  private float[] coordinates = new float[1024];
  private int size;

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  @Override
  public void add(double x, double y) {
    if (2 * size == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 4 * size);
    }
    coordinates[2 * size] = (float) x;
    coordinates[2 * size++ + 1] = (float) y;
  }

  /** Adds points along a segment, close enough together that no route passes between them. */
  public void addSegment(Point from, Point to) {
    int steps = 1 + (int) (from.distanceTo(to) / 0.04);
    for (int i = 0; i <= steps; i++) {
      Point point = from.toward(to, (double) i / steps);
      add(point.x(), point.y());
    }
  }

  /** The x of the point that was added as this one, counting from 0. */
  @API(status = INTERNAL)
  public double x(int index) {
    return coordinates[2 * index];
  }

  @API(status = INTERNAL)
  public double y(int index) {
    return coordinates[2 * index + 1];
  }

  public void forEach(PointSink sink) {
    for (int i = 0; i < size; i++) {
      sink.add(x(i), y(i));
    }
  }

  public Box bounds() {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      minX = Math.min(minX, coordinates[2 * i]);
      maxX = Math.max(maxX, coordinates[2 * i]);
      minY = Math.min(minY, coordinates[2 * i + 1]);
      maxY = Math.max(maxY, coordinates[2 * i + 1]);
    }
    return new Box(minX, minY, maxX, maxY);
  }
}

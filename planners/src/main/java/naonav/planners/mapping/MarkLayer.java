package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/**
 * Discs that no range sensor shows, such as what a foot bumped into. No sensor can clear them
 * either, so they expire.
 */
@API(status = INTERNAL)
public final class MarkLayer implements Layer {
  private static final int MOST = 64;

  /** Seconds of walking for which a mark is kept. */
  private static final double LIFETIME = 600;

  /** The spacing of the points on a disc's outline, in metres. */
  private static final double SPACING = 0.04;

  private record Mark(Point centre, double radius, double time) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private double clock;
  private int version;

  public void mark(Point centre, double radius) {
    if (marks.size() == MOST) {
      marks.removeFirst();
    }
    marks.addLast(new Mark(centre, radius, clock));
    version++;
  }

  /** Lets some seconds of walking pass. */
  public void elapse(double seconds) {
    clock += seconds;
    while (!marks.isEmpty() && clock - marks.getFirst().time > LIFETIME) {
      marks.removeFirst();
    }
  }

  public void clear() {
    marks.clear();
  }

  @Override
  public void addTo(Obstacles obstacles, Trust trust) {
    if (trust == Trust.PERMANENT) {
      return;
    }
    for (Mark mark : marks) {
      int points = 8 + (int) (2 * Math.PI * mark.radius / SPACING);
      for (int i = 0; i < points; i++) {
        double angle = 2 * Math.PI * i / points;
        obstacles.add(
            mark.centre.x() + mark.radius * Math.cos(angle),
            mark.centre.y() + mark.radius * Math.sin(angle));
      }
    }
  }

  @Override
  public int version() {
    return version;
  }
}

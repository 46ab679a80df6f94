package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The radians that odometry counted to the left and to the right, and the footsteps they took. */
@API(status = INTERNAL)
public record Stepping(double left, double right, double steps) {
  public static final Stepping NONE = new Stepping(0, 0, 0);

  /** A turn in one direction. */
  public static Stepping of(double turn, double steps) {
    return new Stepping(Math.max(0, turn), Math.max(0, -turn), steps);
  }

  public Stepping plus(double factor, Stepping other) {
    return new Stepping(
        left + factor * other.left, right + factor * other.right, steps + factor * other.steps);
  }

  /** The net turn to the left. */
  public double turn() {
    return left - right;
  }
}

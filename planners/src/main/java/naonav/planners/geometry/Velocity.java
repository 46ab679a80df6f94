package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Body-frame velocity: forward and left in m/s, counter-clockwise turn in rad/s. */
public record Velocity(double forward, double left, double turn) {
  public static final Velocity STOP = new Velocity(0, 0, 0);

  public double speed() {
    return Math.sqrt(forward * forward + left * left);
  }

  public boolean isStop() {
    return forward == 0 && left == 0 && turn == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(forward) && Double.isFinite(left) && Double.isFinite(turn);
  }

  /** The motion along the arc that this velocity traces in {@code seconds}. */
  public Pose over(double seconds) {
    double along = along(seconds);
    double across = across(seconds);
    return new Pose(
        forward * along - left * across, forward * across + left * along, turn * seconds);
  }

  /** How far that arc goes along its first direction, at a speed of 1. */
  @API(status = INTERNAL)
  public double along(double seconds) {
    return straight(seconds) ? seconds : Math.sin(turn * seconds) / turn;
  }

  /** How far it goes to the left of that direction. */
  @API(status = INTERNAL)
  public double across(double seconds) {
    return straight(seconds) ? 0 : (1 - Math.cos(turn * seconds)) / turn;
  }

  private boolean straight(double seconds) {
    return Math.abs(turn * seconds) < 1e-6;
  }
}

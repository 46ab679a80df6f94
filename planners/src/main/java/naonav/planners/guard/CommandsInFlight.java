package naonav.planners.guard;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;

/** The walk commands that were sent but have not yet had their whole effect. */
public final class CommandsInFlight {
  private static final int CAPACITY = 64;

  private final double[] times = new double[CAPACITY];
  private final Velocity[] velocities = new Velocity[CAPACITY];
  private long count;

  public void sent(double time, Velocity velocity) {
    int slot = (int) (count++ % CAPACITY);
    times[slot] = time;
    velocities[slot] = velocity;
  }

  /**
   * The motion that the commands in force between two times produce.
   *
   * @param hold how long a command that nothing replaced counts for. Ticks are only that far apart
   *     on a leash, whose commands run out.
   */
  public Pose motion(double from, double to, double hold) {
    // From the newest command back, each arc is put in front of the motion so far.
    double x = 0;
    double y = 0;
    double theta = 0;
    double end = to;
    for (long i = count - 1; i >= Math.max(0, count - CAPACITY) && end > from; i--) {
      int slot = (int) (i % CAPACITY);
      double seconds = Math.min(end, times[slot] + hold) - Math.max(from, times[slot]);
      if (seconds > 0 && !velocities[slot].isStop()) {
        Velocity velocity = velocities[slot];
        double along = velocity.along(seconds);
        double across = velocity.across(seconds);
        double turn = velocity.turn() * seconds;
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double laterX = x;
        x = velocity.forward() * along - velocity.left() * across + cos * laterX - sin * y;
        y = velocity.forward() * across + velocity.left() * along + sin * laterX + cos * y;
        theta = Angles.wrap(turn + theta);
      }
      end = Math.min(end, times[slot]);
    }
    return new Pose(x, y, theta);
  }
}

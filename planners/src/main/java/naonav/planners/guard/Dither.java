package naonav.planners.guard;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Velocity;
import org.apiguardian.api.API;

/**
 * How far from its predicted path a wavering stream of commands may take the robot. The gait takes
 * up one command for each step, and which one cannot be known. Steady commands all lead the same
 * way.
 */
@API(status = INTERNAL)
public final class Dither {
  /** A step lasts about so many seconds, and a wrong heading acts for so many before it is seen. */
  private static final double STEP = 0.5;

  private static final double UNSEEN = 0.8;

  private double meanLeft;
  private double meanTurn;

  /** The mean sideways speed, in m/s, by which a command differs from the mean of them all. */
  private double deviation;

  /** Takes a command that was sent some seconds after the one before. */
  public void sent(double seconds, Velocity velocity) {
    double gain = Math.min(1, seconds / STEP);
    double off =
        Math.abs(velocity.left() - meanLeft)
            + Math.abs(velocity.turn() - meanTurn) * velocity.speed() * UNSEEN;
    deviation += gain * (off - deviation);
    meanLeft += gain * (velocity.left() - meanLeft);
    meanTurn += gain * (velocity.turn() - meanTurn);
  }

  public double metres() {
    return deviation * STEP;
  }
}

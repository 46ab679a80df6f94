package naonav.controller.sense;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;

/**
 * Where the body and the head were in the last moments, so that each beam can be placed by its own.
 */
final class BodyHistory {
  private static final int KEPT = 8;

  /** The share of a new sample in the running mean of the torso's squared rates. */
  private static final double RATE_GAIN = 0.15;

  /**
   * The body at one time. Angles that the robot did not report are zero.
   *
   * @param odometry the pose in the odometry frame
   */
  record Attitude(
      double time, Pose odometry, double roll, double pitch, double headYaw, double headPitch) {}

  private final Deque<Attitude> samples = new ArrayDeque<>();
  private double rollRateSquared;
  private double pitchRateSquared;

  void add(double time, Pose odometry, Readings readings) {
    Attitude now =
        new Attitude(
            time,
            odometry,
            known(readings.condition().roll()),
            known(readings.condition().pitch()),
            known(readings.headYaw()),
            known(readings.headPitch()));
    Attitude last = samples.peekLast();
    if (last != null && time <= last.time) {
      samples.removeLast();
    } else if (last != null) {
      double rollRate = (now.roll - last.roll) / (time - last.time);
      double pitchRate = (now.pitch - last.pitch) / (time - last.time);
      rollRateSquared += RATE_GAIN * (rollRate * rollRate - rollRateSquared);
      pitchRateSquared += RATE_GAIN * (pitchRate * pitchRate - pitchRateSquared);
    }
    if (samples.size() == KEPT) {
      samples.removeFirst();
    }
    samples.addLast(now);
  }

  void clear() {
    samples.clear();
  }

  Attitude newest() {
    return samples.getLast();
  }

  /** The attitude at a time, between the samples around it, or carried on from the last two. */
  Attitude at(double time) {
    Iterator<Attitude> backwards = samples.descendingIterator();
    Attitude after = backwards.next();
    while (backwards.hasNext()) {
      Attitude before = backwards.next();
      if (before.time <= time) {
        double share = (time - before.time) / (after.time - before.time);
        Pose from = before.odometry;
        Pose to = after.odometry;
        return new Attitude(
            time,
            new Pose(
                mix(from.x(), to.x(), share),
                mix(from.y(), to.y(), share),
                from.theta() + share * Angles.wrap(to.theta() - from.theta())),
            mix(before.roll, after.roll, share),
            mix(before.pitch, after.pitch, share),
            mix(before.headYaw, after.headYaw, share),
            mix(before.headPitch, after.headPitch, share));
      }
      after = before;
    }
    return after;
  }

  /** How fast the torso has lately been rolling, as a root mean square in rad/s. */
  double rollRate() {
    return Math.sqrt(rollRateSquared);
  }

  double pitchRate() {
    return Math.sqrt(pitchRateSquared);
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }

  private static double known(double angle) {
    return Double.isFinite(angle) ? angle : 0;
  }
}

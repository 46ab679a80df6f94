package naonav.controller.sense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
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

  private final List<Attitude> samples = new ArrayList<>();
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
    Attitude last = samples.isEmpty() ? null : newest();
    if (last != null && time <= last.time) {
      samples.remove(samples.size() - 1);
    } else if (last != null) {
      double rollRate = (now.roll - last.roll) / (time - last.time);
      double pitchRate = (now.pitch - last.pitch) / (time - last.time);
      rollRateSquared += RATE_GAIN * (rollRate * rollRate - rollRateSquared);
      pitchRateSquared += RATE_GAIN * (pitchRate * pitchRate - pitchRateSquared);
    }
    if (samples.size() == KEPT) {
      samples.remove(0);
    }
    samples.add(now);
  }

  void clear() {
    samples.clear();
  }

  Attitude newest() {
    return samples.get(samples.size() - 1);
  }

  /** The attitude at a time, between the samples around it, or carried on from the last two. */
  Attitude at(double time) {
    int index = before(time);
    if (index < 0) {
      return samples.get(0);
    }
    Attitude before = samples.get(index);
    Attitude after = samples.get(index + 1);
    double share = share(index, time);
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

  /** One angle of that attitude. */
  double at(double time, ToDoubleFunction<Attitude> angle) {
    int index = before(time);
    return index < 0
        ? angle.applyAsDouble(samples.get(0))
        : mix(
            angle.applyAsDouble(samples.get(index)),
            angle.applyAsDouble(samples.get(index + 1)),
            share(index, time));
  }

  /** The last sample up to a time that has another after it, or -1. */
  private int before(double time) {
    int index = samples.size() - 2;
    while (index >= 0 && !(samples.get(index).time <= time)) {
      index--;
    }
    return index;
  }

  private double share(int before, double time) {
    double start = samples.get(before).time;
    return (time - start) / (samples.get(before + 1).time - start);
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

package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Odometry;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Where the body and the head were in the last seconds. Whatever comes late, a beam, a mark or a
 * camera's frame, is placed by the pose of its own moment.
 */
@API(status = INTERNAL)
public final class BodyHistory {
  private static final int KEPT = 64;

  /** A tilt within so many seconds of another would only add its noise to the torso's rates. */
  private static final double APART = 0.035;

  /** The share of a new sample in the running mean of the torso's squared rates. */
  private static final double RATE_GAIN = 0.15;

  /**
   * The body at one time. Angles that the robot did not report are zero.
   *
   * @param odometry the pose in the odometry frame
   */
  public record Attitude(
      double time, Pose odometry, double roll, double pitch, double headYaw, double headPitch) {}

  /** What the robot did in a stretch of time: the radians that it turned, and its footsteps. */
  public record Span(double turn, double steps) {}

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
    for (Readings.Tilt tilt : readings.tilts()) {
      double then = time - tilt.before();
      if (!samples.isEmpty() && Math.min(then - newest().time, tilt.before()) > APART) {
        Attitude rest = between(newest(), now, then);
        double headPitch = Double.isFinite(tilt.headPitch()) ? tilt.headPitch() : rest.headPitch;
        add(new Attitude(then, rest.odometry, tilt.roll(), tilt.pitch(), rest.headYaw, headPitch));
      }
    }
    add(now);
  }

  /** Takes the newest attitude. */
  public void add(Attitude now) {
    double time = now.time;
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
  public Attitude at(double time) {
    int index = before(time);
    if (index < 0) {
      Attitude first = samples.get(0);
      return new Attitude(
          time, first.odometry, first.roll, first.pitch, first.headYaw, first.headPitch);
    }
    return between(samples.get(index), samples.get(index + 1), time);
  }

  private static Attitude between(Attitude before, Attitude after, double time) {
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

  /** Whether the history reaches back to a time. It starts anew when the robot leaves its feet. */
  public boolean holds(double time) {
    return !samples.isEmpty() && samples.get(0).time <= time;
  }

  /** The pose at a time, in the robot's present frame; null if the history does not hold it. */
  public @Nullable Pose poseAt(double time) {
    return holds(time)
        ? at(Math.min(time, newest().time)).odometry.relativeTo(newest().odometry)
        : null;
  }

  /** What the robot has done since a time; null if the history does not hold it. */
  public @Nullable Span since(double time) {
    if (!holds(time)) {
      return null;
    }
    double turn = 0;
    double stepping = 0;
    for (int i = samples.size() - 1; i > 0 && samples.get(i).time > time; i--) {
      Attitude before = samples.get(i - 1);
      Attitude after = samples.get(i);
      double seconds = after.time - Math.max(time, before.time);
      Pose motion = after.odometry.relativeTo(before.odometry);
      turn += motion.theta() * seconds / (after.time - before.time);
      stepping += Odometry.isNone(motion) ? 0 : seconds;
    }
    return new Span(turn, stepping / RobotDescription.STEP_SECONDS);
  }

  /** Whether odometry has moved in the last so many seconds, as far as the history holds them. */
  boolean steppedWithin(double seconds) {
    Span span = since(Math.max(samples.get(0).time, newest().time - seconds));
    return span != null && span.steps() > 0;
  }

  /** One angle of the attitude at a time. */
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

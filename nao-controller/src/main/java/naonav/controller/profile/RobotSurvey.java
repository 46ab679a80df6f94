package naonav.controller.profile;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.Map;
import naonav.controller.settings.LaserTraits;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.RobotProfile;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Readings;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.Trait;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Watches a robot's ticks for what the controller itself has no need to learn, such as how much the
 * torso sways. With the robot's profile, that gives the {@code mock.*} keys of a twin.
 */
@API(status = INTERNAL)
public final class RobotSurvey {
  /** A mean or a spread needs so many ticks. */
  private static final int ENOUGH = 30;

  /** The torso is still after so many ticks without a step. */
  private static final int SETTLING = 15;

  /** On average a command waits half a step for the next to begin. */
  private static final double STEP_WAIT = RobotDescription.STEP_SECONDS / 2;

  /**
   * The middle beam of the newest sweep is on average so many seconds old, with no delay at all.
   */
  private static final double NEWEST_SWEEP = 0.1;

  /** The mean and the standard deviation of a series. What is not a number is passed over. */
  private static final class Series {
    private int count;
    private double sum;
    private double squares;

    void add(double value) {
      if (Double.isFinite(value)) {
        count++;
        sum += value;
        squares += value * value;
      }
    }

    double mean() {
      return count < ENOUGH ? Double.NaN : sum / count;
    }

    double sigma() {
      return Math.sqrt(Math.max(0, squares / count - mean() * mean()));
    }
  }

  private final Series walkingRoll = new Series();
  private final Series walkingPitch = new Series();
  private final Series standingRoll = new Series();
  private final Series standingPitch = new Series();
  private final Series roundTrip = new Series();
  private @Nullable Pose last;
  private int stood;

  public void take(TickInput input, Decision decision) {
    Readings readings = input.readings();
    if (readings == null) {
      return;
    }
    roundTrip.add(readings.age());
    boolean stepped = last != null && !Odometry.isNone(readings.odometry().relativeTo(last));
    last = readings.odometry();
    boolean ready =
        decision.goal() != null
            && decision.command().gait() == Gait.WALK
            && readings.action() != Readings.Progress.RUNNING;
    stood = stepped || !ready ? 0 : stood + 1;
    if (stepped || stood > SETTLING) {
      (stepped ? walkingRoll : standingRoll).add(readings.condition().roll());
      (stepped ? walkingPitch : standingPitch).add(readings.condition().pitch());
    }
  }

  /** The mock's keys for what has been measured, in the mock's units. */
  public Map<String, Double> twin(RobotProfile profile) {
    Habits habits = new Habits(profile);
    GaitModel gait = profile.gait();
    Map<String, Double> keys = new LinkedHashMap<>();
    put(keys, "veer.step", habits.knows(Trait.VEER_PER_STEP), Math.toDegrees(habits.veerPerStep()));
    put(keys, "scale.forward", habits.knows(Trait.FORWARD), 1 + gait.mean(Trait.FORWARD));
    put(keys, "scale.sideways", habits.knows(Trait.SIDEWAYS), 1 + gait.mean(Trait.SIDEWAYS));
    put(keys, "scale.left-turn", habits.knows(Trait.LEFT_TURN), 1 + gait.mean(Trait.LEFT_TURN));
    put(keys, "scale.right-turn", habits.knows(Trait.RIGHT_TURN), 1 + gait.mean(Trait.RIGHT_TURN));
    put(keys, "slip.sideways", habits.knows(Trait.SLIP), gait.mean(Trait.SLIP));
    double delay = RobotDescription.WALK_PREVIEW + profile.lag().mean() - STEP_WAIT;
    put(keys, "walk.delay", habits.knowsLag(), Math.max(0.02, delay));
    put(keys, "tilt.roll", true, Math.toDegrees(walkingRoll.sigma()));
    put(keys, "tilt.pitch", true, Math.toDegrees(walkingPitch.sigma()));
    put(keys, "inertial.offset.x", true, Math.toDegrees(standingRoll.mean()));
    put(keys, "inertial.offset.y", true, Math.toDegrees(standingPitch.mean()));
    put(keys, "gyro.gain", habits.knows(Trait.GYRO_GAIN), 1 + gait.mean(Trait.GYRO_GAIN));
    double bias = gait.gyroSign() * gait.mean(Trait.GYRO_BIAS);
    put(keys, "gyro.offset", habits.knows(Trait.GYRO_BIAS), Math.toDegrees(bias));
    if (habits.knowsLaser()) {
      // An inertial unit that reads a tilt at rest makes the laser seem tilted the other way.
      LaserTraits laser = profile.laser();
      put(keys, "laser.pitch", true, Math.toDegrees(laser.pitch().mean() + standingPitch.mean()));
      put(keys, "laser.roll", true, Math.toDegrees(laser.roll().mean() + standingRoll.mean()));
      put(
          keys,
          "laser.yaw",
          habits.knows(Trait.LASER_YAW),
          Math.toDegrees(gait.mean(Trait.LASER_YAW)));
      put(keys, "laser.raised", true, laser.height().mean());
      put(keys, "laser.delay", true, Math.max(0, laser.age().mean() - NEWEST_SWEEP));
    }
    // An even spread is about three and a half standard deviations wide.
    double jitter = Math.sqrt(12) * roundTrip.sigma();
    put(keys, "link.latency", true, Math.max(0, roundTrip.mean() - jitter / 2));
    put(keys, "link.jitter", true, jitter);
    return keys;
  }

  private static void put(Map<String, Double> keys, String name, boolean measured, double value) {
    if (measured && Double.isFinite(value)) {
      keys.put("mock." + name, Math.rint(1000 * value) / 1000 + 0.0);
    }
  }
}

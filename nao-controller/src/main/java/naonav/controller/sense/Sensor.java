package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A source of evidence about the space around the body. It says what it saw, what it vouches for
 * now, and what it needs from the body. {@link Senses#add} registers one. It is part of the tick,
 * so it reads no clock and starts no thread.
 */
@API(status = INTERNAL)
public interface Sensor {
  /**
   * One tick of an upright robot.
   *
   * @param odometry the pose in the odometry frame
   * @param headFree whether sensors get to aim the head whenever the robot walks
   * @param others what the other sensors cover
   */
  record Moment(double time, Pose odometry, Readings readings, boolean headFree, Coverage others) {}

  /**
   * The offer of the head for one tick.
   *
   * @param elapsed seconds since the tick before
   * @param targetBearing where the robot is steering, in radians from straight ahead
   */
  record HeadOffer(double elapsed, Readings readings, double targetBearing) {}

  default void configure(Settings settings) {}

  /** Takes a tick's readings, and says what they show. */
  Evidence read(Moment now);

  /** Starts over after a gap in the readings, or a change of posture. */
  default void interrupt() {}

  /** Whether it gives an ability now, never does on this robot, or should and has failed. */
  Health.Sensor vouches(Ability ability);

  /** Whether the robot must step no farther until it is known if this sensor still works. */
  default boolean overdue() {
    return false;
  }

  /** Adds the names of its faults that hold now. */
  default void addFaults(List<String> faults) {}

  /**
   * A limit, in metres, on the way ahead that is known to be clear, beyond what its evidence maps.
   */
  default double clearAhead() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Whether it is sure that something stands ahead. A sensor that sees nothing is checked by that.
   */
  default boolean obstructed() {
    return false;
  }

  /** Where it needs the head to go, or null if it leaves the head to others. */
  default @Nullable Gaze gaze(HeadOffer offer) {
    return null;
  }

  /** Is called in each tick in which it is not offered the head. */
  default void withoutHead() {}

  /** The movements of the body that it needs, if it needs any. */
  default @Nullable SensingManoeuvre manoeuvre() {
    return null;
  }
}

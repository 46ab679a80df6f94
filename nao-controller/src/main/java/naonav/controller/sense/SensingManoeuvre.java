package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** Movements that a sensor needs from the body before it can vouch for a step, such as a turn. */
@API(status = INTERNAL)
public interface SensingManoeuvre {
  /** Takes each tick's surroundings, once they are mapped. */
  void update(Senses senses);

  /**
   * The velocity to walk at in place of an intended one, which it gives back if it has no
   * objection. The guard judges the answer.
   *
   * @param committed the motion that the commands already sent will still produce
   */
  Velocity before(double time, Velocity intended, Pose committed, Senses senses, Settings settings);

  /** The radians by which it wants the robot to aim to the left of its way just now. */
  default double weave() {
    return 0;
  }

  boolean underWay();

  void cancel();

  /** Drops what it knows of the surroundings, because the robot was moved. */
  void forget();
}

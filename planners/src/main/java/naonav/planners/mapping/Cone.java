package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * What one sonar tells.
 *
 * @param sensor where it sits and looks, in the robot's frame
 * @param range how far from the sensor the cone is empty
 * @param reading the latest reading, unfiltered: infinite for no echo, and 0 if it tells nothing
 * @param borneOut whether that reading is a thing's echo, even if the range does not show it yet
 */
@API(status = INTERNAL)
public record Cone(
    Pose sensor, double halfAngle, double range, Echo echo, double reading, boolean borneOut) {
  /** A cone whose range is its latest reading. */
  public Cone(Pose sensor, double halfAngle, double range, Echo echo) {
    this(sensor, halfAngle, range, echo, echo == Echo.TOO_CLOSE ? 0 : range, false);
  }

  /** What lies at the end of the range. */
  public enum Echo {
    NONE,
    /** Something, somewhere on the arc. */
    HEARD,
    /** Something at this range or nearer: the sonar cannot measure less. */
    TOO_CLOSE,
    /** The same as either, and it was not there a moment ago, so no earlier view can place it. */
    SUDDEN
  }
}

package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * Scenery in a frame that a stored key frame shows too.
 *
 * @param view where that was taken, in the map's frame, heading at the scenery
 * @param ray where the robot was at this exposure, in its own frame, heading at the scenery
 * @param nearer by what share of its distance from the key frame the scenery has come nearer
 */
@API(status = INTERNAL)
public record Recognition(Pose view, Pose ray, double nearer) {
  /** The same from a robot that had a pose, in some frame, when the frame was taken. */
  public Recognition from(Pose robot) {
    return new Recognition(view, robot.compose(ray), nearer);
  }
}

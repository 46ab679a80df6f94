package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * All that the range sensors gave in one tick, in the robot's frame. Its buffers are reused.
 *
 * @param rays empty if the laser gave nothing new
 * @param sonarsVouch whether a cone counts as a look at the space in it. It does not beside a laser
 *     that can look down, since a smooth face met at a slant is silent
 * @param sonarFailed whether a sonar was found to be wrong, so that its last echoes are too
 * @param mover whether something nearby has just been seen to move
 */
@API(status = INTERNAL)
public record Observation(
    double time,
    Rays rays,
    List<Cone> cones,
    boolean sonarsVouch,
    boolean sonarFailed,
    boolean mover) {
  public Observation withMover(boolean moving) {
    return moving == mover
        ? this
        : new Observation(time, rays, cones, sonarsVouch, sonarFailed, moving);
  }
}

package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * All that the range sensors gave in one tick, in the robot's frame. Its buffers are reused.
 *
 * @param sweeps one for each sensor, always in the same order; empty where it has no new rays
 * @param sonarsVouch whether a cone counts as a look at the space in it. It does not beside a laser
 *     that can look down, since a smooth face met at a slant is silent
 * @param sonarFailed whether a sonar was found to be wrong, so that its last echoes are too
 * @param mover whether something nearby has just been seen to move
 */
@API(status = INTERNAL)
public record Observation(
    double time,
    List<Rays> sweeps,
    List<Cone> cones,
    boolean sonarsVouch,
    boolean sonarFailed,
    boolean mover) {
  public boolean hasRays() {
    for (int i = 0; i < sweeps.size(); i++) {
      if (sweeps.get(i).size() > 0) {
        return true;
      }
    }
    return false;
  }

  public Observation withMover(boolean moving) {
    return moving == mover
        ? this
        : new Observation(time, sweeps, cones, sonarsVouch, sonarFailed, moving);
  }
}

package naonav.planners.localize;

import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * Where the robot is, and how far that can be trusted.
 *
 * @param estimate the pose that is held, with the error that it has if it is the right one
 * @param uncertainty the radius in metres that holds the true position 95 % of the time, rival
 *     poses included
 */
@API(status = STABLE, since = "0.2.0")
public record Fix(Estimate estimate, double uncertainty, State state) {
  /** What the pose rests on. */
  @API(status = STABLE, since = "0.2.0")
  public enum State {
    /** The scans hold it on the map, or there is no map and it counts from the start. */
    LOCALIZED,
    /** Little or nothing on the map has been matched lately. It is good enough to walk by. */
    UNSURE,
    /** It is contradicted or has a rival, and a look round may settle that. */
    LOST,
    /** Several poses fit alike, and no place within reach would tell them apart. */
    AMBIGUOUS;

    /** Whether the pose is no good for walking or mapping. */
    public boolean lost() {
      return this == LOST || this == AMBIGUOUS;
    }
  }

  public Pose pose() {
    return estimate.pose();
  }

  public boolean lost() {
    return state.lost();
  }

  /** The same, for a pose that is now given in another frame. */
  public Fix at(Pose reframed) {
    return new Fix(estimate.at(reframed), uncertainty, state);
  }
}

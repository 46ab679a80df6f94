package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.localize.SeenTurn;
import org.apiguardian.api.API;

/**
 * The torso's heading in one picture, counted from that in a key frame.
 *
 * @param turn since the key frame
 * @param matches how many features agree on it; 0 in a picture that is itself the key frame
 * @param course the radians by which the camera is seen to travel to the left of where odometry
 *     says, from all pictures so far
 */
@API(status = INTERNAL)
public record CompassReading(
    Key key, SeenTurn turn, int matches, double course, double courseSigma) {
  /** The standard deviation of the course before any picture has shown it. */
  public static final double UNKNOWN_COURSE = 0.035;

  /**
   * A key frame, and how it was tied to an earlier one.
   *
   * @param parent that one's id, or its own if it matched none
   * @param turn since that one
   */
  public record Key(int id, int parent, SeenTurn turn) {}
}

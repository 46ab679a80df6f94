package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The torso's heading in one picture, counted from that in a key frame.
 *
 * @param turn radians to the left since the key frame
 * @param matches how many features agree on it; 0 in a picture that is itself the key frame
 * @param course the radians by which the camera is seen to travel to the left of where odometry
 *     says, from all pictures so far
 */
@API(status = INTERNAL)
public record CompassReading(
    Key key, double turn, double sigma, int matches, double course, double courseSigma) {
  /**
   * A key frame, and how it was tied to an earlier one.
   *
   * @param parent that one's id, or its own if it matched none
   * @param turn radians to the left since that one
   */
  public record Key(int id, int parent, double turn, double sigma) {}
}

package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A printed AprilTag of the family 36h11 that hangs upright. It is no obstacle.
 *
 * @param place where its centre is, and the direction that it faces
 * @param side that of its black square, in metres
 */
@API(status = INTERNAL)
public record AprilTag(int id, Placement place, double height, double side) {
  /** The family has 587 codes. */
  public static final int LAST_ID = 586;
}

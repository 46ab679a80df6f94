package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.mock.world.Placement;
import org.apiguardian.api.API;

/**
 * All that decides where the sensors are at one moment. Angles are in radians.
 *
 * @param feet where the robot stands
 * @param swaySide metres by which the torso is to the left of the feet
 * @param swayYaw how far it is turned from them
 * @param roll positive with the left side up
 * @param pitch positive when it leans forward
 */
@API(status = INTERNAL)
public record BodyPose(
    Placement feet,
    boolean upright,
    double swaySide,
    double swayYaw,
    double roll,
    double pitch,
    double headYaw,
    double headPitch) {
  /** The same body with the head at other angles, such as those that its encoders read. */
  public BodyPose withHead(double yaw, double nod) {
    return new BodyPose(feet, upright, swaySide, swayYaw, roll, pitch, yaw, nod);
  }

  /** The point of the floor under the torso, and the way that it faces. */
  Placement underTorso() {
    return feet.moved(0, swaySide, swayYaw);
  }
}

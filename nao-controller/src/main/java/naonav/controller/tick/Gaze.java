package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * Where the head is to turn, in radians. A positive pitch looks down.
 *
 * @param speed how fast it goes there, in rad/s
 */
@API(status = STABLE, since = "0.2.0")
public record Gaze(double yaw, double pitch, double speed) {
  public static final Gaze LEVEL = new Gaze(0, 0, 0.7);
}

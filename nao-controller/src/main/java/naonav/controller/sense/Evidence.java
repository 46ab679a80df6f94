package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.Rays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What one sensor saw in one tick, in the robot's frame.
 *
 * @param rays where space was free, and at which heights it ended on a thing, on floor or on no
 *     floor, with the error of those heights; empty if there is nothing new
 * @param view the directions that its rays watch, also between two sweeps; null if they watch none
 * @param cones evidence that has a range but no bearing
 * @param retractsEchoes whether its latest echoes have turned out to be false
 */
@API(status = INTERNAL)
public record Evidence(Rays rays, @Nullable View view, List<Cone> cones, boolean retractsEchoes) {
  public static final Evidence NONE = new Evidence(new Rays(), null, List.of(), false);

  /**
   * A sector around the body, in radians and metres.
   *
   * @param spacing the angle between two rays
   */
  public record View(double axis, double halfAngle, double range, double spacing) {}

  public static Evidence of(Rays rays, @Nullable View view) {
    return new Evidence(rays, view, List.of(), false);
  }
}

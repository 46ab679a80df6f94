package naonav.physics;

import java.util.List;
import org.ode4j.math.DVector3;

/**
 * A ball of a link's casing. A rounded limb meets a flat floor at its ends, so a few balls stand
 * for each link. They are sized to the robot's outline: 574 mm tall, 275 mm across the shoulders,
 * with soles 45 mm below the ankles. None was adjusted to a result.
 */
record Shell(DVector3 centre, double radius) {

  /** In the link's own frame. */
  static List<Shell> of(String link) {
    double side = link.startsWith("R") || link.startsWith("r_") ? -1 : 1;
    return switch (link.replaceFirst("^([LR]|[lr]_)", "")) {
      case "Head" -> List.of(ball(0.003, 0, 0.052, 0.062));
      case "torso" ->
          List.of(
              ball(0, 0.02, 0.06, 0.057),
              ball(0, -0.02, 0.06, 0.057),
              ball(-0.008, 0, -0.015, 0.05));
      case "Bicep" -> List.of(ball(0, side * 0.004, 0, 0.035), ball(0.06, side * 0.012, 0, 0.03));
      case "ForeArm" -> List.of(ball(0, 0, 0, 0.026));
      case "wrist" -> List.of(ball(0, 0, 0, 0.031), ball(0.058, 0, -0.005, 0.022));
      case "Thigh" -> List.of(ball(0, 0, 0, 0.04), ball(0, 0, -0.055, 0.042));
      case "Tibia" -> List.of(ball(0.005, 0, 0, 0.042), ball(0, 0, -0.075, 0.042));
      case "ankle" ->
          List.of(
              ball(0.09, side * 0.024, -0.033, 0.012), ball(0.09, side * -0.016, -0.033, 0.012),
              ball(-0.043, side * 0.026, -0.033, 0.012), ball(-0.043, side * -0.02, -0.033, 0.012));
      default -> List.of();
    };
  }

  private static Shell ball(double x, double y, double z, double radius) {
    return new Shell(new DVector3(x, y, z), radius);
  }
}

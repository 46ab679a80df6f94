package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The torso's turn to the left between two pictures, and its standard deviation, in radians. */
@API(status = INTERNAL)
public record SeenTurn(double angle, double sigma) {
  public static final SeenTurn NONE = new SeenTurn(0, 0);
}

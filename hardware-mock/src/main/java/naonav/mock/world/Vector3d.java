package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A point or a direction in space, with z up from the floor. */
@API(status = INTERNAL)
public record Vector3d(double x, double y, double z) {
  public Vector3d plus(double factor, Vector3d other) {
    return new Vector3d(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  public Vector3d times(double factor) {
    return new Vector3d(factor * x, factor * y, factor * z);
  }

  public double dot(Vector3d other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }
}

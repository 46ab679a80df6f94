package naonav.planners.vision;

/** A point or a direction in space: x forward, y left, z up. */
record Vec3(double x, double y, double z) {
  Vec3 plus(double factor, Vec3 other) {
    return new Vec3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vec3 unit() {
    double scale = 1 / length();
    return new Vec3(scale * x, scale * y, scale * z);
  }

  double azimuth() {
    return Math.atan2(y, x);
  }

  /** The tangent of the elevation. */
  double slope() {
    return z / Math.sqrt(x * x + y * y);
  }
}

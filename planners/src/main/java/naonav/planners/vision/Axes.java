package naonav.planners.vision;

/** An attitude, as three unit axes. */
record Axes(Vec3 ahead, Vec3 left, Vec3 up) {
  /** Turned to the left by the yaw, then nose down by the pitch, then left side up by the roll. */
  static Axes of(double yaw, double pitch, double roll) {
    double cosYaw = Math.cos(yaw);
    double sinYaw = Math.sin(yaw);
    double cosPitch = Math.cos(pitch);
    double sinPitch = Math.sin(pitch);
    Vec3 ahead = new Vec3(cosYaw * cosPitch, sinYaw * cosPitch, -sinPitch);
    Vec3 level = new Vec3(-sinYaw, cosYaw, 0);
    Vec3 left =
        new Vec3(0, 0, 0).plus(Math.cos(roll), level).plus(Math.sin(roll), ahead.cross(level));
    return new Axes(ahead, left, ahead.cross(left));
  }

  Vec3 toOuter(Vec3 local) {
    return new Vec3(
        ahead.x() * local.x() + left.x() * local.y() + up.x() * local.z(),
        ahead.y() * local.x() + left.y() * local.y() + up.y() * local.z(),
        ahead.z() * local.x() + left.z() * local.y() + up.z() * local.z());
  }

  Vec3 toLocal(Vec3 outer) {
    return new Vec3(ahead.dot(outer), left.dot(outer), up.dot(outer));
  }

  Axes compose(Axes local) {
    return new Axes(toOuter(local.ahead), toOuter(local.left), toOuter(local.up));
  }
}

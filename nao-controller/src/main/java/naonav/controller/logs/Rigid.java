package naonav.controller.logs;

import naonav.planners.geometry.Pose;

/** A pose in three dimensions: a position, and a unit quaternion with vector part i, j, k. */
record Rigid(double x, double y, double z, double i, double j, double k, double w) {
  static final Rigid NONE = new Rigid(0, 0, 0, 0, 0, 0, 1);

  /** This followed by another that is given in this one's frame. */
  Rigid compose(Rigid next) {
    double tx = 2 * (j * next.z - k * next.y);
    double ty = 2 * (k * next.x - i * next.z);
    double tz = 2 * (i * next.y - j * next.x);
    return new Rigid(
        x + next.x + w * tx + j * tz - k * ty,
        y + next.y + w * ty + k * tx - i * tz,
        z + next.z + w * tz + i * ty - j * tx,
        w * next.i + i * next.w + j * next.k - k * next.j,
        w * next.j + j * next.w + k * next.i - i * next.k,
        w * next.k + k * next.w + i * next.j - j * next.i,
        w * next.w - i * next.i - j * next.j - k * next.k);
  }

  Rigid inverse() {
    return new Rigid(0, 0, 0, -i, -j, -k, w).compose(new Rigid(-x, -y, -z, 0, 0, 0, 1));
  }

  /** As seen from above. Throws IllegalArgumentException if it is nowhere on Earth. */
  Pose flat() {
    return OdometryTrack.checked(
        x, y, Math.atan2(2 * (w * k + i * j), w * w + i * i - j * j - k * k));
  }

  /** Whether its z axis points down. */
  boolean upsideDown() {
    return i * i + j * j > w * w + k * k;
  }
}

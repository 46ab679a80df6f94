package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * What the robot said of its body at the moment of an exposure. Angles are in radians.
 *
 * @param time seconds on any one clock
 * @param roll the torso's, positive with the left side up
 * @param pitch the torso's, positive when it leans forward
 * @param stepping whether it was walking or turning
 */
@API(status = INTERNAL)
public record BodyState(
    double time,
    Pose odometry,
    double roll,
    double pitch,
    double headYaw,
    double headPitch,
    boolean stepping) {
  /** The vendor's measures: the torso above the floor, the neck above that, and the top camera. */
  private static final double TORSO = 0.314;

  private static final Vec3 NECK = new Vec3(0, 0, 0.1265);
  private static final Vec3 CAMERA = new Vec3(0.05871, 0, 0.06364);
  private static final double CAMERA_PITCH = Math.toRadians(1.2);

  /** The state at a time between this one's and a later one's. */
  public BodyState toward(BodyState later, double when) {
    double share = (when - time) / (later.time - time);
    return new BodyState(
        when,
        odometry.toward(later.odometry, share),
        roll + share * (later.roll - roll),
        pitch + share * (later.pitch - pitch),
        headYaw + share * (later.headYaw - headYaw),
        headPitch + share * (later.headPitch - headPitch),
        stepping || later.stepping);
  }

  BodyState tilted(double moreRoll, double morePitch) {
    return new BodyState(
        time, odometry, roll + moreRoll, pitch + morePitch, headYaw, headPitch, stepping);
  }

  /** The top camera's attitude when the body has some heading. */
  Axes cameraAxes(double heading) {
    return Axes.of(heading, pitch, roll).compose(Axes.of(headYaw, headPitch + CAMERA_PITCH, 0));
  }

  /** Its place from the point between the feet. */
  Vec3 cameraPlace(double heading) {
    Vec3 onTorso = NECK.plus(1, Axes.of(headYaw, headPitch, 0).toOuter(CAMERA));
    return new Vec3(0, 0, TORSO).plus(1, Axes.of(heading, pitch, roll).toOuter(onTorso));
  }
}

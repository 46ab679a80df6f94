package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The steady ways in which one robot departs from what it reports. A perfect robot's are all 0. */
@API(status = INTERNAL)
public enum Trait {
  /** The share by which it truly goes farther forward than odometry says. */
  FORWARD,
  /** The same for sidesteps. */
  SIDEWAYS,
  /** The same for turns to the left. */
  LEFT_TURN,
  /** The same for turns to the right. */
  RIGHT_TURN,
  /** Radians that it turns to the left with each footstep, however short. */
  VEER_PER_STEP,
  /** Radians that it turns to the left with each metre, besides. */
  VEER_PER_METRE,
  /** The metres that it slips to the left with each metre forward. */
  SLIP,
  /** Radians by which the laser looks to the left of where it should. */
  LASER_YAW,
  /** What the yaw gyro reads at rest, in rad/s to the left. */
  GYRO_BIAS,
  /** The share by which the gyro overstates a turn. */
  GYRO_GAIN
}

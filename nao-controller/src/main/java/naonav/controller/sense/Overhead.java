package naonav.controller.sense;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.controller.settings.RobotDescription;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a head laser shows above a robot that lies on its belly. The scan is then an upright slice
 * across the way, and with the head turned a part of it looks straight up.
 */
@API(status = INTERNAL)
public final class Overhead {
  /** What is above the head. */
  public enum State {
    UNKNOWN,
    CLEAR,
    COVERED
  }

  /** How far ahead of the body's centre the laser meets an underside, at the least and the most. */
  public static final double NEAREST = 0;

  public static final double FARTHEST = 0.25;

  /** A beam looks up if it rises by this much a metre. So many must, and a tenth of them be met. */
  private static final double UPWARD = 0.8;

  private static final int LEAST_BEAMS = 30;

  /** What is more than this many metres above the lying robot's laser leaves room to stand. */
  private static final double STANDING_ROOM = 0.5;

  /** A laser that works meets the floor with at least so many beams, and never twice alike. */
  private static final int FLOOR_BEAMS = 100;

  /** A look holds for so many seconds, which is less than a stride takes. */
  private static final double STALE = 1;

  private @Nullable LaserSweep last;
  private double seenAt = Double.NEGATIVE_INFINITY;
  private State seen = State.UNKNOWN;
  private double coverFrom = Double.NaN;

  public State update(double time, Readings readings, Settings settings) {
    LaserSweep sweep = readings.laser();
    if (sweep != null && !sweep.equals(last)) {
      last = sweep;
      ScanPlane plane = new ScanPlane();
      plane.place(
          RobotDescription.of(settings).laser(),
          new BodyHistory.Attitude(
              time,
              Pose.ORIGIN,
              0,
              readings.condition().pitch(),
              readings.headYaw(),
              readings.headPitch()),
          Pose.ORIGIN,
          0,
          0);
      State now = judge(sweep, plane);
      if (now != State.UNKNOWN) {
        seen = now;
        seenAt = time;
      }
    }
    return time - seenAt < STALE ? seen : State.UNKNOWN;
  }

  /** How far ahead of the body's centre the last cover that was seen begins, in metres. */
  public double coverFrom() {
    return coverFrom;
  }

  private State judge(LaserSweep sweep, ScanPlane plane) {
    double rearmost = Double.POSITIVE_INFINITY;
    int upward = 0;
    int met = 0;
    int floor = 0;
    for (int beam = 0; beam < LaserSweep.BEAMS; beam++) {
      double bearing = LaserSweep.bearing(beam);
      double rise = Math.cos(bearing) * plane.ahead().z() + Math.sin(bearing) * plane.left().z();
      double range = sweep.millimetres(beam) * 0.001;
      floor += rise < 0 && range > 0 ? 1 : 0;
      upward += rise > UPWARD && range >= 0 ? 1 : 0;
      if (rise > UPWARD && range > 0 && range * rise < STANDING_ROOM) {
        met++;
        double ahead = Math.cos(bearing) * plane.ahead().x() + Math.sin(bearing) * plane.left().x();
        rearmost = Math.min(rearmost, plane.origin().x() + range * ahead);
      }
    }
    if (upward < LEAST_BEAMS || floor < FLOOR_BEAMS) {
      return State.UNKNOWN;
    }
    coverFrom = 10 * met >= upward ? rearmost : coverFrom;
    return 10 * met >= upward ? State.COVERED : State.CLEAR;
  }
}

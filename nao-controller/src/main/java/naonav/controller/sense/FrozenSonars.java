package naonav.controller.sense;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * Tells sonars that have stopped from sonars that have nothing new to say. Their values carry no
 * time, and stay in ALMemory when the hardware is off.
 *
 * <p>An echo's range cannot stay the same to the centimetre while a swaying robot walks on. Silence
 * can, so it is trusted only as far as the cones reached when a value last changed. And sonars
 * whose silence is usually broken, as by the floor, are frozen once it has lasted too long.
 */
final class FrozenSonars {
  /** Metres of walking over which an echo must change. */
  private static final double ECHO_CHANGES = 0.07;

  /** The reading for no echo, or the least of them, and how far short of it the robot stops. */
  private static final double SILENCE = 2.5;

  private static final double STOPPING = 0.6;

  /**
   * How far to each side the two cones reach, in radians, and how far the body may stray outside
   * them.
   */
  private static final double COVERED = 0.85;

  /** A silence is too long if, by those before it, it would last so long less often than this. */
  private static final double BY_CHANCE = 1e-4;

  private static final double FEW = 5;
  private static final double FORGETTING = 0.97;

  private double left = Double.NaN;
  private double right = Double.NaN;
  private Pose changedAt = Pose.ORIGIN;
  private boolean frozen;
  private int unchanged;

  /** How many silences have lately been broken, and after how many readings in all. */
  private double silences;

  private double silentReadings;

  /**
   * Takes the raw readings at a pose in the odometry frame. A step out of the cones casts doubt on
   * silence only while that is {@code relied} on.
   */
  void update(Pose pose, double newLeft, double newRight, boolean relied) {
    boolean changed = newLeft != left || newRight != right || !(newLeft > 0 || newRight > 0);
    if (changed && !frozen && left >= SILENCE && right >= SILENCE) {
      silences = FORGETTING * silences + 1;
      silentReadings = FORGETTING * silentReadings + unchanged + 1;
    }
    unchanged = changed ? 0 : unchanged + 1;
    if (changed) {
      left = newLeft;
      right = newRight;
      changedAt = pose;
      frozen = false;
      return;
    }
    Point moved = changedAt.toLocal(pose.position());
    double distance = Math.hypot(moved.x(), moved.y());
    boolean strayed =
        distance > ECHO_CHANGES && Math.abs(Math.atan2(moved.y(), moved.x())) > COVERED;
    frozen |=
        left >= SILENCE
            && right >= SILENCE
            && silences > FEW
            && unchanged * Math.log1p(-silences / (silentReadings + FEW)) < Math.log(BY_CHANCE);
    boolean measures = measures(left) || measures(right);
    frozen |=
        measures
            ? distance > ECHO_CHANGES
            : distance > SILENCE - STOPPING || (relied && strayed && distance > 2 * ECHO_CHANGES);
  }

  boolean frozen() {
    return frozen;
  }

  private static boolean measures(double reading) {
    return reading > SonarCone.SHORTEST && reading < SILENCE;
  }
}

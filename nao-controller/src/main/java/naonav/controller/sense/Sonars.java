package naonav.controller.sense;

import java.util.List;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The two sonars from readings to cones: whether they work, and what they show now. */
final class Sonars {
  private final SonarCone left = new SonarCone(true);
  private final SonarCone right = new SonarCone(false);
  private final FrozenSonars frozen = new FrozenSonars();
  private boolean fitted;
  private @Nullable Pose last;

  void configure(Settings settings) {
    left.configure(settings);
    right.configure(settings);
  }

  /**
   * Takes the readings of an upright robot at a pose in the odometry frame, {@code alone} if no
   * laser works.
   */
  void update(Pose pose, Readings readings, boolean alone) {
    fitted = readings.sonarFitted();
    Pose motion = last == null ? Pose.ORIGIN : pose.relativeTo(last);
    last = pose;
    if (fitted) {
      frozen.update(pose, readings.sonarLeft(), readings.sonarRight(), alone);
      left.filter().update(readings.sonarLeft(), motion, readings.sonarRight());
      right.filter().update(readings.sonarRight(), motion, readings.sonarLeft());
    }
  }

  /** Starts over after a gap in the readings. */
  void interrupt() {
    left.filter().resume();
    right.filter().resume();
    last = null;
  }

  /** The cones of the sonars that work. */
  List<Cone> cones() {
    if (bothWork()) {
      return List.of(left.cone(), right.cone());
    }
    return works(left) ? List.of(left.cone()) : works(right) ? List.of(right.cone()) : List.of();
  }

  boolean bothWork() {
    return works(left) && works(right);
  }

  boolean bothEcho() {
    return bothWork() && left.echoes() && right.echoes();
  }

  /** Whether a sonar has been hearing the robot's own arm. */
  boolean heardOwnArm() {
    return "own-echo".equals(leftFault()) || "own-echo".equals(rightFault());
  }

  /**
   * How far ahead both show nothing: without limit if none is fitted, and zero if one has failed.
   */
  double clear() {
    if (!fitted) {
      return Double.POSITIVE_INFINITY;
    }
    return bothWork() ? Math.min(left.clear(), right.clear()) : 0;
  }

  boolean fitted() {
    return fitted;
  }

  @Nullable String leftFault() {
    return fault(left);
  }

  @Nullable String rightFault() {
    return fault(right);
  }

  private boolean works(SonarCone sonar) {
    return fitted && sonar.works() && !frozen.frozen();
  }

  private @Nullable String fault(SonarCone sonar) {
    if (!fitted) {
      return null;
    }
    return frozen.frozen() ? "frozen" : sonar.filter().fault();
  }
}

package naonav.controller.sense;

import java.util.List;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The two sonars: whether they work, the cones that they show now, and the turns that they need.
 */
final class SonarSensor implements Sensor {
  private final SonarCone left = new SonarCone(true);
  private final SonarCone right = new SonarCone(false);
  private final FrozenSonars frozen = new FrozenSonars();
  private final ListeningTurn turn = new ListeningTurn();
  private boolean fitted;
  private @Nullable Pose last;

  @Override
  public void configure(Settings settings) {
    turn.configure(settings);
    left.configure(settings);
    right.configure(settings);
  }

  @Override
  public Evidence read(Moment now) {
    Pose pose = now.odometry();
    Readings readings = now.readings();
    fitted = readings.sonarFitted();
    Pose motion = last == null ? Pose.ORIGIN : pose.relativeTo(last);
    last = pose;
    if (fitted) {
      boolean alone = !now.others().covers(Ability.WAY_AHEAD);
      frozen.update(pose, readings.sonarLeft(), readings.sonarRight(), alone);
      left.filter().update(readings.sonarLeft(), motion, readings.sonarRight());
      right.filter().update(readings.sonarRight(), motion, readings.sonarLeft());
    }
    turn.hear(bothWork() ? List.of(left.silence(), right.silence()) : cones());
    return new Evidence(
        Evidence.NONE.rays(), null, cones(), hearsOwnArm(left) || hearsOwnArm(right));
  }

  @Override
  public void interrupt() {
    left.filter().resume();
    right.filter().resume();
    last = null;
  }

  @Override
  public Health.Sensor vouches(Ability ability) {
    return Health.Sensor.of(
        fitted && (ability == Ability.WAY_AHEAD || ability == Ability.LOW_THINGS), bothWork());
  }

  @Override
  public void addFaults(List<String> faults) {
    if (fault(left) != null) {
      faults.add("sonar-left-" + fault(left));
    }
    if (fault(right) != null) {
      faults.add("sonar-right-" + fault(right));
    }
  }

  /** An echo from anywhere in a cone ends the way, and a sonar that has failed shows none of it. */
  @Override
  public double clearAhead() {
    if (!fitted) {
      return Double.POSITIVE_INFINITY;
    }
    return bothWork() ? Math.min(left.clear(), right.clear()) : 0;
  }

  @Override
  public boolean obstructed() {
    return bothWork() && left.echoes() && right.echoes();
  }

  @Override
  public SensingManoeuvre manoeuvre() {
    return turn;
  }

  Health.Sensor health(boolean ofLeft) {
    return Health.Sensor.of(fitted, fault(ofLeft ? left : right) == null);
  }

  /** The cones of the sonars that work. */
  private List<Cone> cones() {
    if (bothWork()) {
      return List.of(left.cone(), right.cone());
    }
    return works(left) ? List.of(left.cone()) : works(right) ? List.of(right.cone()) : List.of();
  }

  private boolean bothWork() {
    return works(left) && works(right);
  }

  private boolean hearsOwnArm(SonarCone sonar) {
    return "own-echo".equals(fault(sonar));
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

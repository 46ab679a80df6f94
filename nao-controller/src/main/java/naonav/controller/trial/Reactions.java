package naonav.controller.trial;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import naonav.controller.tick.Health;
import naonav.mock.MockRobot;
import naonav.mock.body.Truth;
import naonav.mock.scenario.FaultKind;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far the robot walks after each fault: until it stands, or goes on without what has
 * failed, by its other sensor or at the speed of a slow link.
 */
final class Reactions {
  /**
   * Faults that call for no stop: echoes to filter, things to go round, and what bites only later.
   */
  private static final Set<FaultKind> UNMEASURED =
      Set.of(
          FaultKind.SONAR_FLOOR,
          FaultKind.SONAR_ARM,
          FaultKind.LOW_OBSTACLE,
          FaultKind.OBJECT_AHEAD,
          FaultKind.POSTURE_FAIL,
          FaultKind.LASER_CHECKSUM,
          FaultKind.WALK_LATE,
          FaultKind.LINK_ONE_AT_A_TIME,
          FaultKind.OTHER_CLIENT,
          FaultKind.CAMERA_FREEZE,
          FaultKind.CAMERA_COVERED,
          FaultKind.CAMERA_UNSUBSCRIBED,
          FaultKind.LIGHTS_OUT,
          FaultKind.SAFEGUARD,
          FaultKind.LIFE_REFUSES,
          FaultKind.WAKE_FAIL);

  /** What is walked after one of these has ended is on sound readings, and does not count. */
  private static final Set<FaultKind> MAY_PASS_UNNOTICED =
      Set.of(FaultKind.SONAR_FREEZE, FaultKind.HEAD_STUCK);

  private record Pending(String fault, Truth began) {}

  private final MockRobot robot;
  private final List<Pending> pending = new ArrayList<>();
  private final List<TrialResult.Reaction> measured = new ArrayList<>();

  Reactions(MockRobot robot) {
    this.robot = robot;
    robot.addFaultListener(
        (kind, began) -> {
          if (began && !UNMEASURED.contains(kind) && !isHidden(kind)) {
            began(kind.label());
          } else if (MAY_PASS_UNNOTICED.contains(kind)) {
            close(kind.label()::equals);
          }
        });
  }

  /** A press on a bumper that something holds down already changes no reading. */
  private boolean isHidden(FaultKind kind) {
    return kind == FaultKind.BUMPER && robot.hardware().hull().bumperPressed(true);
  }

  void began(String fault) {
    pending.add(new Pending(fault, robot.truth()));
  }

  /** Closes the measurements that are over, or with {@code all} every one. */
  void update(@Nullable Health health, boolean all) {
    close(fault -> all || robot.stands() || (health != null && copes(fault, health)));
  }

  private void close(Predicate<String> over) {
    for (Iterator<Pending> each = pending.iterator(); each.hasNext(); ) {
      Pending next = each.next();
      if (over.test(next.fault())) {
        double walked = robot.truth().travelled() - next.began().travelled();
        measured.add(new TrialResult.Reaction(next.fault(), next.began().time(), walked));
        each.remove();
      }
    }
  }

  List<TrialResult.Reaction> measured() {
    return List.copyOf(measured);
  }

  private static boolean copes(String fault, Health health) {
    boolean laser = health.laser() == Health.Sensor.OK;
    boolean sonars =
        health.sonarLeft() == Health.Sensor.OK && health.sonarRight() == Health.Sensor.OK;
    return (fault.startsWith("laser") && !laser && sonars)
        || (fault.startsWith("sonar") && laser && !sonars)
        || ((fault.equals("head-stuck") || fault.equals("head-borrowed"))
            && (!laser
                || health.faults().contains("head-stuck")
                || health.warnings().stream()
                    .anyMatch(warning -> warning.name().equals("head-lent"))))
        || ((fault.equals("link-slow") || fault.equals("link-late"))
            && health.warnings().stream().anyMatch(warning -> warning.name().equals("link-slow")));
  }
}

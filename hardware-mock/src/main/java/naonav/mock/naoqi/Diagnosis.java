package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;

/** What ALDiagnosis finds wrong with the body. Other modules act on it, served or not. */
final class Diagnosis {
  private static final int NEGLIGIBLE = 0;
  private static final int SERIOUS = 1;
  private static final int CRITICAL = 2;

  private final Hardware hardware;

  /** What the active tests found when they last ran. */
  private List<Object> tested;

  Diagnosis(Hardware hardware) {
    this.hardware = hardware;
    tested = report(!hardware.settings().nao6());
  }

  void declare(MethodTable methods) {
    methods.query("getPassiveDiagnosis", "()", "m", args -> report(false));
    methods.query("getActiveDiagnosis", "()", "m", args -> tested);
  }

  /**
   * Runs the active tests, as waking does, and on 2.1 resting too. Their result stands until the
   * next.
   */
  void test() {
    tested = report(true);
  }

  /** Whether the robot rests and refuses to wake. On 2.8 a hot leg is enough. */
  boolean isCritical() {
    if (hardware.faults().has(FaultKind.DIAGNOSIS_CRITICAL)) {
      return true;
    }
    return hardware.settings().nao6() && hardware.health().hot(2).stream().anyMatch(Motor::isLeg);
  }

  /** Whether a sensor that the fall manager needs has failed. */
  boolean inertialFailed() {
    return hardware.faults().has(FaultKind.DIAGNOSIS_SERIOUS) && hardware.health().broken() == null;
  }

  /** The worst severity, and the devices that have it. */
  private List<Object> report(boolean active) {
    TreeMap<Integer, List<String>> found = new TreeMap<>();
    for (Motor motor : hardware.health().hot(1)) {
      boolean rated = hardware.settings().nao6() && hardware.health().status(motor) >= 2;
      note(found, !rated ? NEGLIGIBLE : motor.isLeg() ? CRITICAL : SERIOUS, motor.name());
    }
    Motor broken = hardware.health().broken();
    if (hardware.faults().has(FaultKind.DIAGNOSIS_SERIOUS)) {
      note(found, SERIOUS, broken == null ? "InertialSensor" : broken.name());
    }
    if (hardware.faults().has(FaultKind.DIAGNOSIS_CRITICAL)) {
      note(found, CRITICAL, "LHipPitch");
    }
    if (active && hardware.faults().has(FaultKind.DIAGNOSIS_ACTIVE)) {
      note(found, SERIOUS, "LShoulderPitch");
    }
    if (found.isEmpty()) {
      return hardware.settings().is(Knob.DIAGNOSIS, "empty")
          ? List.of()
          : List.of(NEGLIGIBLE, List.of());
    }
    return List.of(found.lastKey(), found.lastEntry().getValue());
  }

  private static void note(Map<Integer, List<String>> found, int severity, String device) {
    found.computeIfAbsent(severity, unused -> new ArrayList<>()).add(device);
  }
}

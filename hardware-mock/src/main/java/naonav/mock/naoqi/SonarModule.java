package naonav.mock.naoqi;

import java.util.Arrays;
import java.util.List;
import naonav.mock.body.Hardware;
import naonav.mock.body.SonarPair;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.qi.Nothing;

/** ALSonar. The hardware runs only while someone is subscribed; otherwise its keys go stale. */
final class SonarModule {
  private static final float NEAR = 0.5f;
  private static final List<String> SIDES = List.of("Left", "Right");

  private final Hardware hardware;
  private final MemoryModule memory;
  private final Subscribers subscribers;
  private final float[][] readings = new float[2][SonarPair.ECHOES];
  private final boolean[] near = new boolean[2];
  private double pingedAt;

  SonarModule(MethodTable methods, Hardware hardware, MemoryModule memory) {
    this.hardware = hardware;
    this.memory = memory;
    subscribers = new Subscribers(methods, 100);
    for (int echo = 0; echo < SonarPair.ECHOES; echo++) {
      int index = echo;
      String value = "/Sensor/Value" + (echo == 0 ? "" : echo);
      memory.live(BodyKeys.DEVICE + "US/Left" + value, () -> readings[0][index], () -> pingedAt);
      memory.live(
          BodyKeys.DEVICE + "US/Right" + value,
          () -> hardware.faults().has(FaultKind.SONAR_VOID) ? Nothing.VOID : readings[1][index],
          () -> pingedAt);
    }
  }

  Subscribers subscribers() {
    return subscribers;
  }

  /** Called ten times a second. */
  void refresh() {
    for (int side = 0; side < 2 && !hardware.faults().has(FaultKind.SONAR_FREEZE); side++) {
      if (!subscribers.isEmpty()) {
        ping(side);
      } else if (hardware.settings().is(Knob.SONAR_OFF, "zero")) {
        Arrays.fill(readings[side], 0);
      }
    }
  }

  private void ping(int side) {
    readings[side] = hardware.pingAll(side == 0);
    pingedAt = hardware.clock().now();
    float nearest = readings[side][0];
    if (near[side] != (nearest > 0 && nearest < NEAR)) {
      near[side] = !near[side];
      memory.raise(
          "Sonar" + SIDES.get(side) + (near[side] ? "Detected" : "NothingDetected"), nearest);
    }
  }
}

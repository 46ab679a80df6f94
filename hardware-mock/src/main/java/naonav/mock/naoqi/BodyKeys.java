package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;

/** The keys and events of ALMemory that tell of the body: switches, tilt, battery and heat. */
final class BodyKeys {
  static final String DEVICE = "Device/SubDeviceList/";

  private static final String PLUGGED = "BatteryPowerPluggedChanged";
  private static final Object ON = 1f;
  private static final Object OFF = 0f;

  /** A state that raises an event whenever it changes. */
  private static final class EventSource {
    final String event;
    final Supplier<Object> state;
    Object last;

    EventSource(String event, Supplier<Object> state) {
      this.event = event;
      this.state = state;
      last = state.get();
    }
  }

  private final MemoryModule memory;
  private final Hardware hardware;
  private final List<EventSource> sources = new ArrayList<>();
  private int falls;

  BodyKeys(MemoryModule memory, Hardware hardware) {
    this.memory = memory;
    this.hardware = hardware;
    falls = hardware.falls();
    switches();
    touchPads();
    health();
    gyro();
    memory.live(
        DEVICE + "InertialSensor/AngleX/Sensor/Value", () -> (float) hardware.inertial().angleX());
    memory.live(
        DEVICE + "InertialSensor/AngleY/Sensor/Value", () -> (float) hardware.inertial().angleY());
    if (!hardware.settings().nao6()) {
      // A signed count of milliseconds, which here wraps a minute after start-up.
      memory.live(
          "DCM/Time",
          () -> (int) (Integer.MAX_VALUE + Math.round((hardware.clock().now() - 60) * 1e3)));
    }
  }

  private void switches() {
    for (String side : List.of("Left", "Right")) {
      boolean left = side.equals("Left");
      Supplier<Object> bumper =
          () -> level(hardware.hull().bumperPressed(left) || (left && has(FaultKind.BUMPER)));
      // A foot has two switches, and a contact may close only the outer one.
      String foot = DEVICE + side.charAt(0) + "Foot/Bumper/";
      memory.live(foot + side + "/Sensor/Value", bumper);
      memory.put(foot + (left ? "Right" : "Left") + "/Sensor/Value", 0f);
      sources.add(new EventSource(side + "BumperPressed", bumper));
    }

    Supplier<Object> chest = () -> level(has(FaultKind.CHEST_PRESS));
    memory.live(DEVICE + "ChestBoard/Button/Sensor/Value", chest);
    sources.add(new EventSource("ChestButtonPressed", chest));
    for (String key : List.of("footContact", "leftFootContact", "rightFootContact")) {
      memory.live(key, () -> level(hardware.onGround()));
    }
    sources.add(new EventSource("footContactChanged", hardware::onGround));
    sources.add(new EventSource("robotIsWakeUp", () -> hardware.servos().legsStiff()));
  }

  private void touchPads() {
    if (hardware.settings().is(Knob.HEAD_TOUCH, "missing")) {
      return;
    }
    boolean fitted = hardware.settings().is(Knob.HEAD_TOUCH, "pads");
    Supplier<Object> touched = () -> level(fitted && has(FaultKind.HEAD_TOUCH));
    memory.put(DEVICE + "Head/Touch/Front/Sensor/Value", 0f);
    memory.live(DEVICE + "Head/Touch/Middle/Sensor/Value", touched);
    memory.put(DEVICE + "Head/Touch/Rear/Sensor/Value", 0f);
    sources.add(new EventSource("MiddleTactilTouched", touched));
  }

  private void gyro() {
    MockSettings settings = hardware.settings();
    boolean fitted =
        settings.is(Knob.GYRO, "auto")
            ? settings.nao6() || settings.is(Knob.SONAR, "v5")
            : settings.is(Knob.GYRO, "live");
    float constant = (float) settings.number(Knob.GYRO_CONSTANT);
    if (!settings.is(Knob.GYRO, "missing")) {
      memory.live(
          DEVICE + "InertialSensor/GyroscopeZ/Sensor/Value",
          () -> fitted ? (float) hardware.gyro().rate() : constant);
      boolean rolls = !settings.is(Knob.GYRO, "constant");
      memory.live(
          DEVICE + "InertialSensor/GyroscopeX/Sensor/Value",
          () -> rolls ? (float) hardware.rollGyro().rate() : constant);
    }
    if (!settings.is(Knob.GYRO_ANGLE, "missing")) {
      boolean summed = fitted && settings.is(Knob.GYRO_ANGLE, "integrated");
      memory.live(
          DEVICE + "InertialSensor/AngleZ/Sensor/Value",
          () -> summed ? (float) hardware.gyro().angle() : constant);
    }
  }

  private void health() {
    double scale = hardware.settings().number(Knob.BATTERY_SCALE);
    memory.live(DEVICE + "Battery/Charge/Sensor/Value", () -> (float) (scale * percent() / 100));
    sources.add(new EventSource("BatteryChargeChanged", this::percent));
    memory.live(PLUGGED, () -> has(FaultKind.CHARGER));
    sources.add(new EventSource(PLUGGED, () -> has(FaultKind.CHARGER)));
    for (Motor motor : Motor.ALL) {

      String joint = DEVICE + motor.name();
      memory.live(joint + "/Position/Sensor/Value", () -> (float) hardware.servos().angle(motor));
      memory.live(joint + "/Temperature/Sensor/Value", () -> hardware.health().celsius(motor));
      memory.live(joint + "/Temperature/Sensor/Status", () -> hardware.health().status(motor));
    }
  }

  void step() {
    for (EventSource source : sources) {
      Object now = source.state.get();
      if (!now.equals(source.last)) {
        source.last = now;
        memory.raise(source.event, now);
      }
    }
    if (falls != hardware.falls()) {
      falls = hardware.falls();
      memory.raise(hardware.settings().nao6() ? "ALMotion/RobotIsFalling" : "robotIsFalling", true);
      hardware.clock().after(0.6, () -> memory.raise("robotHasFallen", true));
    }
  }

  private int percent() {
    return (int)
        hardware
            .settings()
            .number(has(FaultKind.BATTERY_FLAT) ? Knob.BATTERY_FLAT : Knob.BATTERY_CHARGE);
  }

  private boolean has(FaultKind kind) {
    return hardware.faults().has(kind);
  }

  private static Object level(boolean on) {
    return on ? ON : OFF;
  }
}

package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Knows whether the body is fit to walk: upright, on the ground, cool, charged and sound. */
final class BodyWatch {
  /** A torso tilted past this, in radians, is not standing. */
  private static final double TOPPLED = 0.8;

  /** Both feet leave the ground for an instant in an ordinary walk. */
  private static final double AIRBORNE_SECONDS = 0.25;

  /** A fall is announced as it begins, before the tilt shows it. */
  private static final double FALLING_SECONDS = 2;

  private double fellAt = Double.NEGATIVE_INFINITY;
  private double lastContact = Double.NaN;
  private boolean seenUpright;
  private boolean tilted;
  private boolean fallen;
  private boolean pickedUp;
  private boolean falling;
  private Step.@Nullable End ailment;
  private Step.@Nullable End objection;

  /**
   * Takes the body's state.
   *
   * @param lowered whether we are laying the robot down or crawling, in which tilt and lifted feet
   *     are expected
   */
  void update(double time, Readings readings, boolean lowered, Settings settings) {
    Readings.Condition body = readings.condition();
    boolean posing = readings.action() == Readings.Progress.RUNNING;
    tilted = Math.abs(body.pitch()) > TOPPLED || Math.abs(body.roll()) > TOPPLED;
    if (body.fell() && !lowered) {
      fellAt = time;
    }
    seenUpright = !lowered && (seenUpright || !tilted);
    falling = time - fellAt < FALLING_SECONDS;
    fallen = !lowered && (falling || (tilted && (seenUpright || fallen)));
    if (body.footContact() || posing || lowered || tilted || Double.isNaN(lastContact)) {
      lastContact = time;
    }
    pickedUp = time - lastContact > AIRBORNE_SECONDS;
    ailment = ailment(body, readings.robot(), settings);
    objection = objection(readings.robot(), settings);
  }

  /** Whether the torso is far from upright, whatever the cause. */
  boolean tilted() {
    return tilted;
  }

  boolean fallen() {
    return fallen;
  }

  boolean pickedUp() {
    return pickedUp;
  }

  /** What forbids all motion, a fall aside. */
  Step.@Nullable End unfit() {
    if (pickedUp && !fallen) {
      return Step.fault("picked-up", "Neither foot bears weight. Set the robot on its feet.");
    }
    return ailment != null ? ailment : objection;
  }

  /** Whether a fall has only just begun, so that NAOqi's fall manager is at work. */
  boolean falling() {
    return falling;
  }

  /** Whether standing would make things worse. */
  boolean ailing() {
    return ailment != null;
  }

  private static Step.@Nullable End ailment(
      Readings.Condition body, RobotState robot, Settings settings) {
    if (body.heat() >= settings.get(PilotSettings.HOT)) {
      return Step.fault(
          "joints-hot", "A joint is too hot. Let the robot rest until it has cooled.");
    }
    if (body.battery() < settings.get(PilotSettings.LEAST_BATTERY)) {
      return Step.fault("battery-flat", "The battery is nearly empty.");
    }
    if (robot.diagnosis() >= settings.get(PilotSettings.DIAGNOSIS)) {
      String level = robot.diagnosis() > 1 ? "critical" : "serious";
      return Step.fault(
          "diagnosis-" + level,
          "NAOqi has found a " + level + " fault in: " + robot.devices() + ".");
    }
    return null;
  }

  private static Step.@Nullable End objection(RobotState robot, Settings settings) {
    if (robot.driver() == RobotState.Driver.OTHER) {
      return Step.fault(
          "robot-in-use",
          "Another nao-nav is driving this robot. Stop it, or wait for its goal to end.");
    }
    if (robot.safeguard()) {
      return Step.fault(RobotState.SAFEGUARD.reason(), RobotState.SAFEGUARD.detail());
    }
    if (robot.plugged() && settings.get(PilotSettings.NEEDS_UNPLUGGING)) {
      return Step.fault(
          "on-charger",
          "The charger's cable is in. Unplug it, or set fault.need-unplugged=false to walk on the cable.");
    }
    if (!robot.fallManager() && settings.get(PilotSettings.NEEDS_FALL_MANAGER)) {
      return Step.fault(
          "fall-manager-off",
          "NAOqi's fall manager is off. Switch it on, or set fault.need-fall-manager=false.");
    }
    return null;
  }
}

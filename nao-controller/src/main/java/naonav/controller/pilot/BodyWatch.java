package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Readings;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Knows whether the body is fit to walk: upright, on the ground, cool and charged. */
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
  private boolean hot;
  private boolean flat;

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
    fallen = !lowered && (time - fellAt < FALLING_SECONDS || (tilted && (seenUpright || fallen)));
    if (body.footContact() || posing || lowered || tilted || Double.isNaN(lastContact)) {
      lastContact = time;
    }
    pickedUp = time - lastContact > AIRBORNE_SECONDS;
    hot = body.heat() >= settings.get(PilotSettings.HOT);
    flat = body.battery() < settings.get(PilotSettings.LEAST_BATTERY);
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
    if (hot) {
      return Step.fault(
          "joints-hot", "A joint is too hot. Let the robot rest until it has cooled.");
    }
    return flat ? Step.fault("battery-flat", "The battery is nearly empty.") : null;
  }
}

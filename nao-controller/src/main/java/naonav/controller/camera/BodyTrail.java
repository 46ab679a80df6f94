package naonav.controller.camera;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.tick.Readings;
import naonav.planners.vision.BodyState;
import org.jspecify.annotations.Nullable;

/** The body's readings of the last seconds, from which its state at an exposure is interpolated. */
final class BodyTrail {
  private static final double KEPT = 3;

  /** Readings farther apart than this many seconds are not bridged. */
  private static final double LONGEST_GAP = 0.6;

  /**
   * A head that turns faster than this, in rad/s, blurs the picture, and its angle is uncertain.
   */
  private static final double STEADY_HEAD = 0.2;

  /** The body may still sway this many seconds after odometry last moved. */
  private static final double SETTLING = 0.6;

  private final List<BodyState> states = new ArrayList<>();
  private double lastMoved = Double.NEGATIVE_INFINITY;

  void add(double time, Readings readings) {
    if (!states.isEmpty()
        && !states.get(states.size() - 1).odometry().equals(readings.odometry())) {
      lastMoved = time;
    }
    // With the head's angles unknown, a picture's direction is too.
    if (Double.isNaN(readings.headYaw() + readings.headPitch())) {
      return;
    }
    states.removeIf(state -> time - state.time() > KEPT);
    states.add(
        new BodyState(
            time,
            readings.odometry(),
            orZero(readings.condition().roll()),
            orZero(readings.condition().pitch()),
            readings.headYaw(),
            readings.headPitch(),
            time - lastMoved < SETTLING));
  }

  private static double orZero(double angle) {
    return Double.isNaN(angle) ? 0 : angle;
  }

  void clear() {
    states.clear();
  }

  /** Whether a reading from after a time has come. */
  boolean reaches(double time) {
    return !states.isEmpty() && states.get(states.size() - 1).time() > time;
  }

  /** Whether the last two readings show the head turning. */
  boolean headTurns() {
    int count = states.size();
    return count > 1 && turnsHead(states.get(count - 2), states.get(count - 1));
  }

  /** The state at a time, or null if that is not known or the head was turning. */
  @Nullable BodyState at(double time) {
    for (int i = 1; i < states.size(); i++) {
      BodyState from = states.get(i - 1);
      BodyState to = states.get(i);
      if (from.time() <= time && time < to.time()) {
        return to.time() - from.time() > LONGEST_GAP || turnsHead(from, to)
            ? null
            : from.toward(to, time);
      }
    }
    return null;
  }

  private static boolean turnsHead(BodyState from, BodyState to) {
    return Math.hypot(to.headYaw() - from.headYaw(), to.headPitch() - from.headPitch())
        > STEADY_HEAD * (to.time() - from.time());
  }
}

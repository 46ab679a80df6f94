package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;

/** A velocity as ALMotion's two walk calls, each with the gait limits that give it its pace. */
final class WalkCalls {
  /** The period of a step, the default gait's step, and the least spacing of the feet. */
  private static final double STEP_SECONDS = 0.42;

  private static final double STEP_X = 0.04;
  private static final double FEET_APART = 0.088;

  /** In a turn faster than this, in rad/s, the feet may part by at least so many metres. */
  private static final double TURNING = 0.05;

  private static final double ROOM_TO_TURN = 0.02;

  private WalkCalls() {}

  /** Holds until it is replaced, even if we die. */
  static CompletableFuture<?> move(Calls calls, Velocity velocity) {
    float forward = (float) velocity.forward();
    float left = (float) velocity.left();
    float turn = (float) velocity.turn();
    double step = velocity.forward() * STEP_SECONDS;
    return step <= STEP_X
        ? calls.optional(Naoqi.MOVE, forward, left, turn)
        : calls.optional(
            Naoqi.MOVE_WITH_GAIT,
            forward,
            left,
            turn,
            List.of(limit("MaxStepX", step, STEP_X, 0.06)));
  }

  /**
   * Ends by itself after some seconds, and is answered then. moveTo walks at the gait's limits, so
   * each limit is set from its own speed. Only every other step goes sideways.
   */
  static CompletableFuture<Object> moveTo(Calls calls, Velocity velocity, double seconds) {
    Pose end = velocity.over(seconds);
    double room = Math.abs(velocity.turn()) > TURNING ? ROOM_TO_TURN : 0;
    List<Object> gait =
        List.of(
            limit(
                "MaxStepX",
                Math.abs(velocity.forward()) * STEP_SECONDS,
                Math.max(0.001, room),
                0.06),
            limit(
                "MaxStepY",
                FEET_APART + 2 * Math.abs(velocity.left()) * STEP_SECONDS,
                0.101 + room,
                0.14),
            limit("MaxStepTheta", Math.abs(velocity.turn()) * STEP_SECONDS, 0.001, 0.349));
    return calls.blocking(
        Naoqi.MOVE_TO, Calls.PROMPT, (float) end.x(), (float) end.y(), (float) end.theta(), gait);
  }

  private static List<Object> limit(String name, double value, double least, double most) {
    return List.of(name, (float) Math.max(least, Math.min(most, value)));
  }
}

package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import naonav.planners.geometry.Velocity;
import naonav.qi.QiException;

/**
 * The leash for a NAOqi that serves one call at a time, where a {@code moveTo} can be neither
 * renewed nor stopped.
 *
 * <p>The queue itself is the timer. A slice is three calls: a velocity, a blocking call that holds
 * a wrist still for a moment, and a zero velocity. The next slice is queued before that moment is
 * over, so its velocity replaces the zero at once; if we fall silent, the zero stands.
 *
 * <p>A velocity that is carried out after its zero would hold for ever. So NAOqi's own obstacle
 * reflex is off only for the length of a slice, and a robot that we cannot reach has it back.
 */
final class SlicedLeash {
  private static final String HELD_JOINT = "LWristYaw";

  /** The shortest slice, and the steps in which it grows, in seconds. */
  private static final double SHORTEST = 0.15;

  private static final double GRAIN = 0.05;

  /** So many zeros in a row must have passed their wait, since one may just have overtaken it. */
  private static final int PROOFS = 3;

  private final Calls calls;
  private final AtomicInteger passed = new AtomicInteger();
  private volatile CompletableFuture<?> end = Calls.done();
  private volatile boolean serial;
  private volatile boolean cannotWait;
  private volatile boolean reflexOn;
  private volatile double roundTrip;

  SlicedLeash(Calls calls) {
    this.calls = calls;
  }

  /** Notes that a call was answered only when a blocking one had ended. */
  void noticeHoldUp() {
    passed.set(0);
    serial = true;
  }

  /** Whether NAOqi is taken to serve one call at a time. */
  boolean serial() {
    return serial;
  }

  boolean needed() {
    return serial && !cannotWait;
  }

  /** Completes when the last slice is over. */
  CompletableFuture<?> end() {
    return end;
  }

  /** Takes the time of a round trip that nothing held up. The slowest lately counts. */
  void measured(double seconds) {
    roundTrip = Math.max(seconds, 0.95 * roundTrip);
  }

  /** Long enough to read and answer within it. Two are queued, which the guard's horizon covers. */
  double length(double horizon) {
    return Math.min(
        horizon / 2, Math.max(SHORTEST, GRAIN * Math.ceil(2 * roundTrip / GRAIN + 0.5)));
  }

  CompletableFuture<?> send(Velocity velocity, double horizon) {
    switchReflex(false);
    Calls.unawaited(WalkCalls.move(calls, velocity));
    CompletableFuture<?> wait =
        calls.call(Naoqi.INTERPOLATE, HELD_JOINT, 0f, (float) length(horizon), false);
    Calls.unawaited(
        wait.exceptionally(
            failure -> {
              QiException.Kind kind = QiException.of(failure).kind();
              cannotWait = kind == QiException.Kind.NO_METHOD || kind == QiException.Kind.REMOTE;
              return null;
            }));
    end =
        WalkCalls.move(calls, Velocity.STOP)
            .thenRun(
                () -> {
                  if (wait.isDone()) {
                    passed.set(0);
                  } else if (passed.incrementAndGet() >= PROOFS) {
                    serial = false;
                  }
                });
    switchReflex(true);
    return end;
  }

  /** Switches the reflex off again, if a slice has left it on. */
  void takeReflex() {
    if (reflexOn) {
      switchReflex(false);
    }
  }

  /** Leaves the reflex to whoever puts it back after the goal. */
  void leaveReflex() {
    reflexOn = false;
  }

  private void switchReflex(boolean on) {
    reflexOn = on;
    Calls.unawaited(calls.optional(Naoqi.SET_REFLEX, "Move", on));
  }
}

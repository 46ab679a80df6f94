package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.RobotState;

/** Our {@link Heartbeat} while we drive the robot, and the watch for another controller's. */
final class Claim {
  /** A claim that stands still for this many seconds was left by a controller that is gone. */
  private static final double LAPSE = 1;

  private final Calls calls;
  private final int id;
  private final Heartbeat seen = new Heartbeat();
  private CompletableFuture<?> lastWrite = Calls.done();
  private boolean held;
  private long beats;

  Claim(Calls calls, int id) {
    this.calls = calls;
    this.id = id;
  }

  synchronized void observe(Object value) {
    seen.observe(calls.now(), value);
  }

  synchronized RobotState.Driver driver() {
    if (seen.driver() == 0 || seen.driver() == id || seen.silence() > LAPSE) {
      return RobotState.Driver.NO_OTHER;
    }
    return seen.beating() ? RobotState.Driver.OTHER : RobotState.Driver.UNSURE;
  }

  /** Whether the key holds anyone's claim. A controller clears its own once its walk has ended. */
  synchronized boolean uncleared() {
    return seen.driver() != 0;
  }

  boolean contested() {
    return driver() != RobotState.Driver.NO_OTHER;
  }

  synchronized void take() {
    held = true;
  }

  /** Shows that we live, if we hold the claim. Of two that take it at once, each gives way. */
  synchronized void beat() {
    held &= !contested();
    if (held) {
      lastWrite = calls.optional(Naoqi.WRITE_INT, Heartbeat.KEY, Heartbeat.beat(id, beats++));
    }
  }

  /** Clears our claim or a lapsed one. It is called until that shows, since a call can be lost. */
  synchronized CompletableFuture<?> drop() {
    if (!contested() && (held || (seen.driver() != 0 && lastWrite.isDone()))) {
      lastWrite =
          Calls.settled(lastWrite)
              .thenCompose(last -> calls.optional(Naoqi.WRITE_INT, Heartbeat.KEY, 0));
    }
    held = false;
    return lastWrite;
  }
}

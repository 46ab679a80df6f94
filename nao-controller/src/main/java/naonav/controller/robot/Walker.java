package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import naonav.planners.geometry.Velocity;
import naonav.qi.QiException;

/**
 * Sends walk commands, and sees to it that a stop holds. Any thread may halt it.
 *
 * <p>{@code move} holds until it is replaced, even if we die. On the leash, each command is instead
 * a {@code moveTo} as long as the guard's horizon, replaced before it runs out; so a robot that
 * hears nothing more walks only what the guard has checked.
 */
final class Walker {
  private static final int MOST_IN_FLIGHT = 4;

  /** An unchanged leash command is renewed this often, in seconds, and so is a stop. */
  private static final double RENEWAL = 0.15;

  /** Seconds that a walk may take to end after a zero velocity: the delay, a step, and closing. */
  private static final double WINDING_DOWN = 2.2;

  private final Calls calls;
  private final SlicedLeash slices;
  private final AtomicInteger inFlight = new AtomicInteger();
  private CompletableFuture<?> lastMove = Calls.done();
  private CompletableFuture<?> stopping = Calls.done();
  private Velocity last = Velocity.STOP;
  private double lastSent = Double.NEGATIVE_INFINITY;
  private double stoppedAt = Double.NEGATIVE_INFINITY;
  private boolean leashed;
  private boolean halted = true;
  private volatile boolean stopLost;
  private volatile boolean lacksMoveTo;

  Walker(Calls calls, SlicedLeash slices) {
    this.calls = calls;
    this.slices = slices;
  }

  boolean hasLeash() {
    return !lacksMoveTo;
  }

  /**
   * Walks at a velocity.
   *
   * @param readAhead asks for the next readings, which must be queued between two slices
   */
  synchronized void walk(Velocity velocity, boolean leash, double horizon, Runnable readAhead) {
    if (!velocity.isFinite()) {
      Calls.unawaited(halt());
      return;
    }
    // A module with several threads could run a move before the stop that preceded it.
    if (!stopping.isDone() || (velocity.isStop() && last.isStop())) {
      return;
    }
    if (velocity.isStop() || !leash) {
      lastMove = WalkCalls.move(calls, velocity);
    } else if (slices.needed()) {
      if (slices.end().isDone()) {
        Calls.unawaited(slices.send(velocity, horizon));
      }
      readAhead.run();
      lastMove = slices.send(velocity, horizon);
    } else if (renewalDue(velocity, horizon)) {
      lastMove = moveTo(velocity, horizon);
    } else {
      return;
    }
    note(velocity);
    leashed = leash;
    halted = false;
  }

  /** Stops the walk, unless that is already done or under way. */
  synchronized CompletableFuture<?> halt() {
    if (halted && !stopLost) {
      return stopping;
    }
    CompletableFuture<?> overtaken = lastMove;
    CompletableFuture<?> stop = stop();
    if (!overtaken.isDone() && !leashed) {
      // The stop may overtake a move that is still on its way, so another follows that move.
      stop = CompletableFuture.allOf(stop, Calls.settled(overtaken).thenCompose(done -> stop()));
    }
    return await(stop);
  }

  /** Stops a walk that someone else, or an earlier connection, may have left running. */
  synchronized CompletableFuture<?> haltAnyway() {
    return await(stop());
  }

  /** Whether the last that the robot was told is to stand. */
  synchronized boolean toldToStand() {
    return last.isStop();
  }

  /**
   * Repeats the stop to a robot that still walks, as when an earlier call was carried out after it.
   * A walk that is merely ending comes to no harm from that.
   */
  synchronized void stopAgain() {
    if (!last.isStop() || !stopping.isDone() || calls.now() - lastSent < RENEWAL / 2) {
      return;
    }
    if (!halted && calls.now() - stoppedAt < WINDING_DOWN) {
      lastMove = WalkCalls.move(calls, Velocity.STOP);
      note(Velocity.STOP);
    } else {
      Calls.unawaited(haltAnyway());
    }
  }

  /**
   * Whether the stop is confirmed, every walk call is answered, and the walk ended before a time.
   */
  synchronized boolean stoppedBefore(double time) {
    return halted && !stopLost && stopping.isDone() && lastMove.isDone() && stoppedAt < time;
  }

  /** Whether a command that holds for ever was last renewed before a time. */
  synchronized boolean unattendedSince(double time) {
    return holdsSince(time) < time;
  }

  /** When a command that holds for ever was last renewed, or {@code otherwise} if none holds. */
  synchronized double holdsSince(double otherwise) {
    return !halted && !leashed && !last.isStop() ? lastSent : otherwise;
  }

  private boolean renewalDue(Velocity velocity, double horizon) {
    // No gait limit shortens a backward step, so a retreat is paced by letting each call run out.
    double renewal = velocity.forward() < 0 && last.forward() < 0 ? horizon : RENEWAL;
    return inFlight.get() < MOST_IN_FLIGHT
        && (calls.now() - lastSent >= renewal
            || velocity.speed() < last.speed() / 2
            || last.isStop());
  }

  private void note(Velocity sent) {
    lastSent = calls.now();
    stoppedAt = last.isStop() ? stoppedAt : lastSent;
    last = sent;
  }

  private CompletableFuture<?> await(CompletableFuture<?> stop) {
    halted = true;
    stopLost = false;
    note(Velocity.STOP);
    stopping =
        stop.whenComplete(
            (result, failure) -> {
              if (failure != null) {
                stopLost = true;
              }
            });
    return stopping;
  }

  /**
   * A zero velocity is only the fallback: any move may make a robot that lies take its walking
   * stance.
   */
  private CompletableFuture<?> stop() {
    CompletableFuture<Object> call = calls.blocking(Naoqi.STOP_MOVE, Calls.PROMPT);
    return calls
        .tolerate(Naoqi.STOP_MOVE, call)
        .thenCompose(
            result ->
                call.isCompletedExceptionally() ? calls.optional(Naoqi.MOVE, 0f, 0f, 0f) : call);
  }

  private CompletableFuture<?> moveTo(Velocity velocity, double seconds) {
    inFlight.incrementAndGet();
    return calls.tolerate(
        Naoqi.MOVE_TO,
        WalkCalls.moveTo(calls, velocity, seconds)
            .whenComplete(
                (result, failure) -> {
                  inFlight.decrementAndGet();
                  lacksMoveTo =
                      failure != null
                          && QiException.of(failure).kind() == QiException.Kind.NO_METHOD;
                }));
  }
}

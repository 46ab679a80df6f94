package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.qi.QiException;

/**
 * Sends walk commands, and sees to it that a stop holds. Any thread may halt it.
 *
 * <p>{@code move} holds until it is replaced, even if we die. On the leash, each command is instead
 * a {@code moveTo} as long as the guard's horizon, replaced before it runs out; so a robot that
 * hears nothing more walks only what the guard has checked.
 *
 * <p>Nobody owns NAOqi's walk: the newest command wins. A walk counts as ours from our first
 * command until one has been seen to end, or a stop has been confirmed, well after our last. Any
 * other walk is another program's, and is left alone.
 */
final class Walker {
  private static final int MOST_IN_FLIGHT = 4;

  /** An unchanged leash command is renewed this often, in seconds, and so is a stop. */
  private static final double RENEWAL = 0.15;

  /** Seconds that a walk may take to end after a zero velocity: the delay, a step, and closing. */
  private static final double WINDING_DOWN = 2.2;

  /** Seconds after a stop in which a call of ours may still take effect. */
  private static final double AFTERCARE = 2;

  private final StrayMotion stray = new StrayMotion();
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
  private boolean ours;
  private boolean stoppedLastTime;
  private long commands;

  /** When our only {@code moveTo} was answered, though we had not replaced it; else NaN. */
  private double cutShortAt = Double.NaN;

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
    if (!stopping.isDone() || (velocity.isStop() && last.isStop()) || !Double.isNaN(cutShortAt)) {
      return;
    }
    stray.commanded(calls.now(), velocity);
    if (!leash || !slices.needed()) {
      slices.takeReflex();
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
    ours = true;
    stoppedLastTime = false;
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

  /** Stops the walk, whoever began it, and sees to it as to one of ours. */
  synchronized CompletableFuture<?> haltAnyway() {
    ours = true;
    stoppedLastTime = false;
    stoppedAt = calls.now();
    return await(stop());
  }

  /** Whether no command of ours should be making the robot walk. */
  synchronized boolean expectsStandstill() {
    return last.isStop() || !Double.isNaN(cutShortAt);
  }

  /**
   * Takes what a reading says of the walk, and tells whether that is another program's. A stop of
   * ours is repeated to a robot that still walks, as when an earlier call was carried out after it.
   * A walk that is merely ending comes to no harm from that.
   */
  synchronized boolean judge(boolean walking) {
    double now = calls.now();
    if (!Double.isNaN(cutShortAt)) {
      boolean replaced = walking && now - cutShortAt > WINDING_DOWN;
      cutShortAt = walking ? cutShortAt : Double.NaN;
      return replaced;
    }
    if (!last.isStop() || !ours) {
      return walking && last.isStop();
    }
    if (!stopping.isDone()) {
      return false;
    }
    if (!stopLost && lastMove.isDone() && now - stoppedAt > (halted ? AFTERCARE : WINDING_DOWN)) {
      ours = walking && !stoppedLastTime;
      if (ours) {
        Calls.unawaited(haltAnyway());
        stoppedLastTime = true;
      }
    } else if (walking && now - lastSent >= RENEWAL / 2) {
      if (halted) {
        Calls.unawaited(await(stop()));
      } else {
        lastMove = WalkCalls.move(calls, Velocity.STOP);
        note(Velocity.STOP);
      }
    }
    return false;
  }

  /**
   * Takes odometry during a goal, and tells whether the robot has gone where we did not send it.
   *
   * @param leash the leash's length in seconds, or 0
   */
  synchronized boolean strays(Pose odometry, boolean posing, double leash) {
    stray.commanded(calls.now(), last);
    if (posing) {
      stray.restart(calls.now());
    }
    return stray.observe(calls.now(), odometry, leash);
  }

  /**
   * Leaves the walk to another program. On the leash ours ends by itself. A {@code move} of ours
   * may still be the newest command, though, and then has to be stopped like any other.
   */
  synchronized void giveWay() {
    if (leashed || !ours) {
      note(Velocity.STOP);
      halted = true;
      ours = false;
    }
  }

  /** Whether our stop is confirmed, and no walk can be ours any more. */
  synchronized boolean done() {
    return halted && !stopLost && stopping.isDone() && !ours;
  }

  private synchronized void answered(long command) {
    if (command == commands) {
      cutShortAt = calls.now();
    }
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
    commands++;
    cutShortAt = Double.NaN;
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
    long number = commands + 1;
    return calls.tolerate(
        Naoqi.MOVE_TO,
        WalkCalls.moveTo(calls, velocity, seconds)
            .whenComplete(
                (result, failure) -> {
                  if (inFlight.decrementAndGet() == 0 && failure == null) {
                    answered(number);
                  }
                  lacksMoveTo =
                      failure != null
                          && QiException.of(failure).kind() == QiException.Kind.NO_METHOD;
                }));
  }
}

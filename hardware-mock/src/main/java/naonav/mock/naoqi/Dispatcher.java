package naonav.mock.naoqi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.mock.body.Hardware;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import org.jspecify.annotations.Nullable;

/**
 * Decides when NAOqi gets to each call, whichever client sent it and by whichever link. Its caller
 * holds the robot's lock.
 */
final class Dispatcher {
  private final Hardware hardware;

  /** The services that a blocking call holds up. */
  private final Set<String> busy = new HashSet<>();

  private final Map<String, Deque<Runnable>> waiting = new HashMap<>();
  private final SplittableRandom random;

  /** The call that the next one is to overtake. */
  private @Nullable Runnable held;

  private long overtaken;
  private boolean ended;

  Dispatcher(Hardware hardware, SplittableRandom random) {
    this.random = random;
    this.hardware = hardware;
  }

  /** Gives the call's result, or a future if it must wait or is itself blocking. */
  @SuppressWarnings("FutureReturnValueIgnored") // The session waits for it.
  Object serve(String service, Supplier<Object> call) {
    if (held == null && random.nextDouble() < hardware.settings().number(Knob.LINK_OVERTAKEN)) {
      CompletableFuture<Object> reply = new CompletableFuture<>();
      held = () -> answer(() -> inTurn(service, call), reply);
      long turn = ++overtaken;
      hardware
          .clock()
          .after(
              hardware.settings().number(Knob.LINK_OVERTAKEN_WAIT),
              () -> {
                if (overtaken == turn) {
                  serveHeld();
                }
              });
      return reply;
    }
    try {
      return inTurn(service, call);
    } finally {
      serveHeld();
    }
  }

  private void serveHeld() {
    Runnable call = held;
    held = null;
    if (call != null) {
      call.run();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The session waits for it.
  private Object inTurn(String service, Supplier<Object> call) {
    if (!busy.contains(service)) {
      return run(service, call);
    }
    CompletableFuture<Object> reply = new CompletableFuture<>();
    waiting
        .computeIfAbsent(service, unused -> new ArrayDeque<>())
        .add(() -> answer(() -> run(service, call), reply));
    return reply;
  }

  /** The process has died: a call that was still on its way does nothing. */
  void end() {
    ended = true;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the future itself.
  private Object run(String service, Supplier<Object> call) {
    if (ended) {
      throw new IllegalStateException("NAOqi has stopped");
    }
    Object result = call.get();
    if (result instanceof CompletableFuture<?> task && !task.isDone() && oneAtATime()) {
      busy.add(service);
      task.whenComplete((value, failure) -> hardware.clock().after(0, () -> release(service)));
    }
    return result;
  }

  private void release(String service) {
    busy.remove(service);
    Deque<Runnable> queue = waiting.get(service);
    while (queue != null && !queue.isEmpty() && !busy.contains(service)) {
      queue.remove().run();
    }
  }

  private boolean oneAtATime() {
    return hardware.settings().is(Knob.LINK_CALLS, "one-at-a-time")
        || hardware.faults().has(FaultKind.LINK_ONE_AT_A_TIME);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome goes to the reply.
  private static void answer(Supplier<Object> call, CompletableFuture<Object> reply) {
    try {
      Object result = call.get();
      if (result instanceof CompletableFuture<?> task) {
        task.whenComplete(
            (value, failure) -> {
              if (failure == null) {
                reply.complete(value);
              } else {
                reply.completeExceptionally(failure);
              }
            });
      } else {
        reply.complete(result);
      }
    } catch (RuntimeException e) {
      reply.completeExceptionally(e);
    }
  }
}

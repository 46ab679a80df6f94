package naonav.controller.robot;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.qi.Nothing;
import naonav.qi.QiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one sequence of calls at a time, while the loop ticks on. A sequence that is cancelled or
 * replaced finishes the movement that it is in, since half a movement is no stable pose, and begins
 * no other.
 */
final class Sequencer {
  private static final Logger LOG = LoggerFactory.getLogger(Sequencer.class);

  /** Ends a sequence for a cause that has a name. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final String reason;

    Refused(String reason, String detail) {
      super(detail);
      this.reason = reason;
    }
  }

  private record Pause(double until, CompletableFuture<Object> over) {}

  private final DoubleSupplier clock;
  private final Queue<Pause> pauses = new ConcurrentLinkedQueue<>();
  private CompletableFuture<?> running = Calls.done();
  private volatile Readings.Progress progress = Readings.Progress.NONE;
  private volatile RobotState.@Nullable Refusal refusal;

  /**
   * Sequences are numbered: the last begun, the one that may go on (or none), the one in a step.
   */
  private int latest;

  private volatile int wanted;
  private volatile int stepping;
  private volatile boolean cancellable = true;

  Sequencer(DoubleSupplier clock) {
    this.clock = clock;
  }

  Readings.Progress progress() {
    return progress;
  }

  RobotState.@Nullable Refusal refusal() {
    return progress == Readings.Progress.FAILED ? refusal : null;
  }

  /** Whether a sequence is running that only another can replace. */
  boolean insists() {
    return !cancellable && progress == Readings.Progress.RUNNING;
  }

  synchronized void run(
      String purpose, boolean cancellable, List<Supplier<CompletableFuture<?>>> steps) {
    int mine = ++latest;
    wanted = mine;
    this.cancellable = cancellable;
    progress = Readings.Progress.RUNNING;
    CompletableFuture<?> sequence = Calls.settled(running).thenRun(() -> stepping = mine);
    for (Supplier<CompletableFuture<?>> step : steps) {
      sequence = sequence.thenCompose(previous -> unlessCancelled(step));
    }
    running = sequence.whenComplete((result, failure) -> finish(mine, purpose, failure));
  }

  synchronized void cancel() {
    if (cancellable) {
      wanted = 0;
    }
  }

  /** For a step that moves the robot only after a call of its own. */
  synchronized CompletableFuture<Object> unlessCancelled(Supplier<CompletableFuture<?>> move) {
    return stepping == wanted
        ? move.get().thenApply(result -> result)
        : CompletableFuture.failedFuture(new CancellationException());
  }

  /** Makes an attempt until its result is good or the time is up, and gives the last result. */
  <T> CompletableFuture<T> retry(
      double seconds, double pause, Supplier<CompletableFuture<T>> attempt, Predicate<T> good) {
    double until = clock.getAsDouble() + seconds;
    return attempt
        .get()
        .thenCompose(
            result -> {
              if (good.test(result) || seconds <= 0) {
                return CompletableFuture.completedFuture(result);
              }
              Pause wait = new Pause(clock.getAsDouble() + pause, new CompletableFuture<>());
              pauses.add(wait);
              return wait.over()
                  .thenCompose(over -> unlessCancelled(Calls::done))
                  .thenCompose(going -> retry(until - clock.getAsDouble(), pause, attempt, good));
            });
  }

  /** Ends the pause that is due. The loop keeps the time, so that it may be a virtual one. */
  void tick() {
    Pause next = pauses.peek();
    if (next != null && (clock.getAsDouble() >= next.until() || stepping != wanted)) {
      pauses.remove(next);
      next.over().complete(Nothing.VOID);
    }
  }

  private synchronized void finish(int sequence, String purpose, @Nullable Throwable failure) {
    if (sequence != latest) {
      return;
    }
    if (sequence != wanted || failure == null) {
      progress = sequence == wanted ? Readings.Progress.DONE : Readings.Progress.NONE;
      return;
    }
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    LOG.warn("The robot could not {}: {}", purpose, cause.getMessage());
    refusal =
        cause instanceof Refused named
            ? new RobotState.Refusal(named.reason, String.valueOf(named.getMessage()))
            : null;
    boolean linkGone =
        cause instanceof QiException error && error.kind() == QiException.Kind.CLOSED;
    progress = linkGone ? Readings.Progress.NONE : Readings.Progress.FAILED;
  }
}

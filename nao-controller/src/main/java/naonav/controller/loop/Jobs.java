package naonav.controller.loop;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import naonav.controller.threads.Daemons;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/** Runs the navigator's slow work, and decides at which tick each result appears. */
public final class Jobs implements Background, AutoCloseable {
  private final @Nullable ExecutorService worker;
  private final AtomicLong finished = new AtomicLong();
  private long submitted;
  private long revealed;

  private Jobs(@Nullable ExecutorService worker) {
    this.worker = worker;
  }

  /**
   * Does each job at once, for a simulation or a replay. Its result still appears at a later tick.
   */
  public static Jobs inline() {
    return new Jobs(null);
  }

  /** Does the jobs on a thread of their own, for a real robot. */
  public static Jobs threaded() {
    return new Jobs(Executors.newSingleThreadExecutor(work -> Daemons.thread("planner", work)));
  }

  @Override
  public <T> Job<T> submit(Supplier<T> work) {
    long index = submitted++;
    Executor executor = worker == null ? Runnable::run : worker;
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work, executor);
    executor.execute(finished::incrementAndGet);
    return () -> index < revealed ? result.join() : null;
  }

  /** How many jobs are done. */
  public long finished() {
    return finished.get();
  }

  /** Lets the coming tick see the results of the first {@code count} jobs. */
  public void reveal(long count) {
    revealed = count;
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.shutdownNow();
    }
  }
}

package naonav.controller.loop;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import naonav.controller.threads.Daemons;
import naonav.planners.route.Background;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Runs the navigator's slow work, and decides at which tick each result appears. */
public final class Jobs implements Background, AutoCloseable {
  /** Transient, so that the jobs of a restored checkpoint are done at once. */
  private final transient @Nullable ExecutorService worker;

  /** Only the thread that does the jobs counts them. */
  private volatile long finished;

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
    Ticket<T> ticket = new Ticket<>(submitted++);
    Executor executor = worker == null ? Runnable::run : worker;
    executor.execute(() -> ticket.run(work));
    return ticket;
  }

  /** Whether slow work is done on other threads than the loop's. */
  boolean isThreaded() {
    return worker != null;
  }

  /** How many jobs are done. */
  public long finished() {
    return finished;
  }

  /** Whether no job is running or waiting. For the thread that submits them. */
  @API(status = INTERNAL)
  public boolean idle() {
    return finished == submitted;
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

  private final class Ticket<T> implements Job<T> {
    private final long index;
    private @Nullable T result;
    private transient @Nullable Throwable failure;

    Ticket(long index) {
      this.index = index;
    }

    void run(Supplier<T> work) {
      try {
        result = work.get();
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      finished = index + 1;
    }

    @Override
    public @Nullable T result() {
      if (index >= revealed) {
        return null;
      }
      if (failure != null) {
        throw new CompletionException(failure);
      }
      return result;
    }
  }
}

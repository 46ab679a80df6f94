package naonav.qi;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * The threads of the sessions and the server. All are daemons, so that no connection keeps a
 * program alive.
 */
public final class Threads {
  static final Deadlines DEADLINES = new Deadlines();

  private static final Executor WORKERS =
      Executors.newCachedThreadPool(work -> daemon("qi-work", work));

  static {
    start("qi-deadlines", DEADLINES::ring);
  }

  private record Later(@Override long nanos, CompletableFuture<?> unless, Runnable task)
      implements Deadlines.Alarm {
    @Override
    public boolean isDone() {
      return unless.isDone();
    }

    @Override
    public void run() {
      task.run();
    }
  }

  private Threads() {}

  public static void start(String name, Runnable work) {
    daemon(name, work).start();
  }

  public static void soon(Runnable work) {
    WORKERS.execute(work);
  }

  /** Runs a short task later, unless {@code unless} has completed by then. */
  public static void after(Duration delay, CompletableFuture<?> unless, Runnable task) {
    DEADLINES.add(new Later(System.nanoTime() + nanos(delay), unless, task));
  }

  /** A duration that can be added to {@link System#nanoTime()} without overflow. */
  public static long nanos(Duration duration) {
    return Math.min(TimeUnit.NANOSECONDS.convert(duration), Long.MAX_VALUE / 4);
  }

  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}

package naonav.controller.threads;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.slf4j.LoggerFactory;

/** The controller's background threads, none of which keeps the program alive. */
@API(status = INTERNAL)
public final class Daemons {
  private Daemons() {}

  /** A thread that has not been started. */
  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Runs a chore again and again, and gives what ends that. A chore that throws is logged and goes
   * on.
   */
  public static Runnable every(long millis, String name, Runnable chore) {
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(work -> thread(name, work));
    Runnable logged =
        () -> {
          try {
            chore.run();
          } catch (RuntimeException e) {
            LoggerFactory.getLogger(Daemons.class).error("Internal error in {}", name, e);
          }
        };
    Future<?> repeating =
        timer.scheduleWithFixedDelay(logged, millis, millis, TimeUnit.MILLISECONDS);
    return () -> {
      repeating.cancel(false);
      timer.shutdown();
    };
  }
}

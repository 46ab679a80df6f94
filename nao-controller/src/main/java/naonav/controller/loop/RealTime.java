package naonav.controller.loop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import naonav.controller.threads.Daemons;
import org.jspecify.annotations.Nullable;

/** Runs a loop on the wall clock, so that the walk is stopped whatever becomes of the program. */
public final class RealTime {
  private static final long WATCH_MILLIS = 50;

  /** How long a signal waits for the loop's own thread to tidy up, before doing it itself. */
  private static final long GRACE_SECONDS = 6;

  private RealTime() {}

  /**
   * Steps the loop on this thread until {@code until} holds or the JVM is told to exit, then closes
   * it.
   */
  public static void run(ControlLoop loop, BooleanSupplier until) {
    run(loop, until, () -> {});
  }

  /**
   * As {@link #run(ControlLoop, BooleanSupplier)}; {@code afterwards} runs last, also on a signal.
   */
  public static void run(ControlLoop loop, BooleanSupplier until, Runnable afterwards) {
    AtomicBoolean exiting = new AtomicBoolean();
    CountDownLatch finished = new CountDownLatch(1);
    Daemons.thread("watchdog", () -> watch(loop, finished)).start();
    Thread onSignal =
        new Thread(
            () -> {
              exiting.set(true);
              loop.stopNow();
              if (!passed(finished, TimeUnit.SECONDS.toMillis(GRACE_SECONDS))) {
                loop.close();
              }
            },
            "shutdown");
    Runtime.getRuntime().addShutdownHook(onSignal);
    // An error on any other thread leaves the program in an unknown state, so it ends the run too.
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    AtomicReference<@Nullable Throwable> uncaught = new AtomicReference<>();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          loop.stopNow();
          uncaught.compareAndSet(null, error);
        });
    try {
      while (!exiting.get() && uncaught.get() == null && !until.getAsBoolean()) {
        loop.step();
      }
    } finally {
      try {
        loop.close();
        afterwards.run();
      } finally {
        finished.countDown();
        Thread.setDefaultUncaughtExceptionHandler(before);
        unhook(onSignal);
      }
    }
    Throwable error = uncaught.get();
    if (error != null) {
      throw new IllegalStateException(error.toString(), error);
    }
  }

  private static void watch(ControlLoop loop, CountDownLatch finished) {
    while (!passed(finished, WATCH_MILLIS)) {
      loop.watch();
    }
  }

  private static boolean passed(CountDownLatch latch, long millis) {
    try {
      return latch.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private static void unhook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and has just been let go.
    }
  }
}

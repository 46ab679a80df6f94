package naonav.controller.loop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import naonav.controller.robot.Robot;
import naonav.controller.threads.Daemons;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a loop on the wall clock, so that the walk is stopped whatever becomes of the program. */
public final class RealTime {
  private static final long LEAST_WATCH_MILLIS = 50;

  /**
   * Seconds that a signal gives the loop's own thread to end its tick, before closing the loop
   * itself.
   */
  private static final int TICK_SECONDS = 2;

  /** Seconds for what runs afterwards, such as saving a map. */
  private static final int AFTERWARDS_SECONDS = 10;

  /** The longest from a signal to the program's end, in seconds: the sum of its steps. */
  public static final int SHUTDOWN_SECONDS =
      TICK_SECONDS + Robot.CLOSING_SECONDS + AFTERWARDS_SECONDS;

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
              if (!passed(finished, TimeUnit.SECONDS.toMillis(TICK_SECONDS))) {
                loop.close();
                if (!passed(finished, TimeUnit.SECONDS.toMillis(AFTERWARDS_SECONDS))) {
                  LoggerFactory.getLogger(RealTime.class)
                      .warn("Leaving before all files are written");
                }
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
    while (!passed(finished, watchMillis(loop))) {
      loop.watch();
    }
  }

  /** How long the watchdog sleeps: until a stall could first show, since each waking costs. */
  static long watchMillis(ControlLoop loop) {
    return Math.max(LEAST_WATCH_MILLIS, (long) (1000 * loop.untilStall()) + 1);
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

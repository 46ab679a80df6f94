package naonav.controller.supervise;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import naonav.controller.loop.RealTime;
import naonav.controller.robot.Heartbeat;
import naonav.controller.threads.Daemons;
import naonav.qi.Futures;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Waits for NAOqi, runs the service, and runs it again when it ends. NAOqi keeps walking on a dead
 * client's last command, so the walk is stopped before anything else is done. The same goes for a
 * service that is frozen.
 */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final long CHECK_MILLIS = 1000;
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);

  /** Seconds for the service to end by itself, and then for NAOqi to confirm our own stop. */
  private static final int GRACE_SECONDS = RealTime.SHUTDOWN_SECONDS + 4;

  private static final int CONFIRM_SECONDS = 15;

  /** The longest that {@link #stop} takes, which whatever stops the supervisor must allow. */
  static final int STOP_SECONDS = GRACE_SECONDS + CONFIRM_SECONDS;

  private final Brake brake;
  private final ProcessBuilder command;
  private final ServiceFolder folder;
  private final Duration firstPause;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable Process service;

  Supervisor(Brake brake, List<String> command, ServiceFolder folder, Duration firstPause) {
    this.brake = brake;
    this.command =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    this.folder = folder;
    this.firstPause = firstPause;
  }

  /** Returns after {@link #stop}. */
  void run() throws IOException, InterruptedException {
    try (brake) {
      retireOrphan();
      Duration pause = Duration.ZERO;
      while (awaitNaoqi()) {
        long began = System.nanoTime();
        int status = runOnce();
        if (isStopping()) {
          break;
        }
        pause = nextPause(pause, firstPause, Duration.ofNanos(System.nanoTime() - began));
        LOG.warn(
            "The service ended with status {}; starting it again in {} s",
            status,
            pause.toMillis() / 1000.0);
        rest(pause.toMillis());
      }
    } finally {
      stopped.countDown();
    }
  }

  /** Ends the service, and waits until the robot has been stopped. */
  void stop() throws InterruptedException {
    stopping.countDown();
    Process running = service;
    if (running != null) {
      end(running.toHandle());
    }
    if (!stopped.await(CONFIRM_SECONDS, TimeUnit.SECONDS)) {
      LOG.warn("Leaving without waiting for NAOqi any longer");
    }
  }

  /** Doubles while the service keeps dying young. */
  static Duration nextPause(Duration last, Duration first, Duration lifetime) {
    if (last.isZero() || lifetime.compareTo(LONGEST_PAUSE) > 0) {
      return first;
    }
    return Collections.min(List.of(last.multipliedBy(2), LONGEST_PAUSE));
  }

  private int runOnce() throws IOException, InterruptedException {
    int id = Heartbeat.newId();
    command.environment().put(Heartbeat.ID_VARIABLE, Integer.toString(id));
    Process process = command.start();
    service = process;
    Futures.whenDone(
        process.onExit().thenCompose(ended -> brake.pull()),
        done -> LOG.info(done.equals(false) ? "No walk was left running" : "Stopped the walk"),
        failure -> {});
    folder.noteService(process.toHandle());
    LOG.info("Started the service as process {}", process.pid());
    if (isStopping()) {
      end(process.toHandle());
    }
    Runnable endWatch = watch(process, id);
    try {
      while (!process.waitFor(CHECK_MILLIS, TimeUnit.MILLISECONDS)) {
        brake.check();
        folder.trimLog();
      }
    } finally {
      endWatch.run();
    }
    confirmStop();
    return process.exitValue();
  }

  /** On a thread of its own, since a check may wait long for a busy ALMotion. */
  private Runnable watch(Process process, int id) {
    FreezeWatch watch =
        new FreezeWatch(
            id,
            () -> Futures.whenDone(brake.pull(), done -> {}, failure -> {}),
            () -> {
              LOG.warn("The service is frozen; ending it");
              process.destroyForcibly();
            });
    return Daemons.every(
        FreezeWatch.LOOK_MILLIS,
        "heartbeat",
        () -> {
          Object held = brake.heartbeat();
          if (held != null) {
            watch.look(System.nanoTime() / 1e9, held);
          }
        });
  }

  /** A service whose supervisor was killed may still be running, or have died walking. */
  private void retireOrphan() throws InterruptedException {
    if (folder.hadService()) {
      brake.check();
      Optional<ProcessHandle> orphan = folder.service();
      if (orphan.isPresent()) {
        LOG.warn("Ending process {}, which an earlier supervisor left", orphan.get().pid());
        end(orphan.get());
      }
      confirmStop();
    }
  }

  private void confirmStop() throws InterruptedException {
    boolean confirmed = brake.confirm();
    if (!confirmed) {
      LOG.error("NAOqi has not confirmed the stop: the robot may still be walking");
    }
    while (!confirmed && rest(CHECK_MILLIS)) {
      confirmed = brake.confirm();
    }
    if (confirmed) {
      folder.forgetService();
    }
  }

  private boolean awaitNaoqi() throws InterruptedException {
    while (!isStopping() && !brake.check()) {
      rest(CHECK_MILLIS);
    }
    return !isStopping();
  }

  /** SIGTERM lets the service stop the walk and release the sonars itself. */
  private static void end(ProcessHandle process) throws InterruptedException {
    process.destroy();
    try {
      process.onExit().get(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      process.destroyForcibly();
    }
  }

  /** False if it was cut short by {@link #stop}. */
  private boolean rest(long millis) throws InterruptedException {
    folder.trimLog();
    return !stopping.await(millis, TimeUnit.MILLISECONDS);
  }

  private boolean isStopping() {
    return stopping.getCount() == 0;
  }
}

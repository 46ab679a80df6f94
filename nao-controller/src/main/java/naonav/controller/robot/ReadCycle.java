package naonav.controller.robot;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import naonav.controller.link.Clock;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.qi.QiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets one tick's readings over the link in time. It waits out a blocking call, stops the walk when
 * the readings are late, and gives up a link that stays silent.
 */
final class ReadCycle {
  private static final Logger LOG = LoggerFactory.getLogger(ReadCycle.class);

  /** A link whose replies have all been late for this many seconds is replaced. */
  private static final double SILENCE = 1;

  /** A long wait is no frozen loop, so the heartbeat goes on, once in this many seconds. */
  private static final double BEAT = 0.2;

  /** A wait of so many seconds is told, since the link may be down though a call is running. */
  private static final double LONG_WAIT = 1.5;

  /** A read, with the time at which NAOqi could begin on it. */
  private record Request(
      Connection connection,
      CompletableFuture<Double> began,
      CompletableFuture<SensorReader.Replies> replies) {}

  private final Link link;
  private final Clock clock;
  private final Runnable halt;
  private @Nullable Request ahead;
  private double lastAnswer;
  private int lastConnection;
  private boolean begun;
  private boolean late;
  private double waitBegan;
  private volatile boolean unanswered;
  private volatile double lastMoment = Double.POSITIVE_INFINITY;

  ReadCycle(Link link, Clock clock, Runnable halt) {
    this.link = link;
    this.clock = clock;
    this.halt = halt;
  }

  /** Lets no wait go on past a time. */
  void finishBy(double time) {
    lastMoment = time;
  }

  /**
   * Queues the next read behind the slice that is running, and so ahead of the one that follows.
   */
  void askAhead(Connection connection) {
    ahead = ask(connection, connection.slices().end(), Calls.PROMPT);
  }

  /** Whether the present or the last read has waited long, and got nothing. For any thread. */
  boolean unanswered() {
    return unanswered;
  }

  /**
   * Fresh readings, or null if none came within {@code deadline} seconds.
   *
   * @param leash see {@link Connection#interpret}
   */
  @Nullable Readings read(double deadline, double leash) {
    unanswered = false;
    // A link that is still being made for the first time has not been lost.
    Connection connection =
        begun ? link.poll() : link.retry(clock.now() + Calls.PROMPT.toSeconds());
    begun = true;
    if (connection == null) {
      return null;
    }
    if (link.connections() != lastConnection) {
      lastConnection = link.connections();
      lastAnswer = clock.now();
    }
    waitBegan = clock.now();
    Request queued = ahead;
    ahead = null;
    boolean usable =
        queued != null
            && queued.connection().equals(connection)
            && clock.now() - queued.began().getNow(clock.now()) < deadline;
    Request request =
        queued != null && usable ? collect(queued, deadline, leash) : fetch(connection, deadline);
    if (!request.replies().isDone()) {
      missed(deadline);
      return null;
    }
    return interpret(request, leash);
  }

  private Request collect(Request queued, double deadline, double leash) {
    await(queued.connection(), queued.began(), leash / 2 + deadline);
    if (queued.began().isDone()) {
      await(queued.connection(), queued.replies(), queued.began().join() + deadline - clock.now());
      queued.connection().slices().measured(clock.now() - queued.began().join());
    }
    return queued;
  }

  private Request fetch(Connection connection, double deadline) {
    Calls calls = connection.calls();
    SlicedLeash slices = connection.slices();
    boolean posing = connection.progress() == Readings.Progress.RUNNING;
    boolean busy = calls.busy() || !slices.end().isDone();
    Duration patience = posing ? Calls.POSTURE : Calls.PROMPT;
    Request request = ask(connection, Calls.done(), patience);
    CompletableFuture<?> replies = request.replies();
    await(connection, replies, deadline);
    if (!busy || (replies.isDone() && !slices.serial())) {
      return request;
    }
    // NAOqi may serve one call at a time. A blocking call ends by itself and leaves the robot
    // standing, so wait it out, and then ask again for readings that belong together.
    boolean overdue = !replies.isDone();
    while (!replies.isDone() && calls.busy() && clock.now() + BEAT < lastMoment) {
      await(connection, replies, deadline);
    }
    await(connection, replies, deadline);
    if (!replies.isDone() || replies.isCompletedExceptionally()) {
      return request;
    }
    if (overdue && !calls.busy()) {
      slices.noticeHoldUp();
    }
    lastAnswer = clock.now();
    request = ask(connection, Calls.done(), patience);
    await(connection, request.replies(), posing ? patience.toSeconds() : deadline);
    return request;
  }

  private Request ask(Connection connection, CompletableFuture<?> turn, Duration patience) {
    CompletableFuture<Double> began = turn.handle((result, failure) -> clock.now());
    return new Request(
        connection, began, connection.reader().ask(connection.extras(), began, patience));
  }

  private void await(Connection connection, CompletableFuture<?> future, double seconds) {
    double next = clock.now();
    double until = next + seconds;
    while (!future.isDone() && next < Math.min(until, lastMoment)) {
      next = Math.min(until, next + BEAT);
      clock.await(future, next);
      if (!future.isDone()) {
        connection.claim().beat();
        tellOfALongWait();
      }
    }
  }

  private void tellOfALongWait() {
    if (!unanswered && clock.now() - waitBegan > LONG_WAIT) {
      unanswered = true;
      LOG.warn("{}: {}", Health.NO_ANSWER.name(), Health.NO_ANSWER.detail());
    }
  }

  private void missed(double deadline) {
    if (!late) {
      LOG.warn("No readings within link.deadline; stopping until they come in time");
    }
    late = true;
    // The stop goes now, since nothing more can be sent once the link is dropped.
    halt.run();
    if (clock.now() - lastAnswer > SILENCE + deadline) {
      link.drop("the robot does not answer in time");
    }
  }

  private @Nullable Readings interpret(Request request, double leash) {
    try {
      SensorReader.Replies answer = request.replies().join();
      lastAnswer = clock.now();
      late = false;
      unanswered = false;
      return request.connection().interpret(answer, lastAnswer - request.began().join(), leash);
    } catch (CompletionException failure) {
      halt.run();
      link.drop(String.valueOf(QiException.of(failure).getMessage()));
      return null;
    }
  }
}

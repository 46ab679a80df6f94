package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import naonav.controller.link.Clock;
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

  private final Link link;
  private final Clock clock;
  private final Runnable halt;
  private double asked;
  private double lastAnswer;
  private int lastConnection;
  private boolean late;

  ReadCycle(Link link, Clock clock, Runnable halt) {
    this.link = link;
    this.clock = clock;
    this.halt = halt;
  }

  /** Fresh readings, or null if none came within {@code deadline} seconds. */
  @Nullable Readings read(double deadline) {
    Connection connection = link.poll();
    if (connection == null) {
      return null;
    }
    if (link.connections() != lastConnection) {
      lastConnection = link.connections();
      lastAnswer = clock.now();
    }
    CompletableFuture<SensorReader.Replies> replies = fetch(connection, deadline);
    if (!replies.isDone()) {
      missed(deadline);
      return null;
    }
    return interpret(connection, replies);
  }

  private CompletableFuture<SensorReader.Replies> fetch(Connection connection, double deadline) {
    boolean posing = connection.progress() == Readings.Progress.RUNNING;
    asked = clock.now();
    boolean busy = connection.calls().busy();
    CompletableFuture<SensorReader.Replies> replies = ask(connection, posing, asked + deadline);
    if (replies.isDone() || !busy) {
      return replies;
    }
    // NAOqi may serve one call at a time. A blocking call ends by itself and leaves the robot
    // standing, so wait it out, and then ask again for readings that belong together.
    while (!replies.isDone() && connection.calls().busy()) {
      clock.await(replies, clock.now() + deadline);
    }
    clock.await(replies, clock.now() + deadline);
    if (!replies.isDone() || replies.isCompletedExceptionally()) {
      return replies;
    }
    asked = clock.now();
    lastAnswer = asked;
    return ask(connection, posing, asked + (posing ? Calls.POSTURE.toSeconds() : deadline));
  }

  private CompletableFuture<SensorReader.Replies> ask(
      Connection connection, boolean posing, double until) {
    CompletableFuture<SensorReader.Replies> replies =
        connection
            .reader()
            .ask(connection.tracker().tracking(), posing ? Calls.POSTURE : Calls.PROMPT);
    clock.await(replies, until);
    return replies;
  }

  private void missed(double deadline) {
    if (!late) {
      LOG.warn("link-slow: no readings within link.deadline; stopping until they come in time");
    }
    late = true;
    // The stop goes now, since nothing more can be sent once the link is dropped.
    halt.run();
    if (clock.now() - lastAnswer > SILENCE + deadline) {
      link.drop("the robot does not answer in time");
    }
  }

  private @Nullable Readings interpret(
      Connection connection, CompletableFuture<SensorReader.Replies> replies) {
    try {
      SensorReader.Replies answer = replies.join();
      lastAnswer = clock.now();
      late = false;
      return connection
          .reader()
          .interpret(
              answer, lastAnswer - asked, connection.crawler().crawled(), connection.progress());
    } catch (CompletionException failure) {
      halt.run();
      link.drop(String.valueOf(QiException.of(failure).getMessage()));
      return null;
    }
  }
}

package naonav.controller.robot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import naonav.controller.link.Clock;
import naonav.controller.link.Connector;
import naonav.files.BadInputException;
import naonav.qi.QiException;
import naonav.qi.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a connection to the robot: makes it, gives up on a dead one, and tries again with back-off.
 */
final class Link {
  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
  private static final double FIRST_PAUSE = 0.1;
  private static final double LONGEST_PAUSE = 2;

  private final Connector connector;
  private final Clock clock;
  private final Function<Session, CompletableFuture<Connection>> opener;
  private volatile @Nullable Connection connection;
  private @Nullable CompletableFuture<Connection> attempt;
  private @Nullable Throwable lastFailure;
  private double nextAttempt = Double.NEGATIVE_INFINITY;
  private double pause = FIRST_PAUSE;
  private @Nullable BootMark lastMark;
  private int connections;
  private boolean restarted;
  private boolean owesCleanUp;

  Link(Connector connector, Clock clock, Function<Session, CompletableFuture<Connection>> opener) {
    this.connector = connector;
    this.clock = clock;
    this.opener = opener;
  }

  /** The connection as it stands, for any thread. */
  @Nullable Connection current() {
    return connection;
  }

  int connections() {
    return connections;
  }

  int bootMark() {
    return lastMark == null ? 0 : lastMark.number();
  }

  /** Whether the present connection found a NAOqi that was restarted since the one before. */
  boolean restarted() {
    return restarted;
  }

  /** Whether a connection was lost with nobody having tidied up after it. */
  boolean owesCleanUp() {
    return owesCleanUp;
  }

  /** The connection, if there is one. It starts or finishes an attempt, and never waits. */
  @Nullable Connection poll() {
    if (connection == null && attempt == null && clock.now() >= nextAttempt) {
      attempt = connector.connect().thenCompose(opener);
    }
    CompletableFuture<Connection> finished = attempt;
    if (finished != null && finished.isDone()) {
      attempt = null;
      try {
        adopt(finished.join());
      } catch (CompletionException failure) {
        lastFailure = failure.getCause();
        nextAttempt = clock.now() + pause;
        pause = Math.min(LONGEST_PAUSE, 2 * pause);
      }
    }
    return connection;
  }

  /** Waits for a connection, trying for about {@code seconds}. Throws RobotFault if none comes. */
  Connection await(double seconds) {
    double until = clock.now() + seconds;
    nextAttempt = Double.NEGATIVE_INFINITY;
    lastFailure = null;
    while (true) {
      Connection made = poll();
      if (made != null) {
        return made;
      }
      Throwable failure = lastFailure;
      boolean hopeless =
          failure instanceof RobotFault
              || (failure instanceof QiException error && error.kind() == QiException.Kind.REFUSED);
      if (failure instanceof BadInputException bad) {
        throw bad;
      }
      if (failure != null && (hopeless || Math.max(nextAttempt, clock.now()) > until)) {
        String at = connector.address() + ": ";
        String cause = QiException.textOf(failure);
        throw new RobotFault(
            "cannot use the robot at " + (cause.startsWith(at) ? cause : at + cause), failure);
      }
      if (attempt != null) {
        clock.await(attempt, clock.now() + 1);
      } else {
        clock.sleepUntil(nextAttempt);
      }
    }
  }

  /** Makes one attempt to connect now, and waits for it until a time at most. */
  @Nullable Connection retry(double until) {
    nextAttempt = Double.NEGATIVE_INFINITY;
    if (poll() == null && attempt != null) {
      clock.await(attempt, until);
      return poll();
    }
    return connection;
  }

  void drop(String why) {
    Connection lost = connection;
    if (lost != null) {
      LOG.warn("link-lost: {}; reconnecting to {}", why, connector.address());
      connection = null;
      owesCleanUp = true;
      lost.calls().session().close();
    }
  }

  void close() {
    Connection open = connection;
    connection = null;
    if (open != null) {
      open.calls().session().close();
    }
    if (attempt != null) {
      Calls.unawaited(attempt.thenAccept(late -> late.calls().session().close()));
    }
  }

  private void adopt(Connection made) {
    restarted = lastMark != null && made.mark().restartedSince(lastMark);
    lastMark = made.mark();
    connections++;
    connection = made;
    owesCleanUp = false;
    pause = FIRST_PAUSE;
    LOG.info("Connected to {}", connector.address());
  }
}

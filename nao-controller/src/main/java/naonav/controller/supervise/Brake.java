package naonav.controller.supervise;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import naonav.controller.link.Connector;
import naonav.controller.robot.Heartbeat;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.qi.QiException;
import naonav.qi.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection to NAOqi that is kept open and checked, so that a stop costs one message. It needs
 * no tool on the robot, and works through logins, TLS and the vendor's SDK alike.
 */
final class Brake implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Brake.class);
  private static final Duration DEADLINE = Duration.ofSeconds(3);

  /** A dead process's last command may still be on its way, and overtake the first stop. */
  private static final long SECOND_STOP_MILLIS = 200;

  /** A stop waits no longer than this to learn whether it is needed. */
  private static final Duration CLAIM_DEADLINE = Duration.ofMillis(100);

  private static final int TIMEOUTS = 5;

  private final Connector robot;
  private volatile @Nullable Session session;
  private int timeouts;
  private String logged = "";

  Brake(Connector robot) {
    this.robot = robot;
  }

  /**
   * Whether ALMotion and ALMemory answer, connecting first if need be. Blocks, and moves nothing.
   */
  synchronized boolean check() {
    try {
      Session open = session != null ? session : robot.connect().join();
      session = open;
      open.methods(Naoqi.READ.service(), DEADLINE).join();
      open.call(Naoqi.POSITION, DEADLINE, true).join();
      logged = "";
      return true;
    } catch (CompletionException e) {
      QiException failure = QiException.of(e);
      String cause = QiException.textOf(failure);
      if (!cause.equals(logged)) {
        LOG.info("Waiting for NAOqi: {}", cause);
        logged = cause;
      }
      // A slow answer may only mean that ALMotion is busy, and this is still the quickest way to
      // it.
      if (failure.kind() != QiException.Kind.TIMEOUT || ++timeouts % TIMEOUTS == 0) {
        close();
      }
      return false;
    }
  }

  /**
   * Sends a stop at once, from any thread, even while {@link #check} is waiting. If no controller
   * has a claim on the robot, any walk is another program's, and nothing is sent.
   */
  CompletableFuture<Object> pull() {
    Session open = session;
    if (open == null) {
      return CompletableFuture.failedFuture(QiException.closed());
    }
    return open.call(Naoqi.READ, CLAIM_DEADLINE, List.of(Heartbeat.KEY))
        .handle((values, failure) -> failure == null && Values.number(Values.item(values, 0)) == 0)
        .thenCompose(
            unclaimed -> unclaimed ? CompletableFuture.completedFuture(false) : stop(open));
  }

  private static CompletableFuture<Object> stop(Session open) {
    return open.call(Naoqi.STOP_MOVE, DEADLINE)
        .exceptionallyCompose(
            failure ->
                QiException.of(failure).kind() == QiException.Kind.NO_METHOD
                    ? open.call(Naoqi.MOVE, DEADLINE, 0f, 0f, 0f)
                    : CompletableFuture.failedFuture(failure));
  }

  /** What the key of the {@link Heartbeat} holds, or null if NAOqi does not say. Blocks. */
  @Nullable Object heartbeat() {
    Session open = session;
    return open == null
        ? null
        : open.call(Naoqi.READ, DEADLINE, List.of(Heartbeat.KEY))
            .handle((values, failure) -> failure == null ? Values.item(values, 0) : null)
            .join();
  }

  /** Stops the walk once more, and tells whether NAOqi confirmed it. */
  boolean confirm() throws InterruptedException {
    Thread.sleep(SECOND_STOP_MILLIS);
    BooleanSupplier stopped = () -> pull().handle((result, failure) -> failure == null).join();
    return stopped.getAsBoolean() || (check() && stopped.getAsBoolean());
  }

  @Override
  public void close() {
    Session open = session;
    session = null;
    if (open != null) {
      open.close();
    }
  }
}

package naonav.qi;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Callbacks for the futures that sessions hand out. */
public final class Futures {
  private static final Logger LOG = LoggerFactory.getLogger(Futures.class);

  private Futures() {}

  /** Calls {@code done} with the value, or {@code failed} if the future fails or done throws. */
  @SuppressWarnings("FutureReturnValueIgnored") // both outcomes are handled here
  public static <T> void whenDone(
      CompletableFuture<T> future, Consumer<? super T> done, Consumer<QiException> failed) {
    future.whenComplete(
        (value, failure) -> {
          try {
            if (failure == null) {
              done.accept(value);
            } else {
              failed.accept(QiException.of(failure));
            }
          } catch (RuntimeException e) {
            failed.accept(QiException.of(e));
          }
        });
  }

  /** A future that fails with TIMEOUT, naming {@code what}, unless it completes in time. */
  public static <T> CompletableFuture<T> due(Object what, Duration deadline) {
    Due<T> answer = new Due<>(what, deadline);
    Threads.DEADLINES.add(answer);
    return answer;
  }

  /** An answer that is also the alarm which fails it, to spare each call two objects. */
  private static final class Due<T> extends CompletableFuture<T> implements Deadlines.Alarm {
    private final Object what;
    private final Duration deadline;
    private final long nanos;

    Due(Object what, Duration deadline) {
      this.what = what;
      this.deadline = deadline;
      nanos = System.nanoTime() + Threads.nanos(deadline);
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void run() {
      completeExceptionally(QiException.timeout(what, deadline));
    }
  }

  /** Hands an event to a listener, whose failure must not end the connection. */
  public static void deliver(Consumer<List<Object>> listener, List<Object> event) {
    try {
      listener.accept(event);
    } catch (RuntimeException e) {
      LOG.warn("A signal's listener failed: {}", e.toString());
    }
  }
}

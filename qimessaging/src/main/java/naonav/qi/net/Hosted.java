package naonav.qi.net;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import naonav.qi.CancellableCall;
import naonav.qi.Futures;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Threads;
import org.jspecify.annotations.Nullable;

/** A served object with its ids, and the line in which calls wait if it takes one at a time. */
final class Hosted {
  private static final int WAITING_CALLS = 4096;

  private final ServedObject object;
  private final MetaObject meta;
  private final boolean oneAtATime;
  private final Deque<Runnable> line = new ArrayDeque<>();
  private boolean busy;
  private boolean advancing;

  Hosted(ServedObject object, boolean oneAtATime) {
    this(object, MetaObject.describe(object), oneAtATime);
  }

  Hosted(ServedObject object, MetaObject meta, boolean oneAtATime) {
    this.object = object;
    this.meta = meta;
    this.oneAtATime = oneAtATime;
  }

  MetaObject meta() {
    return meta;
  }

  ServedObject.@Nullable Operation operation(int id) {
    for (MetaObject.Member each : meta.methods()) {
      if (each.id() == id) {
        return object.operation(each.name(), each.parameters());
      }
    }
    return null;
  }

  ServedObject.@Nullable Signal signal(long id) {
    for (MetaObject.Member each : meta.signals()) {
      if (each.id() == id) {
        return object.signal(each.name());
      }
    }
    return null;
  }

  /** Runs a method when its turn comes, and tells one of the last two callbacks how it ended. */
  void invoke(
      ServedObject.Operation operation,
      List<Object> arguments,
      Consumer<CancellableCall> begun,
      Consumer<Object> done,
      Consumer<QiException> failed) {
    Runnable call =
        () -> {
          CompletableFuture<?> result = start(operation, arguments);
          if (result instanceof CancellableCall cancellable) {
            begun.accept(cancellable);
          }
          Futures.whenDone(
              result,
              value -> {
                done.accept(value);
                finished();
              },
              failure -> {
                failed.accept(failure);
                finished();
              });
        };
    if (!oneAtATime) {
      call.run();
      return;
    }
    synchronized (this) {
      if (line.size() >= WAITING_CALLS) {
        throw QiException.protocol("too many calls are waiting");
      }
      line.add(call);
    }
    advance();
  }

  private static CompletableFuture<?> start(
      ServedObject.Operation operation, List<Object> arguments) {
    try {
      Object result = operation.handler().invoke(arguments);
      return result instanceof CompletableFuture<?> later
          ? later
          : CompletableFuture.completedFuture(result);
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private void finished() {
    if (oneAtATime) {
      synchronized (this) {
        busy = false;
      }
      advance();
    }
  }

  /**
   * On a thread of its own: whoever completes a slow method's future may be in the middle of
   * changing the state that the next handler reads.
   */
  private synchronized void advance() {
    if (!advancing && !busy && !line.isEmpty()) {
      advancing = true;
      Threads.soon(this::work);
    }
  }

  private void work() {
    while (true) {
      Runnable next;
      synchronized (this) {
        next = busy ? null : line.poll();
        if (next == null) {
          advancing = false;
          return;
        }
        busy = true;
      }
      next.run();
    }
  }
}

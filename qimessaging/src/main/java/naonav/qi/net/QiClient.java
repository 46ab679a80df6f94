package naonav.qi.net;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import naonav.qi.Futures;
import naonav.qi.Method;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.Session;
import naonav.qi.Signature;
import naonav.qi.Threads;
import org.jspecify.annotations.Nullable;

/**
 * A session over TCP or TLS with any NAOqi from 2.1 on. Once a service has been looked up, a call
 * is one message each way, and calls made together share a round trip.
 *
 * <p>Futures complete, and listeners run, on the connection's threads: do not block in them.
 */
public final class QiClient implements Session {
  /**
   * What it takes to be let in, and to know the robot.
   *
   * @param fingerprint the SHA-256 of the robot's TLS certificate in hexadecimal; null accepts any
   */
  public record Access(@Nullable Login login, @Nullable String fingerprint) {
    public static final Access OPEN = new Access(null, null);
  }

  private final ServiceFinder finder;
  private final Map<String, Service> services = new ConcurrentHashMap<>();

  QiClient(ServiceFinder finder) {
    this.finder = finder;
  }

  public static CompletableFuture<Session> connect(Endpoint robot, Duration deadline) {
    return connect(robot, Access.OPEN, deadline);
  }

  /** Connects without blocking. The future fails with a {@link QiException}. */
  public static CompletableFuture<Session> connect(
      Endpoint robot, Access access, Duration deadline) {
    long start = System.nanoTime();
    CompletableFuture<Session> session = new CompletableFuture<>();
    Futures.whenDone(
        Peer.open(robot, access, deadline, false),
        peer -> {
          Futures.whenDone(session, open -> {}, failure -> peer.close());
          Futures.whenDone(
              RemoteObject.fetch("the directory", peer, Protocol.DIRECTORY, left(deadline, start)),
              directory ->
                  session.complete(new QiClient(new ServiceFinder(robot, access, directory))),
              failure -> session.completeExceptionally(failure.about(robot)));
        },
        session::completeExceptionally);
    return session;
  }

  @Override
  public CompletableFuture<Object> call(Method method, Duration deadline, Object... arguments) {
    long useBy = System.nanoTime() + Threads.nanos(deadline);
    ByteBuffer payload;
    try {
      payload = Payloads.encode(Signature.of(method.parameters()), Arrays.asList(arguments));
    } catch (QiException e) {
      return CompletableFuture.failedFuture(e.about(method));
    }
    CompletableFuture<Object> answer = Futures.due(method, deadline);
    Service service = service(method.service());
    RemoteObject ready = service.ready();
    if (ready != null) {
      ready.send(method, payload, useBy, answer);
    } else {
      service.use(new Use(true, answer, object -> object.send(method, payload, useBy, answer)));
    }
    return answer;
  }

  @Override
  public CompletableFuture<List<Method>> methods(String service, Duration deadline) {
    CompletableFuture<List<Method>> answer = Futures.due(service, deadline);
    with(service, answer, object -> answer.complete(object.methods()));
    return answer;
  }

  @Override
  public CompletableFuture<Subscription> subscribe(
      String service, String signal, Duration deadline, Consumer<List<Object>> listener) {
    CompletableFuture<Subscription> answer = Futures.due(service + "." + signal, deadline);
    with(
        service,
        answer,
        object -> hand(object.listen(signal, deadline, listener), () -> {}, answer));
    return answer;
  }

  @Override
  public CompletableFuture<Subscription> subscribe(
      Method source,
      List<Object> arguments,
      String signal,
      Duration deadline,
      Consumer<List<Object>> listener) {
    CompletableFuture<Subscription> answer = Futures.due(source, deadline);
    Futures.whenDone(
        call(source, deadline, arguments.toArray()),
        value -> {
          if (!(value instanceof ObjectReference reference) || reference.metaObject() == null) {
            throw QiException.noSignal(source.toString(), signal);
          }
          MetaObject meta = MetaObject.decode(reference.metaObject());
          with(
              source.service(),
              answer,
              owner -> {
                RemoteObject returned =
                    new RemoteObject(
                        source.toString(),
                        owner.peer(),
                        reference.service(),
                        reference.object(),
                        meta);
                hand(returned.listen(signal, deadline, listener), returned::release, answer);
              });
        },
        answer::completeExceptionally);
    return answer;
  }

  /** Calls that were already made still leave, if the link takes them within half a second. */
  @Override
  public void close() {
    finder.close();
  }

  /** Gives a subscription to its caller, or undoes it when the caller's deadline came first. */
  private static void hand(
      CompletableFuture<Subscription> made,
      Runnable release,
      CompletableFuture<Subscription> answer) {
    Futures.whenDone(
        made,
        inner -> {
          AtomicBoolean open = new AtomicBoolean(true);
          Subscription whole =
              () -> {
                if (open.getAndSet(false)) {
                  inner.close();
                  release.run();
                }
              };
          if (!answer.complete(whole)) {
            whole.close();
          }
        },
        failure -> {
          release.run();
          answer.completeExceptionally(failure);
        });
  }

  private static Duration left(Duration deadline, long startNanos) {
    return deadline.minusNanos(System.nanoTime() - startNanos);
  }

  private void with(String name, CompletableFuture<?> answer, Consumer<RemoteObject> use) {
    service(name).use(new Use(false, answer, use));
  }

  private Service service(String name) {
    Service known = services.get(name);
    return known != null ? known : services.computeIfAbsent(name, Service::new);
  }

  private record Use(boolean isCall, CompletableFuture<?> answer, Consumer<RemoteObject> action) {}

  /** A service by name. Uses wait in order while it is being looked up. */
  private final class Service {
    private final String name;
    private final Deque<Use> waiting = new ArrayDeque<>();
    private @Nullable RemoteObject found;
    private boolean searching;

    Service(String name) {
      this.name = name;
    }

    /** The object, if it has been found and is still there. */
    synchronized @Nullable RemoteObject ready() {
      return found == null || found.isGone() ? null : found;
    }

    void use(Use use) {
      RemoteObject object;
      synchronized (this) {
        object = ready();
        if (object == null) {
          found = null;
          waiting.removeIf(each -> each.answer.isDone());
          waiting.add(use);
          if (searching) {
            return;
          }
          searching = true;
        }
      }
      if (object != null) {
        run(use, object);
        return;
      }
      try {
        Futures.whenDone(finder.find(name), this::drain, this::fail);
      } catch (QiException e) {
        fail(e);
      }
    }

    /** Calls go first, so that whoever learns of the service from another use finds it ready. */
    private void drain(RemoteObject object) {
      List<Use> others = new ArrayList<>();
      for (Use next = next(object); next != null; next = next(object)) {
        if (next.isCall) {
          run(next, object);
        } else {
          others.add(next);
        }
      }
      others.forEach(each -> run(each, object));
    }

    private synchronized @Nullable Use next(RemoteObject object) {
      if (waiting.isEmpty()) {
        found = object;
        searching = false;
      }
      return waiting.poll();
    }

    private void fail(QiException failure) {
      List<Use> failed;
      synchronized (this) {
        failed = List.copyOf(waiting);
        waiting.clear();
        searching = false;
      }
      failed.forEach(each -> each.answer.completeExceptionally(failure));
    }

    private void run(Use use, RemoteObject object) {
      if (use.answer.isDone()) {
        return;
      }

      try {
        use.action.accept(object);
      } catch (QiException e) {
        use.answer.completeExceptionally(e);
      }
    }
  }
}

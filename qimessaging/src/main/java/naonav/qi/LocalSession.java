package naonav.qi;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import naonav.qi.ServedObject.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A session with objects in this process. It converts and rejects values as a connection would, but
 * has no thread and no clock: when things happen is up to its {@link Transport}.
 */
public final class LocalSession implements Session {
  /** The network between a client and its robot. Each delivery may run now, later or never. */
  public interface Transport {
    /** Delivers everything at once, and never lets a deadline pass. */
    Transport DIRECT = (deadline, expiry) -> {};

    /** Runs {@code expiry} after this long. Asked only for a call that was not answered at once. */
    void deadline(Duration deadline, Runnable expiry);

    /** Carries a call to the robot. A lookup or a subscription has an empty method name. */
    default void request(Method method, Runnable delivery) {
      delivery.run();
    }

    /** Carries the answer back. Asked once for each delivered request, when its method is done. */
    default void reply(Method method, Runnable delivery) {
      delivery.run();
    }

    /** The same for a value that was ready at once, whose size may decide how long it takes. */
    default void reply(Method method, Object value, Runnable delivery) {
      reply(method, delivery);
    }

    /** Carries a signal's event to the client. */
    default void event(Runnable delivery) {
      delivery.run();
    }
  }

  private final Function<String, @Nullable ServedObject> services;
  private final Transport transport;
  private final Set<CompletableFuture<?>> inFlight = new LinkedHashSet<>();
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  /** The lookup is asked on each call, and gives null for a service that does not exist. */
  public LocalSession(Function<String, @Nullable ServedObject> services, Transport transport) {
    this.services = services;
    this.transport = transport;
  }

  @Override
  public CompletableFuture<Object> call(Method method, Duration deadline, Object... arguments) {
    return invoke(method, Arrays.asList(arguments), deadline, Function.identity());
  }

  @Override
  public CompletableFuture<List<Method>> methods(String service, Duration deadline) {
    return exchange(
        new Method(service, "", ""),
        deadline,
        () -> service(service),
        object ->
            ((ServedObject) object)
                .operations().stream()
                    .map(each -> new Method(service, each.name(), each.parameters()))
                    .toList());
  }

  @Override
  public CompletableFuture<Subscription> subscribe(
      String service, String signal, Duration deadline, Consumer<List<Object>> listener) {
    return exchange(
        new Method(service, "", ""),
        deadline,
        () -> service(service),
        object -> listen(service, object, signal, listener));
  }

  @Override
  public CompletableFuture<Subscription> subscribe(
      Method source,
      List<Object> arguments,
      String signal,
      Duration deadline,
      Consumer<List<Object>> listener) {
    return invoke(
        source, arguments, deadline, object -> listen(source.toString(), object, signal, listener));
  }

  /** Also what a mock calls to drop the connection from its side. */
  @Override
  public void close() {
    List<CompletableFuture<?>> abandoned;
    synchronized (inFlight) {
      closed = true;
      abandoned = List.copyOf(inFlight);
      inFlight.clear();
    }
    subscriptions.forEach(Subscription::close);
    abandoned.forEach(call -> call.completeExceptionally(QiException.closed()));
  }

  private <T> CompletableFuture<T> invoke(
      Method method, List<?> arguments, Duration deadline, Function<Object, T> finish) {
    List<Object> converted;
    try {
      converted = Values.tuple(Signature.of(method.parameters()), arguments);
    } catch (QiException e) {
      return CompletableFuture.failedFuture(e.about(method));
    }
    return exchange(method, deadline, () -> run(method, converted), finish);
  }

  private Object run(Method method, List<Object> arguments) {
    Operation operation = service(method.service()).operation(method.name(), method.parameters());
    if (operation == null) {
      throw QiException.noMethod(method);
    }
    try {
      Signature returns = Signature.of(operation.returns());
      Object result = operation.handler().invoke(arguments);
      return result instanceof CompletableFuture<?> later
          ? later.thenApply(value -> Values.convert(returns, value))
          : Values.convert(returns, result);
    } catch (RuntimeException e) {
      throw QiException.remote(method, QiException.textOf(e));
    }
  }

  private <T> CompletableFuture<T> exchange(
      Method method, Duration deadline, Supplier<Object> work, Function<Object, T> finish) {
    if (closed) {
      return CompletableFuture.failedFuture(QiException.closed());
    }
    CompletableFuture<T> answer = new CompletableFuture<>();
    transport.request(method, () -> serve(method, work, finish, answer));
    if (!answer.isDone()) {
      track(answer);
      transport.deadline(
          deadline,
          () -> {
            if (!answer.isDone()) {
              answer.completeExceptionally(QiException.timeout(method, deadline));
            }
          });
    }
    return answer;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // the outcome goes to the answer
  private <T> void serve(
      Method method,
      Supplier<Object> work,
      Function<Object, T> finish,
      CompletableFuture<T> answer) {
    Object result;
    try {
      result = work.get();
    } catch (QiException e) {
      transport.reply(method, () -> answer.completeExceptionally(e));
      return;
    }
    if (result instanceof CompletableFuture<?> later) {
      later.whenComplete(
          (value, failure) ->
              transport.reply(
                  method,
                  failure == null
                      ? () -> deliver(value, finish, answer)
                      : () ->
                          answer.completeExceptionally(
                              QiException.remote(method, QiException.textOf(failure)))));
    } else {
      transport.reply(method, result, () -> deliver(result, finish, answer));
    }
  }

  private <T> void deliver(Object value, Function<Object, T> finish, CompletableFuture<T> answer) {
    try {
      if (!answer.isDone() && !closed) {
        answer.complete(finish.apply(value));
      }
    } catch (QiException e) {
      answer.completeExceptionally(e);
    }
  }

  private void track(CompletableFuture<?> answer) {
    synchronized (inFlight) {
      if (!closed) {
        inFlight.removeIf(CompletableFuture::isDone);
        inFlight.add(answer);
        return;
      }
    }
    answer.completeExceptionally(QiException.closed());
  }

  private ServedObject service(String name) {
    ServedObject service = services.apply(name);
    if (service == null) {
      throw QiException.noService(name);
    }
    return service;
  }

  private Subscription listen(
      String owner, Object object, String name, Consumer<List<Object>> listener) {
    ServedObject.Signal signal = object instanceof ServedObject served ? served.signal(name) : null;
    if (signal == null) {
      throw QiException.noSignal(owner, name);
    }
    Signature tuple = Signature.of(signal.signature());
    AtomicBoolean open = new AtomicBoolean(true);
    Subscription source =
        signal.listen(
            values -> {
              List<Object> converted = Values.tuple(tuple, values);
              transport.event(
                  () -> {
                    if (open.get()) {
                      Futures.deliver(listener, converted);
                    }
                  });
            });
    Subscription subscription =
        new Subscription() {
          @Override
          public void close() {
            open.set(false);
            source.close();
            subscriptions.remove(this);
          }
        };
    subscriptions.add(subscription);
    return subscription;
  }
}

package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import naonav.qi.Method;

/**
 * Keeps one of NAOqi's extractors running under a name of this controller's own. Anyone can remove
 * any name, and the extractor's values freeze when the last one goes.
 */
final class Subscription {
  private static final Pattern OF_A_CONTROLLER = Pattern.compile(Naoqi.CLIENT + "-\\d+");

  private final Calls calls;
  private final Method subscribe;
  private final Method unsubscribe;
  private final Method subscribers;
  private final String name;
  private final Object[] arguments;
  private volatile boolean on;

  /** Takes the method that subscribes, and those of its arguments that follow the name. */
  Subscription(Calls calls, int id, Method subscribe, Object... options) {
    this.calls = calls;
    this.subscribe = subscribe;
    unsubscribe = new Method(subscribe.service(), "unsubscribe", "(s)");
    subscribers = new Method(subscribe.service(), "getSubscribersInfo", "()");
    name = Naoqi.CLIENT + "-" + id;
    arguments = Stream.concat(Stream.of(name), Stream.of(options)).toArray();
  }

  /** Subscribes, and tells whether the robot has the extractor. */
  CompletableFuture<Boolean> open() {
    return calls
        .offers(subscribe.service())
        .thenCompose(
            offered -> {
              on = offered;
              return offered
                  ? calls.optional(subscribe, arguments).thenApply(set -> true)
                  : CompletableFuture.completedFuture(false);
            });
  }

  /** Whether {@link #open} has found the extractor. */
  boolean isOpen() {
    return on;
  }

  /** Subscribes again if our name has been removed. */
  CompletableFuture<?> renew() {
    return !on
        ? Calls.done()
        : calls
            .optional(subscribers)
            .thenCompose(
                users ->
                    on && users instanceof List<?> && !names(users).contains(name)
                        ? calls.optional(subscribe, arguments)
                        : Calls.done());
  }

  /**
   * Removes the names that killed controllers left. One that lives and is idle looks the same, but
   * {@link #renew renews} its name, and ours keeps the extractor running meanwhile.
   */
  CompletableFuture<?> removeOthers() {
    return !on
        ? Calls.done()
        : calls
            .optional(subscribers)
            .thenAccept(
                users ->
                    names(users).stream()
                        .filter(
                            other ->
                                !other.equals(name) && OF_A_CONTROLLER.matcher(other).matches())
                        .forEach(other -> Calls.unawaited(calls.call(unsubscribe, other))));
  }

  CompletableFuture<?> close() {
    boolean was = on;
    on = false;
    return was ? calls.call(unsubscribe, name) : Calls.done();
  }

  private static List<String> names(Object users) {
    return users instanceof List<?> rows
        ? rows.stream().map(row -> Values.item(row, 0).toString()).toList()
        : List.of();
  }
}

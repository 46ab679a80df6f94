package naonav.controller.robot;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import naonav.controller.link.Clock;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.QiException;
import naonav.qi.Session;

/** Calls on one session, each with a deadline that suits its kind. */
final class Calls {
  /** For a call that NAOqi answers at once. It leaves room to queue behind one that does not. */
  static final Duration PROMPT = Duration.ofSeconds(5);

  /** For a change of posture, which NAOqi tries three times. */
  static final Duration POSTURE = Duration.ofSeconds(60);

  private static final CompletableFuture<Object> DONE =
      CompletableFuture.completedFuture(Nothing.VOID);

  private final Session session;
  private final Clock clock;
  private final Notices notices;
  private final KeyReader keys;
  private final AtomicInteger running = new AtomicInteger();

  Calls(Session session, Clock clock, Notices notices) {
    this.clock = clock;
    this.session = session;
    this.notices = notices;
    keys = new KeyReader(session);
  }

  Session session() {
    return session;
  }

  double now() {
    return clock.now();
  }

  Notices notices() {
    return notices;
  }

  CompletableFuture<Object> call(Method method, Object... arguments) {
    return session.call(method, PROMPT, arguments);
  }

  /** Whether the robot has a service. */
  CompletableFuture<Boolean> offers(String service) {
    return tolerate(
            new Method(service, "", "()"),
            session.methods(service, PROMPT).thenApply(methods -> true))
        .thenApply(Boolean.TRUE::equals);
  }

  /** The values of ALMemory keys, with a void for each that is missing. */
  CompletableFuture<Object> read(List<String> names, Duration deadline) {
    return keys.read(names, deadline);
  }

  /** One key, which may never have been written. */
  CompletableFuture<Object> note(String key) {
    return new KeyReader(session)
        .read(List.of(key), PROMPT)
        .thenApply(values -> Values.item(values, 0));
  }

  /** A call that we can do without. If the robot lacks or refuses it, the result is void. */
  CompletableFuture<Object> optional(Method method, Object... arguments) {
    return tolerate(method, call(method, arguments));
  }

  /** A call that is answered only when the robot has finished moving. */
  CompletableFuture<Object> blocking(Method method, Duration deadline, Object... arguments) {
    running.incrementAndGet();
    return session
        .call(method, deadline, arguments)
        .whenComplete((result, failure) -> running.decrementAndGet());
  }

  /**
   * Whether a blocking call is running. A NAOqi that serves one call at a time answers nothing else
   * meanwhile.
   */
  boolean busy() {
    return running.get() > 0;
  }

  /** Turns the robot's lack or refusal of a method into a void result and one log line. */
  CompletableFuture<Object> tolerate(Method method, CompletableFuture<Object> call) {
    return call.exceptionally(
        failure -> {
          QiException cause = QiException.of(failure);
          switch (cause.kind()) {
            case NO_SERVICE ->
                notices.once(
                    method.service(),
                    "This robot has no " + method.service() + "; going on without it");
            case NO_METHOD ->
                notices.once(
                    method.toString(), "This robot has no " + method + "; going on without it");
            case REMOTE, PROTOCOL ->
                notices.once(
                    method.toString(),
                    method + " failed; going on without it: " + cause.getMessage());
            default -> throw cause;
          }
          return Nothing.VOID;
        });
  }

  static CompletableFuture<Object> done() {
    return DONE;
  }

  static boolean succeeded(CompletableFuture<?> future) {
    return future.isDone() && !future.isCompletedExceptionally();
  }

  /** Completes when the future does, whether or not that failed. */
  static CompletableFuture<Object> settled(CompletableFuture<?> future) {
    return future.handle((result, failure) -> Nothing.VOID);
  }

  /** Lets a call go unawaited. If the link has failed, the next read finds that out. */
  @SuppressWarnings("unused")
  static void unawaited(CompletableFuture<?> call) {}
}

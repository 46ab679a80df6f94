package naonav.controller.robot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * Keeps the sonars running under a name of this controller's own. Anyone can remove any name, and
 * the sonars' values freeze when the last one goes.
 */
final class SonarSubscription {
  private static final Pattern OF_A_CONTROLLER = Pattern.compile(Naoqi.CLIENT + "-\\d+");

  private final Calls calls;
  private final String name;
  private volatile boolean on;

  SonarSubscription(Calls calls, int id) {
    this.calls = calls;
    name = Naoqi.CLIENT + "-" + id;
  }

  /** Subscribes, and tells whether the robot has ALSonar. */
  CompletableFuture<Boolean> open() {
    return calls
        .offers(Naoqi.SONAR_ON.service())
        .thenCompose(
            offered -> {
              on = offered;
              return offered
                  ? calls.optional(Naoqi.SONAR_ON, name).thenApply(set -> true)
                  : CompletableFuture.completedFuture(false);
            });
  }

  /** Subscribes again if our name has been removed. */
  CompletableFuture<?> renew() {
    return !on
        ? Calls.done()
        : calls
            .optional(Naoqi.SONAR_USERS)
            .thenCompose(
                users ->
                    on && users instanceof List<?> && !names(users).contains(name)
                        ? calls.optional(Naoqi.SONAR_ON, name)
                        : Calls.done());
  }

  /**
   * Removes the names that killed controllers left. One that lives and is idle looks the same, but
   * {@link #renew renews} its name, and ours keeps the sonars running meanwhile.
   */
  CompletableFuture<?> removeOthers() {
    return !on
        ? Calls.done()
        : calls
            .optional(Naoqi.SONAR_USERS)
            .thenAccept(
                users ->
                    names(users).stream()
                        .filter(
                            other ->
                                !other.equals(name) && OF_A_CONTROLLER.matcher(other).matches())
                        .forEach(other -> Calls.unawaited(calls.call(Naoqi.SONAR_OFF, other))));
  }

  CompletableFuture<?> close() {
    boolean was = on;
    on = false;
    return was ? calls.call(Naoqi.SONAR_OFF, name) : Calls.done();
  }

  private static List<String> names(Object users) {
    return users instanceof List<?> rows
        ? rows.stream().map(row -> Values.item(row, 0).toString()).toList()
        : List.of();
  }
}

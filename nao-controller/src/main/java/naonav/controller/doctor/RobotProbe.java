package naonav.controller.doctor;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import naonav.controller.link.Clock;
import naonav.controller.robot.Naoqi;
import naonav.controller.robot.Values;
import naonav.planners.settings.Settings;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.QiException;
import naonav.qi.Session;

/** The robot under examination: calls that wait for their answer. */
record RobotProbe(Session session, Clock clock, Settings settings) {
  private static final Duration DEADLINE = Duration.ofSeconds(5);

  /** The result, or void if the robot lacks the method or raises an error. A lost link throws. */
  Object ask(Method method, Object... arguments) {
    return orElse(session.call(method, DEADLINE, arguments), Nothing.VOID);
  }

  /** A service's methods. None if the robot lacks the service. */
  List<Method> methods(String service) {
    return orElse(session.methods(service, DEADLINE), List.of());
  }

  /** ALMemory's numbers under these keys, with NaN for each that it lacks. */
  double[] numbers(List<String> keys) {
    Object values = ask(Naoqi.READ, keys);
    return IntStream.range(0, keys.size())
        .mapToDouble(i -> Values.number(Values.item(values, i)))
        .toArray();
  }

  void pause(double seconds) {
    clock.sleepUntil(clock.now() + seconds);
  }

  private <T> T orElse(CompletableFuture<T> call, T absent) {
    clock.await(call, clock.now() + DEADLINE.toSeconds() + 1);
    try {
      return call.join();
    } catch (CompletionException e) {
      QiException failure = QiException.of(e);
      if (failure.kind() == QiException.Kind.CLOSED || failure.kind() == QiException.Kind.TIMEOUT) {
        throw failure;
      }
      return absent;
    }
  }
}

package naonav.mock.naoqi;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import naonav.mock.body.Hardware;
import naonav.qi.Nothing;
import naonav.qi.ServedObject;

/** Declares the methods of one service. Each runs under the robot's lock, and is logged. */
final class MethodTable {
  private final ServedObject object = new ServedObject();
  private final String service;
  private final Hardware hardware;
  private final CallLog log;
  private final Dispatcher dispatcher;

  MethodTable(String service, Hardware hardware, CallLog log, Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    this.service = service;
    this.hardware = hardware;
    this.log = log;
    query("ping", "()", "b", args -> true);
  }

  ServedObject object() {
    return object;
  }

  /** A method that changes nothing. */
  void query(String name, String parameters, String returns, Function<Arguments, Object> handler) {
    declare(name, parameters, returns, false, handler);
  }

  /** A method that changes something, and answers at once. */
  void change(String name, String parameters, String returns, Function<Arguments, Object> handler) {
    declare(name, parameters, returns, true, handler);
  }

  /** A method that returns nothing, at once. */
  void command(String name, String parameters, Consumer<Arguments> handler) {
    declare(
        name,
        parameters,
        "v",
        true,
        args -> {
          handler.accept(args);
          return Nothing.VOID;
        });
  }

  /** A method that replies when its task ends: with its success if it returns {@code b}. */
  @SuppressWarnings("FutureReturnValueIgnored") // The session waits for it.
  void blocking(
      String name,
      String parameters,
      String returns,
      Function<Arguments, CompletableFuture<Boolean>> handler) {
    declare(
        name,
        parameters,
        returns,
        true,
        args -> handler.apply(args).thenApply(done -> returns.equals("b") ? done : Nothing.VOID));
  }

  private void declare(
      String name,
      String parameters,
      String returns,
      boolean command,
      Function<Arguments, Object> handler) {
    String method = service + "." + name;
    object.method(
        name,
        parameters,
        returns,
        arguments -> {
          synchronized (hardware) {
            return dispatcher.serve(service, () -> logged(method, arguments, command, handler));
          }
        });
  }

  private Object logged(
      String method, List<Object> arguments, boolean command, Function<Arguments, Object> handler) {
    log.add(hardware.clock().now(), method, arguments, command);
    try {
      return handler.apply(new Arguments(arguments));
    } catch (IllegalArgumentException e) {
      log.refused(method + ": " + e.getMessage());
      throw e;
    }
  }
}

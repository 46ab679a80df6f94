package naonav.qi.net;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.qi.Futures;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.Signature;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A service of ours in a robot's directory, for as long as one connection lasts.
 *
 * <p>Callers inside NAOqi are answered over that connection. All others dial the endpoints that the
 * directory gives them, so they need a port of our own.
 */
@API(status = INTERNAL)
public final class Registration implements AutoCloseable {
  /** A server of ours that is to answer for the service, and the addresses at which it can be. */
  @API(status = INTERNAL)
  public record Port(QiServer server, Supplier<List<Endpoint>> endpoints) {}

  private final RemoteObject directory;
  private final Session session;

  private Registration(RemoteObject directory, Session session) {
    this.directory = directory;
    this.session = session;
  }

  /**
   * Connects and registers, without blocking. The future fails with a {@link QiException}, whose
   * kind is REMOTE if the directory refuses the name.
   *
   * @param deadline for each of the steps
   */
  public static CompletableFuture<Registration> open(
      Endpoint robot,
      QiClient.Access access,
      String name,
      ServedObject object,
      @Nullable Port port,
      Duration deadline) {
    return Peer.open(robot, access, deadline, true)
        .thenCompose(
            peer -> {
              CompletableFuture<Registration> made =
                  RemoteObject.fetch("the directory", peer, Protocol.DIRECTORY, deadline)
                      .thenCompose(
                          directory ->
                              new Registration(
                                      directory,
                                      new QiClient(new ServiceFinder(robot, access, directory)))
                                  .register(name, object, port, deadline));
              Futures.whenDone(made, registration -> {}, failure -> peer.close());
              return made;
            });
  }

  /** The same connection, for calls of our own. */
  public Session session() {
    return session;
  }

  /** Whether the connection has ended, which takes the service out of the directory. */
  public boolean isClosed() {
    return directory.peer().isClosed();
  }

  /** Completes if the directory still answers. A dead link shows in no other way. */
  public CompletableFuture<Object> ping(Duration deadline) {
    return call("machineId", List.of(), deadline);
  }

  @Override
  public void close() {
    session.close();
  }

  private CompletableFuture<Registration> register(
      String name, ServedObject object, @Nullable Port port, Duration deadline) {
    List<String> urls = port == null ? List.of() : urls(port.endpoints().get());
    List<Object> info =
        List.of(
            name,
            0,
            machineId(),
            ProcessHandle.current().pid(),
            urls,
            UUID.randomUUID().toString(),
            "");
    // Late releases have a seventh field, which may stay empty.
    int fields = Signature.of(member("registerService").parameters()).member(0).members().size();
    return call(
            "registerService", List.of(info.subList(0, Math.min(fields, info.size()))), deadline)
        .thenCompose(
            given -> {
              int id = ((Number) given).intValue();
              directory.peer().serve(id, new Hosted(object, false));
              if (port != null) {
                port.server().serveOnly(id, name, object);
              }
              return call("serviceReady", List.of(given), deadline);
            })
        .thenApply(ready -> this);
  }

  /**
   * libqi dials a loopback endpoint only if the machine ids are alike, which they are not for
   * another user, or before libqi's first run. It does not know these spellings for loopback.
   */
  private static List<String> urls(List<Endpoint> endpoints) {
    List<String> urls = new ArrayList<>(Directory.urls(endpoints));
    endpoints.stream()
        .filter(endpoint -> endpoint.host().equals("127.0.0.1"))
        .forEach(loopback -> urls.add(new Endpoint("127.1", loopback.port(), false).toString()));
    return urls;
  }

  /** The id that libqi has given this computer, or else one of our own. */
  private static String machineId() {
    Path file = Path.of(System.getProperty("user.home"), ".config", "qimessaging", "machine_id");
    try (InputStream in = Files.newInputStream(file)) {
      return UUID.fromString(new String(in.readNBytes(64), StandardCharsets.US_ASCII).strip())
          .toString();
    } catch (IOException | IllegalArgumentException none) {
      return UUID.randomUUID().toString();
    }
  }

  private CompletableFuture<Object> call(String method, List<?> arguments, Duration deadline) {
    MetaObject.Member member = member(method);
    return directory
        .peer()
        .call(
            method,
            directory.at(member.id()),
            Signature.of(member.parameters()),
            arguments,
            Signature.of(member.returns()),
            deadline);
  }

  private MetaObject.Member member(String name) {
    return directory.meta().methods().stream()
        .filter(method -> method.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new QiException(QiException.Kind.NO_METHOD, "the directory has no " + name));
  }
}

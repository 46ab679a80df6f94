package naonav.qi.net;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import naonav.qi.Futures;
import naonav.qi.QiException;
import naonav.qi.QiException.Kind;
import naonav.qi.Signature;

/**
 * Finds services through the directory. It tries the directory's own connection first. A service of
 * another process is reached at the host that the user gave, on the advertised port: advertised
 * host names are often unreachable, or the client's own loopback.
 */
final class ServiceFinder {
  /**
   * Apart from any call's deadline, so that a look-up that was too slow once still serves later.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Endpoint robot;
  private final QiClient.Access access;
  private final RemoteObject directory;
  private final Map<Endpoint, CompletableFuture<Peer>> others = new HashMap<>();
  private boolean closed;

  ServiceFinder(Endpoint robot, QiClient.Access access, RemoteObject directory) {
    this.robot = robot;
    this.access = access;
    this.directory = directory;
  }

  CompletableFuture<RemoteObject> find(String name) {
    MetaObject.Member lookup = directory.meta().method("service", "(s)");
    if (lookup == null) {
      return CompletableFuture.failedFuture(
          QiException.protocol(robot + " has no service directory"));
    }
    return directory
        .peer()
        .call(
            "the look-up of " + name,
            directory.at(lookup.id()),
            Signature.of("(s)"),
            List.of(name),
            Signature.of(lookup.returns()),
            PATIENCE)
        .exceptionally(
            failure -> {
              QiException cause = QiException.of(failure);
              boolean unlisted = cause.kind() == Kind.NO_SERVICE || cause.kind() == Kind.REMOTE;
              throw unlisted ? QiException.noService(name) : cause;
            })
        .thenCompose(info -> reach(name, info));
  }

  void close() {
    List<CompletableFuture<Peer>> opened;
    synchronized (this) {
      closed = true;
      opened = List.copyOf(others.values());
    }
    directory.peer().close();
    opened.forEach(other -> Futures.whenDone(other, Peer::close, failure -> {}));
  }

  /** A ServiceInfo has six fields, or seven in late releases; we need the id and the endpoints. */
  private CompletableFuture<RemoteObject> reach(String name, Object info) {
    if (!(info instanceof List<?> fields
        && fields.size() >= 5
        && fields.get(1) instanceof Number id
        && fields.get(4) instanceof List<?> urls)) {
      throw QiException.protocol("the directory's entry for " + name + " is malformed");
    }
    CompletableFuture<RemoteObject> found =
        RemoteObject.fetch(name, directory.peer(), id.intValue(), PATIENCE);
    for (Endpoint other : candidates(urls)) {
      found =
          found.exceptionallyCompose(
              failure ->
                  peer(other)
                      .thenCompose(
                          peer -> RemoteObject.fetch(name, peer, id.intValue(), PATIENCE)));
    }
    // The session is still good when only another process is out of reach.
    return found.exceptionally(
        failure -> {
          QiException cause = QiException.of(failure);
          throw directory.peer().isClosed() || cause.kind() == Kind.TIMEOUT
              ? cause
              : new QiException(
                  Kind.NO_SERVICE, name + " is listed but out of reach: " + cause.getMessage());
        });
  }

  /** A session that began in TLS stays in TLS, so that its token never travels in the clear. */
  private List<Endpoint> candidates(List<?> urls) {
    Set<Endpoint> candidates = new LinkedHashSet<>();
    for (Object url : urls) {
      if (url instanceof String text && (text.startsWith("tcp://") || text.startsWith("tcps://"))) {
        try {
          Endpoint listed = Endpoint.parse(text);
          candidates.add(new Endpoint(robot.host(), listed.port(), listed.tls()));
        } catch (IllegalArgumentException ignored) {
          // One odd entry does not spoil the others.
        }
      }
    }
    return candidates.stream()
        .filter(each -> !each.equals(robot) && (each.tls() || !robot.tls()))
        .limit(4)
        .toList();
  }

  private synchronized CompletableFuture<Peer> peer(Endpoint other) {
    if (closed || directory.peer().isClosed()) {
      return CompletableFuture.failedFuture(QiException.closed());
    }
    CompletableFuture<Peer> known = others.get(other);
    if (known == null
        || known.isCompletedExceptionally()
        || (known.isDone() && known.join().isClosed())) {
      known = Peer.open(other, access, PATIENCE, false);
      others.put(other, known);
    }
    return known;
  }
}

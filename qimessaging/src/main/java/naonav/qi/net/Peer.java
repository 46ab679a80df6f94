package naonav.qi.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import naonav.qi.Decoder;
import naonav.qi.Futures;
import naonav.qi.QiException;
import naonav.qi.QiException.Kind;
import naonav.qi.Session;
import naonav.qi.Signature;
import naonav.qi.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A client's connection to one process of the robot: numbered calls, their replies, and events. */
final class Peer {
  private static final Logger LOG = LoggerFactory.getLogger(Peer.class);
  private static final int LOGIN_ROUNDS = 3;
  private static final int FIRST_SWEEP = 64;

  private record Pending(
      int id, Object what, Signature returns, CompletableFuture<Object> answer) {}

  /** A signal is registered once however many listen, since each registration brings a copy. */
  private record Topic(
      Signature tuple,
      List<Object> link,
      CompletableFuture<Object> registered,
      List<Consumer<List<Object>>> listeners) {}

  private final Channel channel;
  private final AtomicInteger ids = new AtomicInteger();

  /** The calls that wait for a reply, oldest first, which is nearly the order of the replies. */
  private final List<Pending> pending = new ArrayList<>();

  private final Map<Address, Topic> topics = new ConcurrentHashMap<>();
  private final Set<Integer> missing = ConcurrentHashMap.newKeySet();
  private final @Nullable Login login;
  private volatile @Nullable QiException closed;

  /** The number of pending calls at which those that ended without a reply are dropped. */
  private int sweepAt = FIRST_SWEEP;

  private Peer(Channel channel, @Nullable Login login) {
    this.channel = channel;
    this.login = login;
  }

  /** Connects and logs in, on a thread of its own because looking up a name may block. */
  static CompletableFuture<Peer> open(Endpoint to, QiClient.Access access, Duration deadline) {
    CompletableFuture<Peer> opened = new CompletableFuture<>();
    Socket transport = new Socket(Proxy.NO_PROXY);
    Consumer<QiException> fail =
        failure -> {
          if (opened.completeExceptionally(failure.about(to))) {
            Channel.closeQuietly(transport);
          }
        };
    Threads.after(
        deadline,
        opened,
        () -> {
          String silence = transport.isConnected() ? "NAOqi does not answer" : "no answer";
          fail.accept(
              new QiException(Kind.TIMEOUT, silence + " in " + deadline.toMillis() + " ms"));
        });
    Threads.start(
        "qi-connect",
        () -> {
          try {
            Peer peer = dial(transport, to, access);
            Futures.whenDone(peer.logIn(1), done -> opened.complete(peer), fail);
          } catch (IOException | RuntimeException e) {
            fail.accept(unreachable(e));
          }
        });
    return opened;
  }

  private static Peer dial(Socket transport, Endpoint to, QiClient.Access access)
      throws IOException {
    transport.setTcpNoDelay(true);
    transport.setKeepAlive(true);
    transport.connect(new InetSocketAddress(InetAddress.getByName(to.host()), to.port()));
    Socket socket = to.tls() ? Tls.client(transport, to, access.fingerprint()) : transport;
    Peer peer = new Peer(new Channel(transport, socket), access.login());
    Futures.whenDone(peer.channel.ended(), peer::fail, peer::fail);
    peer.channel.start(peer::receive);
    return peer;
  }

  private static QiException unreachable(Exception e) {
    if (e instanceof UnknownHostException) {
      return new QiException(Kind.CLOSED, "no computer has that name", e);
    }
    Kind kind = e.getCause() instanceof CertificateException ? Kind.REFUSED : Kind.CLOSED;
    String prefix = e instanceof SSLException ? "TLS failed: " : "";
    return new QiException(kind, prefix + QiException.textOf(e), e);
  }

  /**
   * One recipe for every release. No capability is declared, which gets the simplest encoding from
   * all of them; 2.1 has no logins and says that it knows no such service.
   */
  private CompletableFuture<Object> logIn(int round) {
    Map<String, String> offer =
        login == null
            ? Map.of()
            : new TreeMap<>(Map.of(Protocol.USER, login.user(), Protocol.TOKEN, login.token()));
    CompletableFuture<Object> reply =
        call(
            "the login",
            Protocol.AUTHENTICATE,
            Protocol.CAPABILITIES,
            offer,
            Protocol.CAPABILITIES,
            Channel.NEVER);
    return reply
        .exceptionally(failure -> excuse(QiException.of(failure)))
        .thenCompose(answer -> judge((Map<?, ?>) answer, round));
  }

  private CompletableFuture<Object> judge(Map<?, ?> reply, int round) {
    int state = reply.get(Protocol.AUTH_STATE) instanceof Number number ? number.intValue() : 0;
    if (state == Protocol.AUTH_DONE) {
      return CompletableFuture.completedFuture(reply);
    }
    if (reply.containsKey(Protocol.NEW_TOKEN)) {
      // Taking it would change the robot's password to one that nobody knows.
      throw refused("it wants to issue a new token; set one with the vendor's tools first");
    }
    if (state == Protocol.AUTH_CONTINUE && round < LOGIN_ROUNDS) {
      return logIn(round + 1);
    }
    throw refused("login state " + state);
  }

  private Object excuse(QiException failure) {
    return switch (failure.kind()) {
      case NO_SERVICE -> Map.of(Protocol.AUTH_STATE, Protocol.AUTH_DONE);
      case REMOTE -> throw refused(QiException.textOf(failure));
      default -> throw failure;
    };
  }

  private QiException refused(String detail) {
    String what =
        login == null ? "the robot asks for a user and token" : "the robot refused " + login;
    return new QiException(Kind.REFUSED, what + " (" + detail + ")");
  }

  CompletableFuture<Object> call(
      Object what,
      Address to,
      Signature parameters,
      Object arguments,
      Signature returns,
      Duration deadline) {
    CompletableFuture<Object> answer = Futures.due(what, deadline);
    send(
        what,
        to,
        Payloads.encode(parameters, arguments),
        returns,
        System.nanoTime() + Threads.nanos(deadline),
        answer);
    return answer;
  }

  /** Sends a call whose deadline, which is a {@link System#nanoTime()}, the caller watches. */
  void send(
      Object what,
      Address to,
      ByteBuffer payload,
      Signature returns,
      long useBy,
      CompletableFuture<Object> answer) {
    int id = ids.incrementAndGet();
    synchronized (pending) {
      if (pending.size() >= sweepAt) {
        pending.removeIf(call -> call.answer.isDone());
        sweepAt = FIRST_SWEEP + 2 * pending.size();
      }
      pending.add(new Pending(id, what, returns, answer));
    }
    QiException reason = closed;
    if (reason != null) {
      answer.completeExceptionally(reason);
    } else if (!channel.send(Header.CALL, id, to, payload, Duration.ZERO, useBy)) {
      answer.completeExceptionally(
          new QiException(Kind.TIMEOUT, what + " was not sent: the robot has stopped reading"));
    }
  }

  /** A call that gets no answer. */
  void post(Address to, Signature parameters, List<?> arguments) {
    ByteBuffer payload = Payloads.encode(parameters, arguments);
    channel.send(Header.POST, ids.incrementAndGet(), to, payload, Duration.ZERO);
  }

  CompletableFuture<Session.Subscription> listen(
      Address signal, Signature tuple, Duration deadline, Consumer<List<Object>> listener) {
    Topic topic;
    synchronized (topics) {
      topic = topics.computeIfAbsent(signal, unused -> register(signal, tuple, deadline));
      topic.listeners.add(listener);
    }
    AtomicBoolean open = new AtomicBoolean(true);
    Session.Subscription subscription =
        () -> {
          if (open.getAndSet(false)) {
            leave(signal, topic, listener);
          }
        };
    Futures.whenDone(topic.registered, link -> {}, failure -> subscription.close());
    return topic.registered.thenApply(link -> subscription);
  }

  private Topic register(Address signal, Signature tuple, Duration deadline) {
    long action = Integer.toUnsignedLong(signal.action());
    long handle = action << 32 | Integer.toUnsignedLong(ids.incrementAndGet());
    List<Object> link = List.of(Integer.toUnsignedLong(signal.service()), action, handle);
    Address to = signal.with(Protocol.REGISTER_EVENT);
    return new Topic(
        tuple,
        link,
        call("the subscription", to, Protocol.EVENT_LINK, link, Protocol.VOID, deadline),
        new CopyOnWriteArrayList<>());
  }

  private void leave(Address signal, Topic topic, Consumer<List<Object>> listener) {
    synchronized (topics) {
      topic.listeners.remove(listener);
      if (topic.listeners.isEmpty() && topics.remove(signal, topic)) {
        post(signal.with(Protocol.UNREGISTER_EVENT), Protocol.EVENT_LINK, topic.link);
      }
    }
  }

  /** The ids of services that this process said it does not host. */
  Set<Integer> missing() {
    return missing;
  }

  boolean isClosed() {
    return closed != null;
  }

  void close() {
    fail(QiException.closed());
    channel.finish();
  }

  private void fail(QiException reason) {
    if (closed == null) {
      closed = reason;
    }
    topics.clear();
    List<Pending> abandoned;
    synchronized (pending) {
      abandoned = List.copyOf(pending);
      pending.clear();
    }
    abandoned.forEach(call -> call.answer.completeExceptionally(reason));
  }

  private @Nullable Pending take(int id) {
    synchronized (pending) {
      for (int i = 0; i < pending.size(); i++) {
        if (pending.get(i).id == id) {
          return pending.remove(i);
        }
      }
      return null;
    }
  }

  /** Only the type and id tell a reply: events and capabilities count ids of their own. */
  private void receive(Header header, ByteBuffer payload) {
    if (header.type() == Header.EVENT) {
      event(header, payload);
      return;
    }
    boolean isAnswer = header.type() == Header.REPLY || header.type() == Header.ERROR;
    Pending call = isAnswer ? take(header.id()) : null;
    if (call == null) {
      return;
    }
    try {
      if (header.type() == Header.REPLY) {
        call.answer.complete(header.decode(call.returns, payload));
      } else {
        call.answer.completeExceptionally(error(call.what, header.service(), payload));
      }
    } catch (QiException e) {
      call.answer.completeExceptionally(e.about(call.what));
    }
  }

  private QiException error(Object what, int service, ByteBuffer payload) {
    String text = String.valueOf(Decoder.plain(payload).read(Protocol.DYNAMIC));
    QiException remote = QiException.remote(what, login == null ? text : login.redact(text));
    if (text.startsWith(Protocol.NOT_HERE)) {
      missing.add(service);
    }
    // A module's own error may quote these words, but does not begin with them.
    return text.startsWith(Protocol.NOT_HERE) || text.startsWith(Protocol.NOT_LISTED)
        ? new QiException(Kind.NO_SERVICE, QiException.textOf(remote))
        : remote;
  }

  private void event(Header header, ByteBuffer payload) {
    Topic topic = topics.get(header.address());
    if (topic == null) {
      return;
    }
    try {
      List<Object> values = List.copyOf((List<?>) header.decode(topic.tuple, payload));
      topic.listeners.forEach(listener -> Futures.deliver(listener, values));
    } catch (QiException | ClassCastException e) {
      LOG.debug("Dropped an unreadable event: {}", e.getMessage());
    }
  }
}

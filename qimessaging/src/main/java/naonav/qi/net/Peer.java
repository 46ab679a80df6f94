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

/** The calling side of a connection: numbered calls, their replies, and events. */
final class Peer {
  private static final Logger LOG = LoggerFactory.getLogger(Peer.class);
  private static final int LOGIN_ROUNDS = 3;
  private static final int FIRST_SWEEP = 64;
  private static final Map<String, Boolean> OFFERING =
      Map.of(Protocol.TWO_WAY, true, Protocol.CANCELS, true);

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
  private volatile @Nullable Callee callee;
  private volatile boolean takesCalls;

  /** The number of pending calls at which those that ended without a reply are dropped. */
  private int sweepAt = FIRST_SWEEP;

  private Peer(Channel channel, @Nullable Login login) {
    this.channel = channel;
    this.login = login;
    Futures.whenDone(channel.ended(), this::fail, this::fail);
  }

  /** The way from a server back to its client. The server hands it the replies. */
  static Peer over(Channel channel) {
    return new Peer(channel, null);
  }

  /**
   * Connects and logs in, on a thread of its own because looking up a name may block.
   *
   * @param offering whether we will {@link #serve} something over this connection
   */
  static CompletableFuture<Peer> open(
      Endpoint to, QiClient.Access access, Duration deadline, boolean offering) {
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
            Futures.whenDone(
                peer.logIn(offering ? OFFERING : Map.of(), 1), done -> opened.complete(peer), fail);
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
   * One recipe for every release. No capability that changes the encoding is declared, which gets
   * the simplest from all of them. 2.1 has no logins, says that it knows no such service, and takes
   * capabilities in a message of their own.
   */
  private CompletableFuture<Object> logIn(Map<String, Boolean> capabilities, int round) {
    Map<String, Object> offer = new TreeMap<>(capabilities);
    if (login != null) {
      offer.putAll(Map.of(Protocol.USER, login.user(), Protocol.TOKEN, login.token()));
    }
    CompletableFuture<Object> reply =
        call(
            "the login",
            Protocol.AUTHENTICATE,
            Protocol.CAPABILITIES,
            offer,
            Protocol.CAPABILITIES,
            Channel.NEVER);
    return reply
        .exceptionally(failure -> excuse(QiException.of(failure), capabilities))
        .thenCompose(answer -> judge((Map<?, ?>) answer, capabilities, round));
  }

  private CompletableFuture<Object> judge(
      Map<?, ?> reply, Map<String, Boolean> capabilities, int round) {
    int state = reply.get(Protocol.AUTH_STATE) instanceof Number number ? number.intValue() : 0;
    if (state == Protocol.AUTH_DONE) {
      return CompletableFuture.completedFuture(reply);
    }
    if (reply.containsKey(Protocol.NEW_TOKEN)) {
      // Taking it would change the robot's password to one that nobody knows.
      throw refused("it wants to issue a new token; set one with the vendor's tools first");
    }
    if (state == Protocol.AUTH_CONTINUE && round < LOGIN_ROUNDS) {
      return logIn(capabilities, round + 1);
    }
    throw refused("login state " + state);
  }

  private Object excuse(QiException failure, Map<String, Boolean> capabilities) {
    if (failure.kind() == Kind.NO_SERVICE && !capabilities.isEmpty()) {
      tell(
          Header.CAPABILITY,
          ids.incrementAndGet(),
          Protocol.CONNECTION,
          Protocol.CAPABILITIES,
          capabilities);
    }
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
    tell(Header.POST, ids.incrementAndGet(), to, parameters, arguments);
  }

  /** Answers the other end's calls to a service, from now on. */
  void serve(int id, Hosted service) {
    callee = new Callee(channel, this::tell, asked -> asked == id ? service : null);
  }

  private void tell(int type, int id, Address to, Signature signature, Object value) {
    channel.send(type, id, to, Payloads.encode(signature, value), Duration.ZERO);
  }

  /** Whether the other end, a client, has said that it may be called. */
  boolean takesCalls() {
    return takesCalls;
  }

  void takesCalls(boolean takes) {
    takesCalls = takes;
  }

  CompletableFuture<QiException> ended() {
    return channel.ended();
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
  void receive(Header header, ByteBuffer payload) {
    Callee answering = callee;
    int type = header.type();
    if (answering != null
        && (type == Header.CALL || type == Header.POST || type == Header.CANCEL)) {
      answering.receive(header, payload);
      return;
    }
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

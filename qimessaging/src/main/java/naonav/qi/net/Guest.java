package naonav.qi.net;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import naonav.qi.Dynamic;
import naonav.qi.Futures;
import naonav.qi.Nothing;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.Signature;
import naonav.qi.net.QiServer.Release;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's side of one connection: the handshake, then calls and subscriptions. */
final class Guest {
  private static final Logger LOG = LoggerFactory.getLogger(Guest.class);
  private static final String CACHE = "MetaObjectCache";
  private static final String UID = "ObjectPtrUID";
  private static final Signature LINK = Signature.of("L");

  /** Returned objects, and also subscriptions, that one client may hold. */
  private static final int HELD = 4096;

  private static final AtomicLong UIDS = new AtomicLong();

  private record Link(Address signal, long handle) {}

  private final QiServer server;
  private final QiServer.Options options;
  private final Channel channel;
  private final List<Hosted> services;
  private final AtomicInteger ids = new AtomicInteger(1);
  private final Map<Address, Hosted> returned = new ConcurrentHashMap<>();
  private final Map<Link, Session.Subscription> links = new ConcurrentHashMap<>();
  private final Map<MetaObject, Integer> described = new HashMap<>();
  private volatile ObjectReference.Layout layout = ObjectReference.Layout.PLAIN;
  private boolean admitted;

  Guest(QiServer server, QiServer.Options options, Channel channel, List<Hosted> services) {
    this.server = server;
    this.options = options;
    this.channel = channel;
    this.services = services;
  }

  void start() {
    Futures.whenDone(channel.ended(), reason -> unlink(link -> true), failure -> {});
    if (options.release() == Release.V2_1) {
      admitUnasked();
    }
    channel.start(this::receive);
  }

  private void receive(Header header, ByteBuffer payload) {
    if (server.isSilent()) {
      return;
    }
    try {
      if (header.version() != 0) {
        throw QiException.protocol("Invalid message version " + header.version());
      }
      if (header.type() == Header.CAPABILITY) {
        agree((Map<?, ?>) header.decode(Protocol.CAPABILITIES, payload));
      } else if (header.type() == Header.CALL || header.type() == Header.POST) {
        request(header, payload);
      }
    } catch (QiException e) {
      error(header, QiException.textOf(e));
    }
  }

  private void request(Header header, ByteBuffer payload) {
    if (options.release() == Release.V2_8 && header.address().equals(Protocol.AUTHENTICATE)) {
      authenticate(header, (Map<?, ?>) header.decode(Protocol.CAPABILITIES, payload));
      return;
    }
    if (!admitted && options.login() != null) {
      error(
          header,
          String.format(
              Locale.ROOT,
              "Expected authentication (service #0, type #1, action #8), received service #%d, type #%d, action #%d",
              header.service(),
              header.type(),
              header.action()));
      channel.finish();
      return;
    }
    if (!admitted) {
      admitUnasked();
    }
    if (header.service() < Protocol.DIRECTORY || header.service() > services.size()) {
      throw QiException.protocol(
          String.format(
              Locale.ROOT,
              "%s, address: {%d.%d.%d, id:%d}",
              Protocol.NOT_HERE,
              header.service(),
              header.object(),
              header.action(),
              header.id()));
    }
    Hosted target =
        header.object() == Protocol.MAIN_OBJECT
            ? services.get(header.service() - Protocol.DIRECTORY)
            : returned.get(header.address().with(0));
    // Like libqi, say nothing at all about an unknown object.
    if (target != null) {
      dispatch(target, header, payload);
    }
  }

  private void authenticate(Header header, Map<?, ?> offer) {
    Login login = options.login();
    if (login != null
        && !(matches(login.user(), offer.get(Protocol.USER))
            && matches(login.token(), offer.get(Protocol.TOKEN)))) {
      error(header, "Authentication failed: wrong user or token [1.0]");
      channel.finish();
      return;
    }
    admitted = true;
    agree(offer);
    Map<String, Object> answer = capabilities();
    answer.put(Protocol.AUTH_STATE, new Dynamic("I", Protocol.AUTH_DONE));
    reply(header, Protocol.CAPABILITIES, answer);
  }

  private static boolean matches(String wanted, @Nullable Object given) {
    return given instanceof String text
        && MessageDigest.isEqual(
            wanted.getBytes(StandardCharsets.UTF_8), text.getBytes(StandardCharsets.UTF_8));
  }

  private void admitUnasked() {
    admitted = true;
    send(
        Header.CAPABILITY,
        ids.incrementAndGet(),
        Protocol.CONNECTION,
        Protocol.CAPABILITIES,
        capabilities());
  }

  private Map<String, Object> capabilities() {
    Map<String, Object> own =
        new TreeMap<>(Map.of("ClientServerSocket", true, "MessageFlags", true));
    own.put(CACHE, options.release() == Release.V2_1);
    if (options.release() == Release.V2_8) {
      own.put(UID, true);
      own.put("RemoteCancelableCalls", true);
    }
    return own;
  }

  private void agree(Map<?, ?> theirs) {
    Map<String, Object> own = capabilities();
    Predicate<String> shared =
        name -> Objects.equals(own.get(name), true) && Objects.equals(theirs.get(name), true);
    layout = new ObjectReference.Layout(shared.test(CACHE), shared.test(UID));
  }

  /** A wished-for return type after the arguments is surplus, which the decoder leaves alone. */
  private void dispatch(Hosted target, Header header, ByteBuffer payload) {
    switch (header.action()) {
      case Protocol.REGISTER_EVENT, Protocol.REGISTER_EVENT_WITH_SIGNATURE ->
          register(target, header, link(header, payload));
      case Protocol.UNREGISTER_EVENT -> {
        unlink(link(header, payload)::equals);
        reply(header, Protocol.VOID, Nothing.VOID);
      }
      case Protocol.META_OBJECT ->
          reply(header, ObjectReference.META_OBJECT, target.meta().encode());
      case Protocol.TERMINATE -> {
        Address object = header.address().with(0);
        if (returned.remove(object) != null) {
          unlink(link -> link.signal.with(0).equals(object));
        }
        reply(header, Protocol.VOID, Nothing.VOID);
      }
      default -> invoke(target, header, payload);
    }
  }

  private void invoke(Hosted target, Header header, ByteBuffer payload) {
    ServedObject.Operation operation = target.operation(header.action());
    if (operation == null) {
      throw QiException.protocol("No such method " + header.action());
    }
    target.invoke(
        operation,
        List.copyOf((List<?>) header.decode(Signature.of(operation.parameters()), payload)),
        result -> {
          if (result instanceof ServedObject object) {
            replyWith(object, header);
          } else {
            reply(header, Signature.of(operation.returns()), result);
          }
        },
        failure -> error(header, QiException.textOf(failure)));
  }

  /** In one step, so that a cached MetaObject is never referred to before it has been sent. */
  private synchronized void replyWith(ServedObject object, Header call) {
    if (returned.size() >= HELD) {
      throw QiException.protocol("too many objects are held");
    }
    Hosted hosted = new Hosted(object, false);
    int id = ids.incrementAndGet();
    returned.put(new Address(call.service(), id, 0), hosted);
    ObjectReference.Layout agreed = layout;
    boolean known = agreed.cache() && described.containsKey(hosted.meta());
    Integer cacheId = agreed.cache() ? described.computeIfAbsent(hosted.meta(), meta -> id) : null;
    String uid = agreed.uid() ? String.format("%040x", UIDS.incrementAndGet()) : null;
    Object meta = known ? null : hosted.meta().encode();
    reply(call, Signature.of("o"), new ObjectReference(meta, cacheId, call.service(), id, uid));
  }

  private static Link link(Header header, ByteBuffer payload) {
    boolean typed = header.action() == Protocol.REGISTER_EVENT_WITH_SIGNATURE;
    List<?> fields =
        (List<?>) header.decode(typed ? Signature.of("(IILs)") : Protocol.EVENT_LINK, payload);
    return new Link(header.address().with(((Long) fields.get(1)).intValue()), (Long) fields.get(2));
  }

  private void register(Hosted target, Header header, Link link) {
    ServedObject.Signal signal = target.signal(link.signal.action());
    if (signal == null) {
      throw QiException.protocol("No such signal " + link.signal.action());
    }
    if (links.size() >= HELD) {
      throw QiException.protocol("too many subscriptions");
    }
    Signature tuple = Signature.of(signal.signature());
    links.computeIfAbsent(
        link,
        unused ->
            signal.listen(
                values -> send(Header.EVENT, ids.incrementAndGet(), link.signal, tuple, values)));
    if (channel.ended().isDone()) {
      unlink(each -> true);
    }
    reply(header, LINK, link.handle);
  }

  private void unlink(Predicate<Link> which) {
    links.forEach(
        (link, subscription) -> {
          if (which.test(link) && links.remove(link, subscription)) {
            subscription.close();
          }
        });
  }

  private void reply(Header call, Signature type, Object value) {
    if (call.type() == Header.CALL) {
      send(Header.REPLY, call.id(), call.address(), type, value);
    }
  }

  private void error(Header call, String text) {
    if (call.type() == Header.CALL) {
      send(Header.ERROR, call.id(), call.address(), Protocol.DYNAMIC, text);
    }
  }

  private void send(int type, int id, Address to, Signature signature, Object value) {
    if (server.isSilent()) {
      return;
    }
    ByteBuffer payload = Payloads.encode(signature, value);
    if (!channel.send(type, id, to, payload, server.replyDelay())) {
      LOG.warn("Dropped a client that has stopped reading");
      channel.abort();
    }
  }
}

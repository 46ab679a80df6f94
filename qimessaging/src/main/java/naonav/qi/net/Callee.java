package naonav.qi.net;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import naonav.qi.CancellableCall;
import naonav.qi.Futures;
import naonav.qi.Nothing;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.Signature;
import org.jspecify.annotations.Nullable;

/** The answering side of one connection: its calls, subscriptions and returned objects. */
final class Callee {
  private static final Signature LINK = Signature.of("L");

  /** Returned objects, subscriptions, and calls that can be cancelled, that one caller may hold. */
  private static final int HELD = 4096;

  private static final AtomicLong UIDS = new AtomicLong();

  /** Sends one message. */
  interface Sender {
    void send(int type, int id, Address to, Signature signature, Object value);
  }

  private record Link(Address signal, long handle) {}

  private final Channel channel;
  private final Sender sender;
  private final IntFunction<@Nullable Hosted> services;
  private final AtomicInteger ids = new AtomicInteger(1);
  private final Map<Address, Hosted> returned = new ConcurrentHashMap<>();
  private final Map<Link, Session.Subscription> links = new ConcurrentHashMap<>();
  private final Map<Integer, CancellableCall> running = new ConcurrentHashMap<>();
  private final Map<MetaObject, Integer> described = new HashMap<>();
  private volatile ObjectReference.Layout layout = ObjectReference.Layout.PLAIN;

  Callee(Channel channel, Sender sender, IntFunction<@Nullable Hosted> services) {
    this.channel = channel;
    this.sender = sender;
    this.services = services;
    Futures.whenDone(channel.ended(), reason -> end(), failure -> {});
  }

  void use(ObjectReference.Layout agreed) {
    layout = agreed;
  }

  int nextId() {
    return ids.incrementAndGet();
  }

  /** Takes a call, a post or a cancel. */
  void receive(Header header, ByteBuffer payload) {
    try {
      if (header.type() == Header.CANCEL) {
        CancellableCall call =
            running.get(((Number) header.decode(Signature.of("I"), payload)).intValue());
        if (call != null) {
          call.cancel(false);
        }
      } else {
        request(header, payload);
      }
    } catch (QiException e) {
      error(header, QiException.textOf(e));
    }
  }

  private void end() {
    unlink(link -> true);
    running.values().forEach(call -> call.cancel(false));
  }

  private void request(Header header, ByteBuffer payload) {
    Hosted service = services.apply(header.service());
    if (service == null) {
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
        header.object() == Protocol.MAIN_OBJECT ? service : returned.get(header.address().with(0));
    // Like libqi, say nothing at all about an unknown object.
    if (target != null) {
      dispatch(target, header, payload);
    }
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
        call -> watch(header, call),
        result -> {
          if (result instanceof ServedObject object) {
            replyWith(object, header);
          } else {
            reply(header, Signature.of(operation.returns()), result);
          }
        },
        failure -> {
          if (failure.getCause() instanceof CancellationException && header.type() == Header.CALL) {
            sender.send(
                Header.CANCELED, header.id(), header.address(), Protocol.VOID, Nothing.VOID);
          } else {
            error(header, QiException.textOf(failure));
          }
        });
  }

  /** Whoever posts does not wait for the work, and so is not missed. */
  private void watch(Header header, CancellableCall call) {
    if (header.type() == Header.CALL) {
      running.put(header.id(), call);
      Futures.whenDone(
          call, done -> running.remove(header.id()), failure -> running.remove(header.id()));
      if (channel.ended().isDone() || running.size() > HELD) {
        call.cancel(false);
      }
    }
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
                values ->
                    sender.send(Header.EVENT, ids.incrementAndGet(), link.signal, tuple, values)));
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

  void reply(Header call, Signature type, Object value) {
    if (call.type() == Header.CALL) {
      sender.send(Header.REPLY, call.id(), call.address(), type, value);
    }
  }

  void error(Header call, String text) {
    if (call.type() == Header.CALL) {
      sender.send(Header.ERROR, call.id(), call.address(), Protocol.DYNAMIC, text);
    }
  }
}

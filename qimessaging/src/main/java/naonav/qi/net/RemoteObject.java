package naonav.qi.net;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import naonav.qi.Method;
import naonav.qi.ObjectReference;
import naonav.qi.QiException;
import naonav.qi.Session;
import naonav.qi.Signature;

/** An object on the robot, and the connection on which it answers. */
record RemoteObject(
    String name, Peer peer, int service, int object, MetaObject meta, Map<Method, Target> called) {
  /** Where a method's calls go, and what comes back. */
  record Target(Address address, Signature returns) {}

  RemoteObject(String name, Peer peer, int service, int object, MetaObject meta) {
    this(name, peer, service, object, meta, new ConcurrentHashMap<>());
  }

  /** Asks a service's main object to describe itself. */
  static CompletableFuture<RemoteObject> fetch(
      String name, Peer peer, int service, Duration deadline) {
    Address to = new Address(service, Protocol.MAIN_OBJECT, Protocol.META_OBJECT);
    peer.missing().remove(service);
    return peer.call(name, to, Protocol.ONE_ID, List.of(0), ObjectReference.META_OBJECT, deadline)
        .thenApply(
            meta ->
                new RemoteObject(
                    name, peer, service, Protocol.MAIN_OBJECT, MetaObject.decode(meta)));
  }

  /** Sends a call whose arguments are already encoded. Any failure goes to the answer. */
  void send(Method method, ByteBuffer arguments, long useBy, CompletableFuture<Object> answer) {
    try {
      Target target = called.get(method);
      if (target == null) {
        MetaObject.Member member = meta.method(method.name(), method.parameters());
        if (member == null) {
          answer.completeExceptionally(QiException.noMethod(method));
          return;
        }
        target = new Target(at(member.id()), Signature.of(member.returns()));
        called.put(method, target);
      }
      peer.send(method, target.address, arguments, target.returns, useBy, answer);
    } catch (QiException e) {
      answer.completeExceptionally(e.about(method));
    }
  }

  /** A module that is loaded again comes back under another id, so it needs a new look-up. */
  boolean isGone() {
    return peer.isClosed() || peer.missing().contains(service);
  }

  List<Method> methods() {
    return meta.ownMethods(name);
  }

  CompletableFuture<Session.Subscription> listen(
      String signal, Duration deadline, Consumer<List<Object>> listener) {
    MetaObject.Member member = meta.signal(signal);
    if (member == null) {
      return CompletableFuture.failedFuture(QiException.noSignal(name, signal));
    }
    return peer.listen(at(member.id()), Signature.of(member.parameters()), deadline, listener);
  }

  /** Lets the robot free an object that a method returned. */
  void release() {
    peer.post(at(Protocol.TERMINATE), Protocol.ONE_ID, List.of(Integer.toUnsignedLong(service)));
  }

  Address at(int action) {
    return new Address(service, object, action);
  }
}

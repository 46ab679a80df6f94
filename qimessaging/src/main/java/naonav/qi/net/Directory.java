package naonav.qi.net;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import naonav.qi.Futures;
import naonav.qi.Nothing;
import naonav.qi.ServedObject;
import naonav.qi.Signature;
import org.jspecify.annotations.Nullable;

/** A server's own services and those that its clients register, and the ServiceDirectory. */
final class Directory {
  private static final String NAME = "ServiceDirectory";
  private static final String SERVICE_INFO =
      "(sIsI[s]s)<ServiceInfo,name,serviceId,machineId,processId,endpoints,sessionId>";
  private static final int MOST_SERVICES = 1024;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /**
   * One service: either our own, or a client's with the ServiceInfo that the client gave.
   *
   * @param ready whether it can be looked up
   */
  private record Entry(
      String name, @Nullable Hosted own, @Nullable Peer owner, List<?> info, boolean ready) {
    static Entry own(String name, @Nullable Hosted hosted) {
      return new Entry(name, hosted, null, List.of(), true);
    }
  }

  private record Signals(ServedObject.Signal added, ServedObject.Signal removed) {}

  private final String machineId = UUID.randomUUID().toString();
  private final String sessionId = UUID.randomUUID().toString();
  private final QiServer.Options options;
  private final NavigableMap<Integer, Entry> entries = new ConcurrentSkipListMap<>();
  private final List<Signals> watchers = new CopyOnWriteArrayList<>();
  private int lastId = Protocol.DIRECTORY;

  Directory(Map<String, ServedObject> objects, QiServer.Options options) {
    this.options = options;
    entries.put(Protocol.DIRECTORY, Entry.own(NAME, null));
    objects.forEach(
        (name, object) ->
            entries.put(++lastId, Entry.own(name, new Hosted(object, options.oneAtATime()))));
  }

  /** Makes this the only service beside the directory, under an id that another has given it. */
  synchronized void serveOnly(int id, String name, ServedObject object) {
    entries.tailMap(Protocol.DIRECTORY, false).clear();
    entries.put(id, Entry.own(name, new Hosted(object, false)));
    lastId = Math.max(lastId, id);
  }

  /** Endpoints as the directory lists them. */
  static List<String> urls(List<Endpoint> endpoints) {
    List<String> urls = new ArrayList<>();
    for (Endpoint endpoint : endpoints) {
      urls.add(endpoint.toString());
      if (endpoint.host().startsWith("127.")) {
        // libqi passes over another machine's loopback endpoints, unless spelled like this.
        urls.add(new Endpoint("LOCALHOST", endpoint.port(), endpoint.tls()).toString());
      }
    }
    return urls;
  }

  /**
   * Our own services by id. Each client gets a ServiceDirectory of its own, because libqi reuses
   * its connection only when an endpoint is the very address that it dialled.
   *
   * @param client the way back over that client's connection
   */
  IntFunction<@Nullable Hosted> seenFrom(Endpoint dialled, Peer client) {
    List<String> urls = urls(List.of(dialled));
    ServedObject directory = new ServedObject();
    directory.method(
        "service", "(s)", SERVICE_INFO, call -> info(find((String) call.get(0)), urls));
    directory.method(
        "services",
        "()",
        "[" + SERVICE_INFO + "]",
        call ->
            entries.entrySet().stream()
                .filter(entry -> entry.getValue().ready)
                .map(entry -> info(entry, urls))
                .toList());
    directory.method(
        "registerService",
        "(" + SERVICE_INFO + ")",
        "I",
        call -> register((List<?>) call.get(0), client));
    directory.method("unregisterService", "(I)", "v", call -> unregister(id(call.get(0))));
    directory.method("serviceReady", "(I)", "v", call -> ready(id(call.get(0))));
    directory.method(
        "updateServiceInfo", "(" + SERVICE_INFO + ")", "v", call -> update((List<?>) call.get(0)));
    Signals signals =
        new Signals(
            directory.signal("serviceAdded", "(Is)"), directory.signal("serviceRemoved", "(Is)"));
    directory.method("machineId", "()", "s", call -> machineId);
    watchers.add(signals);
    Futures.whenDone(client.ended(), reason -> leave(client, signals), failure -> {});
    Hosted hosted = new Hosted(directory, withLibqiIds(MetaObject.describe(directory)), false);
    return id -> {
      Entry entry = entries.get(id);
      return id == Protocol.DIRECTORY ? hosted : entry == null ? null : entry.own;
    };
  }

  /** A client's service as a caller in this process reaches it: over that client's connection. */
  CompletableFuture<ServedObject> reach(String name) {
    try {
      Map.Entry<Integer, Entry> found = find(name);
      return fetch(found.getKey(), found.getValue()).thenApply(Directory::relay);
    } catch (IllegalArgumentException unlisted) {
      return CompletableFuture.failedFuture(unlisted);
    }
  }

  private static CompletableFuture<RemoteObject> fetch(int id, Entry entry) {
    Peer owner = entry.owner;
    return owner == null || !owner.takesCalls()
        ? CompletableFuture.failedFuture(
            new IllegalArgumentException(entry.name + " takes no calls over its connection"))
        : RemoteObject.fetch(entry.name, owner, id, PATIENCE);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller's session waits for it.
  private static ServedObject relay(RemoteObject remote) {
    ServedObject relay = new ServedObject();
    for (MetaObject.Member method : remote.meta().methods()) {
      if (method.id() >= Protocol.FIRST_MEMBER) {
        relay.method(
            method.name(),
            method.parameters(),
            method.returns(),
            arguments ->
                remote
                    .peer()
                    .call(
                        method.name(),
                        remote.at(method.id()),
                        Signature.of(method.parameters()),
                        arguments,
                        Signature.of(method.returns()),
                        Channel.NEVER));
      }
    }
    return relay;
  }

  /** libqi's directory has its signals at 106 and 107, and {@code machineId} after them. */
  private static MetaObject withLibqiIds(MetaObject meta) {
    UnaryOperator<MetaObject.Member> renumber =
        m -> {
          int id = m.id() < 106 ? m.id() : m.id() == 106 ? 108 : m.id() - 1;
          return new MetaObject.Member(id, m.name(), m.parameters(), m.returns());
        };
    return new MetaObject(
        meta.methods().stream().map(renumber).toList(),
        meta.signals().stream().map(renumber).toList());
  }

  private Map.Entry<Integer, Entry> find(String name) {
    return entries.entrySet().stream()
        .filter(entry -> entry.getValue().ready && entry.getValue().name.equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(Protocol.NOT_LISTED + " '" + name + "' in index"));
  }

  private List<Object> info(Map.Entry<Integer, Entry> listed, List<String> urls) {
    Entry entry = listed.getValue();
    if (entry.owner == null) {
      return List.of(
          entry.name, listed.getKey(), machineId, ProcessHandle.current().pid(), urls, sessionId);
    }
    List<Object> info = new ArrayList<>(entry.info);
    info.set(1, listed.getKey());
    return info;
  }

  /** As libqi's directory does, it checks no endpoint, and counts a pending name as taken. */
  private synchronized Object register(List<?> info, Peer client) {
    String name = (String) info.get(0);
    if (entries.values().stream().anyMatch(entry -> entry.name.equals(name))) {
      throw new IllegalArgumentException("Service \"" + name + "\" is already registered");
    }
    if (entries.size() >= MOST_SERVICES || client.isClosed()) {
      throw new IllegalArgumentException("this directory takes no more services");
    }
    entries.put(++lastId, new Entry(name, null, client, info, false));
    return lastId;
  }

  private synchronized Object ready(int id) {
    Entry entry = entries.get(id);
    if (entry == null || entry.ready) {
      throw new IllegalArgumentException("Can't find pending service #" + id);
    }
    entries.put(id, new Entry(entry.name, null, entry.owner, entry.info, true));
    watchers.forEach(signals -> signals.added.emit(id, entry.name));
    if (options.release() == QiServer.Release.V2_8) {
      // The gateway of 2.8 fetches each new service at once, to offer it to the programs inside.
      Futures.whenDone(fetch(id, entry), fetched -> {}, failure -> {});
    }
    return Nothing.VOID;
  }

  private synchronized Object update(List<?> info) {
    int id = id(info.get(1));
    Entry entry = registered(id);
    entries.put(id, new Entry(entry.name, null, entry.owner, info, entry.ready));
    return Nothing.VOID;
  }

  private synchronized Object unregister(int id) {
    Entry entry = registered(id);
    entries.remove(id);
    watchers.forEach(signals -> signals.removed.emit(id, entry.name));
    return Nothing.VOID;
  }

  private synchronized void leave(Peer client, Signals signals) {
    watchers.remove(signals);
    entries.forEach(
        (id, entry) -> {
          if (client.equals(entry.owner)) {
            unregister(id);
          }
        });
  }

  private Entry registered(int id) {
    Entry entry = entries.get(id);
    if (entry == null || entry.owner == null) {
      throw new IllegalArgumentException("Can't find service #" + id);
    }
    return entry;
  }

  private static int id(Object number) {
    return ((Number) number).intValue();
  }
}

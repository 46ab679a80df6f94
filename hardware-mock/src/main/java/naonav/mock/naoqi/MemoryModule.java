package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import naonav.mock.body.VirtualClock;
import naonav.qi.Nothing;
import naonav.qi.ServedObject;

/** ALMemory: stored values, live ones, and events. An event's key exists once it has fired. */
final class MemoryModule {
  /** Clients may store this many keys, and subscribe to as many events. */
  private static final int MAX_KEYS = 10_000;

  private record Event(ServedObject subscriber, ServedObject.Signal signal) {}

  private final Map<String, Supplier<Object>> keys = new HashMap<>();
  private final Map<String, Event> events = new HashMap<>();

  MemoryModule(MethodTable methods, VirtualClock clock, boolean voidForMissing) {
    methods.query("getData", "(s)", "m", args -> existing(args.text(0)));
    methods.query(
        "getListData",
        "(m)",
        "m",
        args -> {
          if (!voidForMissing) {
            Arguments names = args.list(0);
            for (int i = 0; i < names.size(); i++) {
              existing(names.text(i));
            }
          }
          return values(args.list(0));
        });
    methods.query(
        "getDataList",
        "(s)",
        "[s]",
        args ->
            keys.keySet().stream()
                .filter(key -> key.contains(args.text(0)) && value(key) != Nothing.VOID)
                .sorted()
                .toList());
    // Whether a stamp tells a stale value from a fresh one is not known, so here it does not.
    methods.query(
        "getTimestamp",
        "(s)",
        "m",
        args -> List.of(existing(args.text(0)), (int) clock.now(), (int) (clock.now() % 1 * 1e6)));
    methods.query("subscriber", "(s)", "o", args -> event(args.text(0)).subscriber());
    for (String type : List.of("i", "f", "s", "m")) {
      methods.command("insertData", "(s" + type + ")", args -> put(args.text(0), args.get(1)));
    }
    methods.command("removeData", "(s)", args -> keys.remove(args.text(0)));
    methods.command("raiseEvent", "(sm)", args -> raise(args.text(0), args.get(1)));
  }

  /** A key whose value is worked out when it is read. A void stands for a missing key. */
  void live(String key, Supplier<Object> value) {
    keys.put(key, value);
  }

  void put(String key, Object value) {
    checkRoom(keys, key);
    keys.put(key, () -> value);
  }

  void raise(String key, Object value) {
    put(key, value);
    Event event = events.get(key);
    if (event != null) {
      event.signal().emit(value);
    }
  }

  private List<Object> values(Arguments names) {
    List<Object> values = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      values.add(value(names.text(i)));
    }
    return values;
  }

  private Object value(String key) {
    Supplier<Object> source = keys.get(key);
    return source == null ? Nothing.VOID : source.get();
  }

  private Object existing(String key) {
    Object value = value(key);
    if (value == Nothing.VOID) {
      throw new IllegalArgumentException("no data under the key " + key);
    }
    return value;
  }

  private Event event(String key) {
    checkRoom(events, key);
    return events.computeIfAbsent(
        key,
        unused -> {
          ServedObject subscriber = new ServedObject();
          return new Event(subscriber, subscriber.signal("signal", "(m)"));
        });
  }

  private static void checkRoom(Map<String, ?> map, String key) {
    if (map.size() >= MAX_KEYS && !map.containsKey(key)) {
      throw new IllegalArgumentException("the mock holds at most " + MAX_KEYS + " keys");
    }
  }
}

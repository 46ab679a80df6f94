package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import naonav.mock.body.VirtualClock;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.qi.Nothing;
import naonav.qi.ServedObject;

/** ALMemory: stored values, live ones, and events. An event's key exists once it has fired. */
final class MemoryModule {
  /** Clients may store this many keys, and subscribe to as many events. */
  private static final int MAX_KEYS = 10_000;

  private record Event(ServedObject subscriber, ServedObject.Signal signal) {}

  private final Map<String, Supplier<Object>> keys = new HashMap<>();
  private final Map<String, Event> events = new HashMap<>();

  /** When each key last changed, for those that keep track of that. */
  private final Map<String, DoubleSupplier> written = new HashMap<>();

  private final VirtualClock clock;
  private final double clockOffset;

  MemoryModule(MethodTable methods, VirtualClock clock, MockSettings settings) {
    this.clock = clock;
    clockOffset = settings.number(Knob.CLOCK_OFFSET);
    boolean voidForMissing = settings.is(Knob.MISSING_KEY, "void");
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
    // Whether a stamp tells a stale value from a fresh one is not known.
    methods.query(
        "getTimestamp",
        "(s)",
        "m",
        args -> {
          Object value = existing(args.text(0));
          DoubleSupplier changed =
              settings.is(Knob.TIMESTAMPS, "write") ? written.get(args.text(0)) : null;
          List<Integer> stamp = stamp(changed == null ? clock.now() : changed.getAsDouble());
          return List.of(value, stamp.get(0), stamp.get(1));
        });
    methods.query("subscriber", "(s)", "o", args -> event(args.text(0)).subscriber());
    for (String type : List.of("i", "f", "s", "m")) {
      methods.command("insertData", "(s" + type + ")", args -> put(args.text(0), args.get(1)));
    }
    methods.command(
        "removeData",
        "(s)",
        args -> {
          keys.remove(args.text(0));
          written.remove(args.text(0));
        });
    methods.command("declareEvent", "(s)", args -> event(args.text(0)));
    methods.command("raiseEvent", "(sm)", args -> raise(args.text(0), args.get(1)));
  }

  /** A key whose value is worked out when it is read. A void stands for a missing key. */
  void live(String key, Supplier<Object> value) {
    keys.put(key, value);
  }

  /** The same, for a key that knows when it was last refreshed. */
  void live(String key, Supplier<Object> value, DoubleSupplier refreshed) {
    live(key, value);
    written.put(key, refreshed);
  }

  void put(String key, Object value) {
    checkRoom(keys, key);
    double now = clock.now();
    live(key, () -> value, () -> now);
  }

  /** A moment of the mock's as the robot's clock gives it: seconds and microseconds. */
  List<Integer> stamp(double time) {
    long micros = Math.round((clockOffset + time) * 1e6);
    return List.of((int) (micros / 1_000_000), (int) (micros % 1_000_000));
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

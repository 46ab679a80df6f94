package naonav.mock.naoqi;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The names subscribed to an extractor. A name is no client's own: anyone may remove it. */
final class Subscribers {
  private static final int MAX_NAMES = 1000;

  private record Wish(int millis, float precision) {}

  private final Map<String, Wish> names = new TreeMap<>();

  Subscribers(MethodTable methods, int usualMillis) {
    methods.command("subscribe", "(s)", args -> add(args.text(0), new Wish(usualMillis, 1)));
    methods.command(
        "subscribe",
        "(sif)",
        args -> add(args.text(0), new Wish((int) args.number(1), (float) args.number(2))));
    methods.command(
        "updatePeriod",
        "(si)",
        args ->
            add(args.text(0), new Wish((int) args.number(1), remove(args.text(0)).precision())));
    methods.command("unsubscribe", "(s)", args -> remove(args.text(0)));
    methods.query(
        "getSubscribersInfo",
        "()",
        "m",
        args ->
            names.entrySet().stream()
                .map(
                    each ->
                        List.<Object>of(
                            each.getKey(), each.getValue().millis(), each.getValue().precision()))
                .toList());
  }

  Set<String> names() {
    return Set.copyOf(names.keySet());
  }

  /** In seconds. */
  double shortestPeriod() {
    return names.values().stream().mapToInt(Wish::millis).min().orElse(0) / 1e3;
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  void clear() {
    names.clear();
  }

  private void add(String name, Wish wish) {
    if (names.size() >= MAX_NAMES && !names.containsKey(name)) {
      throw new IllegalArgumentException("the mock holds at most " + MAX_NAMES + " subscribers");
    }
    names.put(name, wish);
  }

  private Wish remove(String name) {
    Wish wish = names.remove(name);
    if (wish == null) {
      throw new IllegalArgumentException(name + " is not subscribed");
    }
    return wish;
  }
}

package naonav.planners.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An immutable set of checked values. A key that was not set has its declared default.
 *
 * @param values only the keys that were set; build it through {@link #with}
 */
public record Settings(SortedMap<String, Object> values) {
  public static final Settings DEFAULTS = new Settings(new TreeMap<>());

  public Settings {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  @SuppressWarnings("unchecked") // with() admits only the declared type.
  public <T> T get(Setting<T> setting) {
    return (T) values.getOrDefault(setting.key(), setting.fallback());
  }

  /** The numbers of a {@link Setting.Kind#NUMBERS} key. */
  public double[] numbers(Setting<String> setting) {
    return split(get(setting));
  }

  /** The members of a family of {@link Setting.Kind#NUMBERS} keys, by their whole key. */
  public SortedMap<String, double[]> family(Setting<String> family) {
    SortedMap<String, double[]> members = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (family.covers(key) && !value.toString().isEmpty()) {
            members.put(key, split(value.toString()));
          }
        });
    return members;
  }

  /** A copy with one value changed. Throws IllegalArgumentException if the value is not allowed. */
  public <T> Settings with(Setting<T> setting, T value) {
    return with(setting, setting.key(), value);
  }

  /** As {@link #with(Setting, Object)}, for a member of a family or a value of unknown type. */
  public Settings with(Setting<?> setting, String key, Object value) {
    setting.check(value);
    SortedMap<String, Object> changed = new TreeMap<>(values);
    changed.put(key, value);
    return new Settings(changed);
  }

  /** A copy that holds the values of these settings alone. */
  public Settings only(List<Setting<?>> kept) {
    SortedMap<String, Object> some = new TreeMap<>(values);
    some.keySet().removeIf(key -> kept.stream().noneMatch(setting -> setting.covers(key)));
    return new Settings(some);
  }

  private static double[] split(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}

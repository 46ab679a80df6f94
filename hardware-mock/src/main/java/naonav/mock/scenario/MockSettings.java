package naonav.mock.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import naonav.files.Entry;
import naonav.files.Spelling;
import org.apiguardian.api.API;

/** An immutable, checked value for every {@link Knob}. */
public final class MockSettings {
  public static final String PREFIX = "mock.";
  public static final MockSettings DEFAULTS = new MockSettings(Map.of());

  private final Map<Knob, Object> given;
  private final Object[] values;

  private MockSettings(Map<Knob, Object> given) {
    this.given = given;
    boolean lab = "lab".equals(given.get(Knob.REALISM));
    values =
        Arrays.stream(Knob.values())
            .map(knob -> given.getOrDefault(knob, knob.fallback(lab)))
            .toArray();
  }

  /** A copy with the {@code mock.*} entries applied in order. Other keys are passed over. */
  public MockSettings with(List<Entry> entries) {
    Map<Knob, Object> changed = new HashMap<>(given);
    for (Entry entry : entries) {
      if (entry.key().startsWith(PREFIX)) {
        Knob knob = find(entry);
        changed.put(knob, knob.parse(entry));
      }
    }
    return new MockSettings(changed);
  }

  public double number(Knob knob) {
    return (Double) values[slot(knob)];
  }

  /** A knob that is written in degrees, in radians. */
  public double radians(Knob knob) {
    return Math.toRadians(number(knob));
  }

  /** A value drawn evenly between two knobs, in whichever order they are. */
  @API(status = INTERNAL)
  public double between(Knob one, Knob other, SplittableRandom random) {
    return number(one) + (number(other) - number(one)) * random.nextDouble();
  }

  public String word(Knob knob) {
    return (String) values[slot(knob)];
  }

  public boolean is(Knob knob, String word) {
    return word(knob).equals(word);
  }

  /** Whether this is a NAO6 with NAOqi 2.8. */
  public boolean nao6() {
    return is(Knob.NAOQI, "2.8");
  }

  @SuppressWarnings("EnumOrdinal") // An array, because it is read in every 20 ms step.
  private static int slot(Knob knob) {
    return knob.ordinal();
  }

  private static Knob find(Entry entry) {
    List<String> keys = Arrays.stream(Knob.values()).map(Knob::key).toList();
    int index = keys.indexOf(entry.key());
    if (index < 0) {
      throw entry.bad("unknown key" + Spelling.hint(entry.key(), keys));
    }
    return List.of(Knob.values()).get(index);
  }
}

package naonav.mock.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import naonav.files.Entry;
import naonav.files.Spelling;
import org.apiguardian.api.API;

/** An immutable, checked value for every {@link Knob}. */
public final class MockSettings {
  public static final String PREFIX = "mock.";
  public static final MockSettings DEFAULTS = new MockSettings(Map.of());

  /** How {@code field} differs from {@code lab} before a robot is drawn. */
  private static final Map<Knob, Object> FIELD =
      Map.of(
          Knob.DRIFT, "field",
          Knob.INERTIAL_BIAS, 0.0,
          Knob.GYRO_SCALE, 0.0,
          Knob.GYRO_BIAS, 0.0,
          Knob.SONAR_MAP_WALLS, "faces",
          Knob.LINK_BANDWIDTH, 1.6);

  private final Map<Knob, Object> given;
  private final Map<Knob, Object> drawn;
  private final Object[] values;

  private MockSettings(Map<Knob, Object> given) {
    this(given, Map.of());
  }

  private MockSettings(Map<Knob, Object> given, Map<Knob, Object> drawn) {
    this.given = given;
    this.drawn = drawn;
    Object realism = given.getOrDefault(Knob.REALISM, "kind");
    Map<Knob, Object> chosen = new HashMap<>(realism.equals("field") ? FIELD : Map.of());
    chosen.putAll(drawn);
    chosen.putAll(given);
    values =
        Arrays.stream(Knob.values())
            .map(knob -> chosen.getOrDefault(knob, knob.fallback(!realism.equals("kind"))))
            .toArray();
  }

  /**
   * The settings of one run. Under {@code field} each run has a robot of its own, so the same seed
   * in two scenarios gives two robots.
   */
  @API(status = INTERNAL)
  public MockSettings forRun(String scenario, long seed) {
    if (!is(Knob.REALISM, "field")) {
      return this;
    }
    long number = Math.round(number(Knob.FIELD_ROBOT));
    if (number == 0) {
      number = new SplittableRandom(seed).split().nextLong() ^ scenario.hashCode();
      number = new SplittableRandom(number).nextLong(1, 1_000_000_000);
    }
    Map<Knob, Object> robot = Population.robot(number, this);
    robot.put(Knob.FIELD_ROBOT, (double) number);
    return new MockSettings(given, robot);
  }

  /** The keys that {@link #forRun} draws, each with the value in force. Empty unless it drew. */
  @API(status = INTERNAL)
  public Map<String, Object> drawn() {
    Map<String, Object> robot = new LinkedHashMap<>();
    drawn.keySet().forEach(knob -> robot.put(knob.key(), values[slot(knob)]));
    return robot;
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

  /** A name that two mocks share only if they are the same robot. */
  @API(status = INTERNAL)
  public String bodyId(long seed) {
    long drawnFrom = drawn.isEmpty() ? seed : 0;
    return String.format(
        Locale.ROOT, "MOCK%08X", 31 * Arrays.hashCode(values) + Long.hashCode(drawnFrom));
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

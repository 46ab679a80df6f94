package naonav.controller.recording;

import static org.apiguardian.api.API.Status.STABLE;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.zip.InflaterInputStream;
import naonav.controller.config.Catalog;
import naonav.controller.tick.Labels;
import naonav.controller.tick.LaserSweep;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The tick's plain data as JSON and back, bit for bit, by the shape of its records, so that a new
 * component is recorded without a change here.
 *
 * <p>Names are in snake case. Null and NaN are left out. One of a sealed interface's records says
 * which in {@code type}. Bytes are deflated, in Base64. A laser sweep is left out: it has a topic
 * of its own.
 */
@API(status = STABLE, since = "0.2.0")
public final class RecordJson {
  static final String TYPE = "type";
  private static final int MAX_BYTES = 128 << 20;

  /** A record's component, with its name in JSON. */
  record Field(String name, RecordComponent component) {}

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(component -> new Field(Labels.words(component.getName(), "_"), component))
              .toList();
        }
      };

  private RecordJson() {}

  public static JsonElement write(@Nullable Object value) {
    return RecordWriter.tree(value);
  }

  public static JsonObject object(Record value) {
    return write(value).getAsJsonObject();
  }

  /**
   * The inverse of {@link #object}. JSON of another shape throws a RuntimeException.
   *
   * @param sweep what stands where a sweep was left out
   */
  static <T> T read(JsonElement json, Class<T> type, @Nullable LaserSweep sweep) {
    return type.cast(Objects.requireNonNull(value(json, type, sweep)));
  }

  /** The same, for a record that holds no sweep. */
  public static <T extends Record> T read(JsonElement json, Class<T> type) {
    return read(json, type, null);
  }

  static List<Field> fields(Class<?> record) {
    return FIELDS.get(record);
  }

  private static @Nullable Object value(
      @Nullable JsonElement json, Type type, @Nullable LaserSweep sweep) {
    if (type.equals(LaserSweep.class)) {
      return sweep;
    } else if (json == null || json.isJsonNull()) {
      return type.equals(double.class) ? Double.valueOf(Double.NaN) : null;
    } else if (type instanceof ParameterizedType generic) {
      return container(json, generic, sweep);
    } else if (type.equals(double.class) || type.equals(Double.class)) {
      return json.getAsDouble();
    } else if (type.equals(int.class) || type.equals(Integer.class)) {
      return json.getAsInt();
    } else if (type.equals(long.class) || type.equals(Long.class)) {
      return json.getAsLong();
    } else if (type.equals(boolean.class) || type.equals(Boolean.class)) {
      return json.getAsBoolean();
    } else if (type.equals(String.class)) {
      return json.getAsString();
    } else if (type.equals(byte[].class)) {
      return unpack(json.getAsString());
    } else if (type.equals(Settings.class)) {
      return settings(json.getAsJsonObject());
    }
    Class<?> named = (Class<?>) type;
    if (named.isEnum()) {
      return pick(named.getEnumConstants(), constant -> Labels.of((Enum<?>) constant), json);
    }
    JsonObject object = json.getAsJsonObject();
    return construct(
        object,
        named.isSealed()
            ? pick(named.getPermittedSubclasses(), Labels::ofType, object.get(TYPE))
            : named,
        sweep);
  }

  private static Object container(
      JsonElement json, ParameterizedType type, @Nullable LaserSweep sweep) {
    Type[] arguments = type.getActualTypeArguments();
    Function<JsonElement, Object> item =
        member -> Objects.requireNonNull(value(member, arguments[arguments.length - 1], sweep));
    if (type.getRawType().equals(List.class)) {
      return json.getAsJsonArray().asList().stream().map(item).toList();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    json.getAsJsonObject().asMap().forEach((key, member) -> map.put(key, item.apply(member)));
    return Collections.unmodifiableMap(map);
  }

  private static Object construct(JsonObject json, Class<?> record, @Nullable LaserSweep sweep) {
    List<Field> fields = fields(record);
    @Nullable Object[] values = new Object[fields.size()];
    Class<?>[] types = new Class<?>[fields.size()];
    for (int i = 0; i < values.length; i++) {
      RecordComponent component = fields.get(i).component();
      types[i] = component.getType();
      values[i] = value(json.get(fields.get(i).name()), component.getGenericType(), sweep);
      if (values[i] == null && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        return constructOlder(record, types, values, i);
      }
    }
    return create(record, types, values);
  }

  /**
   * A record that gains components keeps its old constructor, which knows what they are for data
   * that was stored without them.
   */
  private static Object constructOlder(
      Class<?> record, Class<?>[] types, @Nullable Object[] values, int missing) {
    for (int count = missing; count > 0; count--) {
      Class<?>[] leading = Arrays.copyOf(types, count);
      if (Arrays.stream(record.getConstructors())
          .anyMatch(older -> Arrays.equals(older.getParameterTypes(), leading))) {
        return create(record, leading, Arrays.copyOf(values, count));
      }
    }
    throw new JsonParseException(fields(record).get(missing).name() + " is missing");
  }

  private static Object create(Class<?> record, Class<?>[] types, @Nullable Object[] values) {
    try {
      return record.getDeclaredConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException refused) {
      throw new JsonParseException("not a valid " + Labels.ofType(record), refused);
    }
  }

  /** A key that this version does not know can have no effect on it, and is passed over. */
  private static Settings settings(JsonObject json) {
    Settings settings = Settings.DEFAULTS;
    for (String key : json.keySet()) {
      Setting<?> setting = Catalog.find(key).orElse(null);
      Object value =
          setting == null ? null : value(json.get(key), setting.fallback().getClass(), null);
      if (setting != null && value != null && !value.equals(setting.fallback())) {
        settings = settings.with(setting, key, value);
      }
    }
    return settings;
  }

  private static <T> T pick(T[] options, Function<T, String> label, @Nullable JsonElement name) {
    return Arrays.stream(options)
        .filter(option -> name != null && label.apply(option).equals(name.getAsString()))
        .findFirst()
        .orElseThrow(() -> new JsonParseException("unknown name " + name));
  }

  private static byte[] unpack(String text) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new JsonParseException("a map has more than " + MAX_BYTES + " cells");
      }
      return bytes;
    } catch (IOException malformed) {
      throw new JsonParseException("a map's cells are malformed", malformed);
    }
  }
}

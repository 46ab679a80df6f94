package naonav.controller.recording;

import com.google.gson.JsonObject;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import naonav.controller.tick.LaserSweep;
import naonav.planners.settings.Settings;

/**
 * The JSON schema of what {@link RecordJson} writes, so that viewers can list and plot its fields.
 */
final class RecordSchema {
  private RecordSchema() {}

  static JsonObject of(Type type) {
    JsonObject schema = new JsonObject();
    schema.addProperty("type", kind(type));
    if (type instanceof ParameterizedType generic && generic.getRawType().equals(List.class)) {
      schema.add("items", of(generic.getActualTypeArguments()[0]));
    } else if (kind(type).equals("object")) {
      JsonObject properties = new JsonObject();
      if (type instanceof Class<?> named && !named.equals(Settings.class)) {
        addProperties(named, properties);
      }
      schema.add("properties", properties);
    }
    return schema;
  }

  /** A sealed interface has the fields of all its records, since viewers do not read unions. */
  private static void addProperties(Class<?> type, JsonObject properties) {
    if (type.isSealed()) {
      properties.add(RecordJson.TYPE, of(String.class));
      Arrays.stream(type.getPermittedSubclasses())
          .forEach(record -> addProperties(record, properties));
      return;
    }
    for (RecordJson.Field field : RecordJson.fields(type)) {
      if (!field.component().getType().equals(LaserSweep.class)) {
        properties.add(field.name(), of(field.component().getGenericType()));
      }
    }
  }

  private static String kind(Type type) {
    if (type instanceof ParameterizedType generic) {
      return generic.getRawType().equals(List.class) ? "array" : "object";
    }
    Class<?> named = (Class<?>) type;
    if (named.equals(boolean.class) || named.equals(Boolean.class)) {
      return "boolean";
    } else if (named.isPrimitive() || Number.class.isAssignableFrom(named)) {
      return "number";
    }
    return named.isEnum() || named.isArray() || named.equals(String.class) ? "string" : "object";
  }
}

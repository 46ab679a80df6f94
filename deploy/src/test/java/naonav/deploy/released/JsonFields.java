package naonav.deploy.released;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;

/** The path of each field in a JSON value, and its type unless it is null. */
final class JsonFields {
  private JsonFields() {}

  static List<String> of(JsonElement json) {
    List<String> facts = new ArrayList<>();
    collect("$", json, facts);
    return facts;
  }

  private static void collect(String path, JsonElement json, List<String> facts) {
    facts.add(path);
    if (json.isJsonObject()) {
      json.getAsJsonObject().asMap().forEach((key, v) -> collect(path + "." + key, v, facts));
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(item -> collect(path + "[]", item, facts));
    } else if (json instanceof JsonPrimitive value) {
      facts.add(path + (value.isNumber() ? " number" : value.isBoolean() ? " flag" : " text"));
    }
  }
}

package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import naonav.controller.ReferencePage;
import org.junit.jupiter.api.Test;

class ApiReferenceTest {
  private final StringBuilder reference = new StringBuilder();
  private final Map<String, String> parameters = new LinkedHashMap<>();

  @Test
  void theReferenceInTheDocsComesFromTheServedDescription() throws Exception {
    JsonObject api;
    try (Served served = new Served("open")) {
      api = served.call("GET", "/api/openapi.json", "");
    }
    section("Routes", "Request", "Does");
    at(api, "paths").asMap().forEach((path, item) -> routes(path, item.getAsJsonObject()));
    section("Parameters", "Name", "Meaning");
    parameters.forEach(this::row);

    JsonObject schemas = at(api, "components", "schemas");
    section("Goals", "Body", "Goal");
    for (JsonObject goal : objects(at(schemas, "Goal"), "oneOf")) {
      row(goal.getAsJsonArray("examples").get(0).toString(), text(goal, "description"));
    }
    fields("A goal's state", at(schemas, "GoalState"));
    fields("Status", at(schemas, "Status"));
    reference
        .append("\n### Errors\n\n")
        .append(text(at(api, "components", "responses", "Error"), "description"))
        .append('\n');
    ReferencePage.holds("api.md", reference);
  }

  private void routes(String path, JsonObject item) {
    objects(item, "parameters").forEach(this::note);
    for (String method : item.keySet()) {
      if (!method.equals("parameters")) {
        row(method.toUpperCase(Locale.ROOT) + " " + path, effect(at(item, method)));
      }
    }
  }

  private String effect(JsonObject operation) {
    List<String> sentences = new ArrayList<>(List.of(text(operation, "summary") + "."));
    if (operation.has("description")) {
      sentences.add(text(operation, "description"));
    }
    if (operation.has("requestBody")) {
      JsonObject body = at(operation, "requestBody", "content", "application/json");
      sentences.add("Example: `" + body.get("example") + "`.");
    }
    List<JsonObject> taken = objects(operation, "parameters");
    taken.forEach(this::note);
    String query =
        taken.stream()
            .filter(parameter -> text(parameter, "in").equals("query"))
            .map(parameter -> "`?" + text(parameter, "name") + "`")
            .collect(Collectors.joining(" and "));
    if (!query.isEmpty()) {
      sentences.add("It takes " + query + ".");
    }
    return String.join(" ", sentences);
  }

  private void note(JsonObject parameter) {
    if (parameter.has("description")) {
      String form = text(parameter, "in").equals("query") ? "?%s=" : "{%s}";
      parameters.put(form.formatted(text(parameter, "name")), text(parameter, "description"));
    }
  }

  private void fields(String title, JsonObject schema) {
    section(title, "Field", "Holds");
    for (String name : at(schema, "properties").keySet()) {
      JsonObject field = at(schema, "properties", name);
      assertThat(field.keySet()).as(name).contains("description");
      String meaning = text(field, "description");
      if (field.has("enum")) {
        meaning +=
            field.getAsJsonArray("enum").asList().stream()
                .filter(value -> !value.isJsonNull())
                .map(JsonElement::getAsString)
                .collect(Collectors.joining("`, `", ": `", "`"));
      }
      row(name, meaning);
    }
    if (schema.has("description")) {
      reference.append('\n').append(text(schema, "description")).append('\n');
    }
  }

  private void section(String title, String left, String right) {
    reference.append("\n### %s\n\n| %s | %s |\n|---|---|\n".formatted(title, left, right));
  }

  private void row(String code, String meaning) {
    reference.append("| `%s` | %s |\n".formatted(code, meaning));
  }

  private static JsonObject at(JsonObject from, String... keys) {
    JsonObject reached = from;
    for (String key : keys) {
      reached = reached.getAsJsonObject(key);
    }
    return reached;
  }

  private static List<JsonObject> objects(JsonObject from, String key) {
    return from.has(key)
        ? from.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }

  private static String text(JsonObject from, String key) {
    return from.get(key).getAsString();
  }
}

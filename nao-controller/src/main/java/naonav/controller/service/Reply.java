package naonav.controller.service;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import naonav.controller.recording.RecordJson;

/** What a request is answered with. */
sealed interface Reply {
  /** A whole body. */
  record Text(int status, String type, String body, Map<String, String> headers) implements Reply {}

  /** Server-sent events, for as long as the client listens. */
  record Events(EventFeed feed) implements Reply {}

  /** A file to save. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
  record Download(String name, String type, byte[] body) implements Reply {}

  /** A file to save that is too large to hold, and is made as it is sent. */
  record Written(String name, String type, Body body) implements Reply {}

  /** Writes a file. */
  interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A reply that is made once {@code ready} holds, or else after some seconds. */
  record Later(BooleanSupplier ready, double seconds, Supplier<Reply> reply) implements Reply {}

  /** A success, with what the client should know about it. */
  static Text ok(JsonObject body, List<String> warnings) {
    if (!warnings.isEmpty()) {
      body.addProperty(
          "warning",
          warnings.get(0)
              + (warnings.size() > 1 ? " (and " + (warnings.size() - 1) + " more)" : ""));
    }
    return json(200, body);
  }

  static Text ok(String field, Object value, List<String> warnings) {
    return ok(RecordJson.write(Map.of(field, value)).getAsJsonObject(), warnings);
  }

  static Text json(int status, JsonElement body) {
    return new Text(status, "application/json", body + "\n", Map.of());
  }

  static Text error(int status, String cause) {
    JsonObject body = new JsonObject();
    body.addProperty("error", cause);
    return json(status, body);
  }
}

package naonav.controller.service;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Takes a request's JSON apart. Anything wrong throws BadInputException, which names the cause. */
final class Json {
  private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

  private Json() {}

  static double number(@Nullable JsonElement json, String name, double least, double most) {
    if (json == null) {
      throw new BadInputException(name + " is missing");
    }
    if (!json.isJsonPrimitive()
        || !json.getAsJsonPrimitive().isNumber()
        || json.getAsDouble() < least
        || json.getAsDouble() > most) {
      throw new BadInputException(
          name + " must be a number from " + Setting.format(least) + " to " + Setting.format(most));
    }
    return json.getAsDouble();
  }

  static String text(JsonObject object, String name) {
    JsonElement json = object.get(name);
    if (!json.isJsonPrimitive() || !json.getAsJsonPrimitive().isString()) {
      throw new BadInputException(name + " must be text");
    }
    return json.getAsString();
  }

  static JsonObject object(JsonElement json, String name) {
    if (!json.isJsonObject()) {
      throw new BadInputException(name + " must be a JSON object");
    }
    return json.getAsJsonObject();
  }

  /** A misspelt field must not pass for an absent one. */
  static void allowOnly(JsonObject object, String... fields) {
    for (String field : object.keySet()) {
      if (!Arrays.asList(fields).contains(field)) {
        throw new BadInputException(
            "unexpected field "
                + TextFiles.quote(field)
                + "; this takes "
                + String.join(", ", fields));
      }
    }
  }

  static JsonElement parse(String body, String example) {
    if (body.isBlank()) {
      throw new BadInputException("the body is empty; send JSON such as " + example);
    }
    JsonReader reader = new JsonReader(new StringReader(body));
    reader.setStrictness(Strictness.STRICT);
    try {
      JsonElement json = JsonParser.parseReader(reader);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new JsonParseException("more follows");
      }
      return json;
    } catch (JsonParseException | IOException malformed) {
      Matcher position = POSITION.matcher(String.valueOf(malformed.getMessage()));
      throw new BadInputException(
          "the body is not valid JSON"
              + (position.find() ? " at " + position.group() : "")
              + "; send one such as "
              + example,
          malformed);
    }
  }
}

package naonav.controller.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import naonav.controller.tick.Goal;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Reads the bodies of requests. Anything wrong throws BadInputException, which names the cause. */
final class Bodies {
  static final double FARTHEST = Numbers.FARTHEST;
  static final double LONGEST_CRAWL = 10;
  private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

  private Bodies() {}

  static Goal goal(String body, Set<String> places) {
    JsonElement json = parse(body, "{\"x\": 2, \"y\": 0}");
    if (json.isJsonArray()) {
      return waypoints(json, null);
    }
    JsonObject object = object(json, "the goal");
    if (object.has("place")) {
      allowOnly(object, "place");
      return place(text(object, "place"), places);
    }
    if (object.has("target")) {
      allowOnly(object, "target");
      return switch (text(object, "target")) {
        case "red-ball" -> new Goal.RedBall();
        case "nearest-object" -> new Goal.NearestObject();
        default -> throw new BadInputException("target must be red-ball or nearest-object");
      };
    }
    JsonElement given = object.remove("theta");
    Double theta =
        given == null || given.isJsonNull()
            ? null
            : Angles.wrap(number(given, "theta", -FARTHEST, FARTHEST));
    if (object.has("waypoints")) {
      allowOnly(object, "waypoints", "theta");
      return waypoints(object.get("waypoints"), theta);
    }
    allowOnly(object, "x", "y", "theta", "waypoints", "place", "target");
    return new Goal.Waypoints(List.of(point(object, "")), theta);
  }

  static Goal crawl(String body) {
    JsonObject object = object(parse(body, "{\"distance\": 0.5}"), "the body");
    allowOnly(object, "distance", "stand");
    JsonElement stand = object.get("stand");
    if (stand != null && !(stand.isJsonPrimitive() && stand.getAsJsonPrimitive().isBoolean())) {
      throw new BadInputException("stand must be true or false");
    }
    return new Goal.Crawl(
        number(object.get("distance"), "distance", 0, LONGEST_CRAWL),
        stand != null && stand.getAsBoolean());
  }

  /** Settings, as a JSON object or in the syntax of a properties file. */
  static List<Entry> entries(String body) {
    String start = body.stripLeading();
    if (!start.isEmpty() && "{[\"'".indexOf(start.charAt(0)) < 0) {
      return PropertiesFile.parse(body, "body", Path.of(""));
    }
    List<Entry> entries = new ArrayList<>();
    object(parse(body, "{\"walk.max-speed\": 0.08}"), "the body")
        .asMap()
        .forEach(
            (key, value) -> {
              if (!value.isJsonPrimitive()) {
                throw new BadInputException(
                    TextFiles.quote(key) + " must be a number, text, true or false");
              }
              if (key.length() > 200
                  || (key + value.getAsString()).chars().anyMatch(Character::isISOControl)) {
                throw new BadInputException(
                    TextFiles.quote(key) + " is not a key with a value of one line");
              }
              entries.add(new Entry(key, value.getAsString().strip(), "body", Path.of("")));
            });
    return entries;
  }

  private static Goal place(String name, Set<String> places) {
    if (!places.contains(name)) {
      throw new BadInputException(
          "there is no place "
              + TextFiles.quote(name)
              + (places.isEmpty() ? "; the map names none" : Spelling.hint(name, places)));
    }
    return new Goal.Place(name);
  }

  private static Goal waypoints(JsonElement json, @Nullable Double theta) {
    if (!json.isJsonArray() || json.getAsJsonArray().isEmpty()) {
      throw new BadInputException("waypoints must be a list of at least one point");
    }
    List<Point> points = new ArrayList<>();
    for (JsonElement item : json.getAsJsonArray()) {
      String name = "waypoint " + (points.size() + 1);
      JsonObject object =
          item instanceof JsonArray pair && pair.size() == 2 ? named(pair) : object(item, name);
      allowOnly(object, "x", "y");
      points.add(point(object, name + ": "));
    }
    return new Goal.Waypoints(points, theta);
  }

  private static JsonObject named(JsonArray pair) {
    JsonObject object = new JsonObject();
    object.add("x", pair.get(0));
    object.add("y", pair.get(1));
    return object;
  }

  private static Point point(JsonObject object, String where) {
    return new Point(
        number(object.get("x"), where + "x", -FARTHEST, FARTHEST),
        number(object.get("y"), where + "y", -FARTHEST, FARTHEST));
  }

  private static double number(@Nullable JsonElement json, String name, double least, double most) {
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

  private static String text(JsonObject object, String name) {
    JsonElement json = object.get(name);
    if (!json.isJsonPrimitive() || !json.getAsJsonPrimitive().isString()) {
      throw new BadInputException(name + " must be text");
    }
    return json.getAsString();
  }

  private static JsonObject object(JsonElement json, String name) {
    if (!json.isJsonObject()) {
      throw new BadInputException(name + " must be a JSON object");
    }
    return json.getAsJsonObject();
  }

  /** A misspelt field must not pass for an absent one. */
  private static void allowOnly(JsonObject object, String... fields) {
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

  private static JsonElement parse(String body, String example) {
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

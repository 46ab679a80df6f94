package naonav.controller.service;

import static naonav.controller.service.Json.allowOnly;
import static naonav.controller.service.Json.number;
import static naonav.controller.service.Json.object;
import static naonav.controller.service.Json.parse;
import static naonav.controller.service.Json.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import naonav.controller.tick.Goal;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.files.TypedAngles;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.keepout.KeepOuts;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of one request. Anything wrong throws BadInputException, which names the cause.
 */
final class Bodies {
  static final double FARTHEST = Numbers.FARTHEST;
  static final double LONGEST_CRAWL = 10;

  /** Far beyond what the robot walks at, in m/s and rad/s. The guard cuts a velocity down. */
  private static final double FASTEST = 10;

  private static final double LONGEST_PAUSE = 3600;
  private static final int MOST_LISTED = 12;
  private static final int MOST_ROUNDS = 1_000_000;

  /** How far from its start the robot explores, in metres. */
  private static final double USUAL_RADIUS = 15;

  private static final double LARGEST_RADIUS = 50;

  private final List<String> warnings = new ArrayList<>();

  /** What was accepted, but is probably not meant. */
  List<String> warnings() {
    return warnings;
  }

  Goal goal(String body, Set<String> places) {
    JsonElement json = parse(body, "{\"x\": 2, \"y\": 0}");
    if (json.isJsonArray()) {
      return waypoints(json, null);
    }
    JsonObject object = object(json, "the goal");
    if (object.has("place")) {
      allowOnly(object, "place");
      return new Goal.Place(known(text(object, "place"), places));
    }
    if (object.has("target")) {
      allowOnly(object, "target");
      return switch (text(object, "target")) {
        case "red-ball" -> new Goal.RedBall();
        case "nearest-object" -> new Goal.NearestObject();
        default -> throw new BadInputException("target must be red-ball or nearest-object");
      };
    }
    if (object.has("explore")) {
      allowOnly(object, "explore", "radius");
      if (!object.get("explore").equals(new JsonPrimitive(true))) {
        throw new BadInputException("explore must be true");
      }
      return new Goal.Explore(optional(object, "radius", USUAL_RADIUS, 1, LARGEST_RADIUS));
    }
    if (object.has("patrol")) {
      return patrol(object, places);
    }
    if (object.has("waypoints")) {
      allowOnly(object, "waypoints", "theta");
      return waypoints(object.get("waypoints"), theta(object, ""));
    }
    allowOnly(object, "x", "y", "theta", "waypoints", "place", "target", "patrol", "explore");
    return new Goal.Waypoints(List.of(point(object, "")), theta(object, ""));
  }

  Pose pose(String body) {
    JsonObject object =
        object(parse(body, "{\"x\": 2, \"y\": 0, \"theta\": \"90deg\"}"), "the pose");
    allowOnly(object, "x", "y", "theta");
    Point at = point(object, "");
    Double theta = theta(object, "");
    if (theta == null) {
      throw new BadInputException("theta is missing");
    }
    return new Pose(at.x(), at.y(), theta);
  }

  /** A place's x and y, and its heading if it has one; nothing for where the robot is. */
  double[] place(String body) {
    JsonObject object = object(parse(body, "{} for here, or {\"x\": 2, \"y\": 0}"), "the place");
    allowOnly(object, "x", "y", "theta");
    if (object.isEmpty()) {
      return new double[0];
    }
    Point at = point(object, "");
    Double theta = theta(object, "");
    return theta == null ? new double[] {at.x(), at.y()} : new double[] {at.x(), at.y(), theta};
  }

  /** The new name in the body of a PATCH, or the old one if it gives none. */
  static String newName(JsonObject change, String old) {
    return change.has("name") ? text(change, "name") : old;
  }

  /** The body of a PATCH: a name, and the fields that the thing itself has. */
  static JsonObject change(String body, String... fields) {
    JsonObject change = object(parse(body, "{\"name\": \"door\"}"), "the change");
    allowOnly(change, fields);
    return change;
  }

  /** A keep-out's corners, as x, y, x, y and so on. */
  static double[] polygon(String body) {
    JsonElement json = parse(body, "{\"polygon\": [[0, 0], [1, 0], [1, 1]]}");
    if (json instanceof JsonObject object) {
      allowOnly(object, "polygon");
      json = object.get("polygon");
    }
    if (!(json instanceof JsonArray corners)
        || corners.size() < 3
        || corners.size() > KeepOuts.MOST_CORNERS) {
      throw new BadInputException(
          "polygon must be a list of 3 to " + KeepOuts.MOST_CORNERS + " corners");
    }
    return coordinates(corners, "corner");
  }

  /** The two ends of a wall, as x1 y1 x2 y2. */
  static double[] ends(String body) {
    JsonObject wall = object(parse(body, "{\"ends\": [[0, 0], [1, 0]]}"), "the body");
    allowOnly(wall, "ends");
    if (!(wall.get("ends") instanceof JsonArray ends) || ends.size() != 2) {
      throw new BadInputException("ends must be a list of two points");
    }
    return coordinates(ends, "end");
  }

  private static double[] coordinates(JsonArray corners, String kind) {
    double[] numbers = new double[2 * corners.size()];
    for (int i = 0; i < corners.size(); i++) {
      String name = kind + " " + (i + 1);
      JsonObject corner = pairOrObject(corners.get(i), name);
      allowOnly(corner, "x", "y");
      Point at = point(corner, name + ": ");
      numbers[2 * i] = at.x();
      numbers[2 * i + 1] = at.y();
    }
    return numbers;
  }

  Velocity velocity(String body) {
    JsonObject object = object(parse(body, "{\"forward\": 0.05, \"turn\": 0}"), "the body");
    allowOnly(object, "forward", "left", "turn");
    return new Velocity(
        optional(object, "forward", 0, -FASTEST, FASTEST),
        optional(object, "left", 0, -FASTEST, FASTEST),
        object.has("turn") ? angle(object.get("turn"), "turn") : 0);
  }

  static Goal crawl(String body) {
    JsonObject object = object(parse(body, "{\"distance\": 0.5}"), "the body");
    allowOnly(object, "distance", "stand");
    JsonElement stand = object.get("stand");
    if (stand != null && !(stand.isJsonPrimitive() && stand.getAsJsonPrimitive().isBoolean())) {
      throw new BadInputException("stand must be true or false");
    }
    return new Goal.Crawl(
        number(object.get("distance"), "distance", -LONGEST_CRAWL, LONGEST_CRAWL),
        stand != null && stand.getAsBoolean());
  }

  /** Settings, as a JSON object or in the syntax of a properties file. */
  static List<Entry> entries(String body) {
    String start = body.stripLeading();
    if (!start.isEmpty() && "{[\"'".indexOf(start.charAt(0)) < 0) {
      return PropertiesFile.parse(body, "the text", Path.of(""));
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
              entries.add(new Entry(key, value.getAsString().strip(), "", Path.of("")));
            });
    return entries;
  }

  private static String known(String name, Set<String> places) {
    if (!places.contains(name)) {
      throw new BadInputException(
          "there is no place "
              + TextFiles.quote(name)
              + (places.isEmpty() ? "; none has been named yet" : listed(name, places)));
    }
    return name;
  }

  private static String listed(String wanted, Set<String> places) {
    return "; the places are "
        + places.stream().limit(MOST_LISTED).map(TextFiles::quote).collect(Collectors.joining(", "))
        + (places.size() > MOST_LISTED ? " and " + (places.size() - MOST_LISTED) + " more" : "")
        + Spelling.hint(wanted, places);
  }

  /**
   * The robot walks on through plain waypoints. Where one has a heading it has to stop, as on a
   * patrol.
   */
  private Goal waypoints(JsonElement json, @Nullable Double theta) {
    List<Goal.Stop> stops = new ArrayList<>();
    List<Point> points = new ArrayList<>();
    JsonArray items = list(json, "waypoints must be a list of at least one point");
    for (JsonElement item : items) {
      String name = "waypoint " + (points.size() + 1);
      JsonObject object = pairOrObject(item, name);
      allowOnly(object, "x", "y", "theta");
      Point at = point(object, name + ": ");
      points.add(at);
      Double own = theta(object, name + ": ");
      stops.add(
          new Goal.Stop(null, at, own == null && points.size() == items.size() ? theta : own, 0));
    }
    return stops.stream().limit(stops.size() - 1L).allMatch(stop -> stop.theta() == null)
        ? new Goal.Waypoints(points, stops.get(stops.size() - 1).theta())
        : new Goal.Patrol(stops, 1);
  }

  private Goal patrol(JsonObject object, Set<String> places) {
    allowOnly(object, "patrol", "pause", "repeat");
    double pause = optional(object, "pause", 0, 0, LONGEST_PAUSE);
    List<Goal.Stop> stops = new ArrayList<>();
    for (JsonElement item :
        list(object.get("patrol"), "patrol must be a list of at least one place or point")) {
      String name = "stop " + (stops.size() + 1);
      if (item instanceof JsonPrimitive place && place.isString()) {
        stops.add(new Goal.Stop(known(place.getAsString(), places), null, null, pause));
        continue;
      }
      JsonObject stop = pairOrObject(item, name);
      boolean named = stop.has("place");
      allowOnly(
          stop,
          named
              ? new String[] {"place", "theta", "pause"}
              : new String[] {"x", "y", "theta", "pause", "place"});
      stops.add(
          new Goal.Stop(
              named ? known(text(stop, "place"), places) : null,
              named ? null : point(stop, name + ": "),
              theta(stop, name + ": "),
              optional(stop, "pause", pause, 0, LONGEST_PAUSE)));
    }
    return new Goal.Patrol(stops, rounds(object.get("repeat")));
  }

  private static int rounds(@Nullable JsonElement repeat) {
    if (repeat == null) {
      return 1;
    }
    if (repeat.equals(new JsonPrimitive("forever"))) {
      return Goal.Patrol.FOR_EVER;
    }
    double rounds =
        repeat instanceof JsonPrimitive value && value.isNumber() ? value.getAsDouble() : 0;
    if (rounds < 1 || rounds > MOST_ROUNDS || rounds != Math.rint(rounds)) {
      throw new BadInputException(
          "repeat must be a whole number from 1 to " + MOST_ROUNDS + ", or \"forever\"");
    }
    return (int) rounds;
  }

  private @Nullable Double theta(JsonObject object, String where) {
    JsonElement given = object.get("theta");
    return given == null || given.isJsonNull()
        ? null
        : Double.valueOf(Angles.wrap(angle(given, where + "theta")));
  }

  private double angle(JsonElement json, String name) {
    String text =
        json instanceof JsonPrimitive value && !value.isBoolean() ? value.getAsString() : "";
    try {
      double angle = TypedAngles.parse(text);
      if (Math.abs(angle) > FARTHEST) {
        throw new IllegalArgumentException("too large");
      }
      TypedAngles.warning(name, text).ifPresent(warnings::add);
      return angle;
    } catch (IllegalArgumentException notAnAngle) {
      throw new BadInputException(
          name + " must be a number of radians, or text such as \"90deg\"", notAnAngle);
    }
  }

  private static JsonArray list(JsonElement json, String otherwise) {
    if (!json.isJsonArray() || json.getAsJsonArray().isEmpty()) {
      throw new BadInputException(otherwise);
    }
    return json.getAsJsonArray();
  }

  /** A point may be written as {@code [x, y]}, and a pose as {@code [x, y, theta]}. */
  private static JsonObject pairOrObject(JsonElement json, String name) {
    if (!(json instanceof JsonArray list) || list.size() < 2 || list.size() > 3) {
      return object(json, name);
    }
    JsonObject object = new JsonObject();
    for (int i = 0; i < list.size(); i++) {
      object.add(List.of("x", "y", "theta").get(i), list.get(i));
    }
    return object;
  }

  private static Point point(JsonObject object, String where) {
    return new Point(
        number(object.get("x"), where + "x", -FARTHEST, FARTHEST),
        number(object.get("y"), where + "y", -FARTHEST, FARTHEST));
  }

  private static double optional(
      JsonObject object, String name, double usual, double least, double most) {
    return object.has(name) ? number(object.get(name), name, least, most) : usual;
  }
}

package naonav.controller.page;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import naonav.controller.route.MapPicture;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What the pages draw, in the compact JSON that {@code scene.js} reads. Lengths are metres. */
public final class Drawing {
  private Drawing() {}

  /** Adds a number, rounded to three decimals; null if it is not finite. */
  public static void add(JsonArray array, double value) {
    array.add(rounded(value));
  }

  public static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? Double.valueOf(Math.round(value * 1000) / 1000.0) : null;
  }

  public static JsonArray numbers(double... values) {
    JsonArray array = new JsonArray();
    Arrays.stream(values).forEach(value -> add(array, value));
    return array;
  }

  /** Points as x, y, x, y and so on. */
  public static JsonArray points(Collection<Point> points) {
    JsonArray array = new JsonArray();
    for (Point point : points) {
      add(array, point.x());
      add(array, point.y());
    }
    return array;
  }

  /** The range of the left and the right sonar; null for one that is off or has failed. */
  public static JsonArray sonar(@Nullable Readings readings, Health health) {
    return numbers(
        readings != null && health.sonarLeft() == Health.Sensor.OK
            ? readings.sonarLeft()
            : Double.NaN,
        readings != null && health.sonarRight() == Health.Sensor.OK
            ? readings.sonarRight()
            : Double.NaN);
  }

  /** What stands still: the body's size, named places, crawl passages and keep-outs. */
  public static JsonObject scenery(Site site, Settings settings) {
    JsonObject places = new JsonObject();
    site.places()
        .forEach(
            (name, point) ->
                places.add(
                    name,
                    numbers(point.x(), point.y(), site.headings().getOrDefault(name, Double.NaN))));
    JsonArray passages = new JsonArray();
    site.passages().forEach(passage -> passages.add(points(List.of(passage.from(), passage.to()))));
    settings.family(RouteSettings.PASSAGE).values().forEach(ends -> passages.add(numbers(ends)));
    JsonObject json = new JsonObject();
    json.addProperty("radius", settings.get(Body.RADIUS));
    json.addProperty("sonarRange", settings.get(SenseSettings.SONAR_RANGE));
    json.addProperty("maxSpeed", settings.get(Body.MAX_SPEED));
    json.addProperty("maxTurn", settings.get(Body.MAX_TURN));
    json.add("places", places);
    json.add("passages", passages);
    JsonArray keepOuts = new JsonArray();
    RouteSettings.keepOuts(settings).forEach(corners -> keepOuts.add(points(corners)));
    KeepOutAreas areas = site.keepOuts();
    if (areas != null) {
      areas.polygons().forEach(corners -> keepOuts.add(points(corners)));
      json.add(
          "keepOutMask",
          areas.mask() == null
              ? null
              : grid(MapPicture.of(areas.mask()).grid(MapPicture.SHOWN_CELLS)));
    }
    json.add("keepOuts", keepOuts);
    return json;
  }

  /** A grid, with its cells as pairs of value and run length. */
  public static JsonObject grid(GridView grid) {
    byte[] cells = grid.cells();
    JsonArray runs = new JsonArray();
    for (int start = 0, end = 0; start < cells.length; start = end) {
      while (end < cells.length && cells[end] == cells[start]) {
        end++;
      }
      runs.add(cells[start]);
      runs.add(end - start);
    }
    Pose origin = grid.originInMap();
    JsonObject json = new JsonObject();
    json.add("origin", numbers(origin.x(), origin.y(), origin.theta()));
    json.addProperty("resolution", grid.resolution());
    json.addProperty("width", grid.width());
    json.addProperty("height", grid.height());
    json.add("runs", runs);
    return json;
  }
}

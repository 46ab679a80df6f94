package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.Stream;
import naonav.planners.geometry.Point;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.grid.Inflation;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.route.RouteOptions;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** The settings of maps and global planning. */
@API(status = STABLE, since = "0.2.0")
public class RouteSettings {
  /** The {@link #PLANNER} that keeps no grid and steers straight at the goal. */
  public static final String NONE = "none";

  /** A goal that the body has no room on counts as reached from this many metres. */
  public static final double NEAR_ENOUGH = 0.25;

  public static final Setting<String> PLANNER =
      Setting.choice(
              "planner.global",
              "a-star",
              Stream.concat(Stream.of(NONE), GlobalPlanners.names().stream()).toList(),
              "The planner that routes. With none, no grid is kept and the local planner steers at the goal itself.")
          .needsRestart();
  public static final Setting<String> MAP =
      Setting.path("map", "The YAML file of a ROS map, to localize and plan on.");
  public static final Setting<String> UNKNOWN =
      Setting.choice(
              "map.unknown",
              "blocked",
              List.of("blocked", "open"),
              "Whether the prior map's unknown cells, and all beyond its edges, are walls or may be explored.")
          .needsRestart();
  public static final Setting<Boolean> REVISE =
      Setting.flag(
              "map.revise",
              false,
              "Whether what the laser sees through is cleared from the prior map. Otherwise its black is never entered. Keep-outs are never cleared.")
          .needsRestart();
  public static final Setting<String> KEEP_OUT =
      Setting.polygon(
          "keepout.N",
          KeepOuts.MOST_CORNERS,
          "x1 y1 x2 y2 x3 y3 and so on: a polygon that the body never enters.");
  public static final Setting<String> MASK =
      Setting.path(
          "map.keepout",
          "The YAML file of a Nav2 keep-out mask, whose black the body never enters.");
  public static final Setting<String> PLACES =
      Setting.path(
          "places",
          "A file of named places, links and passages. By default, the map's name ending in .places, if that exists.");
  public static final Setting<Double> RESOLUTION =
      Setting.number(
              "grid.resolution",
              0.05,
              "m",
              0.025,
              0.1,
              "Side of a cell, in the occupancy grid and for planning.")
          .needsRestart();
  public static final Setting<Integer> MEMORY =
      Setting.integer(
              "grid.memory",
              8,
              "MB",
              1,
              128,
              "Most that the height maps take. Beyond it the farthest parts are forgotten.")
          .needsRestart();
  public static final Setting<Double> COMFORT =
      Setting.number(
          "route.comfort",
          0.25,
          "m",
          0,
          1,
          "Room beyond body.radius and guard.margin that is worth a detour.");
  public static final Setting<Boolean> SMOOTH =
      Setting.flag(
          "route.smooth",
          true,
          "Whether a planner's path is pulled taut and moved to the middle of gaps.");
  public static final Setting<Double> LOOK_AHEAD =
      Setting.number(
          "route.look-ahead",
          1,
          "m",
          0.35,
          5,
          "Farthest along the route that a waypoint is placed.");
  public static final Setting<Double> PATIENCE =
      Setting.number(
          "route.patience",
          20,
          "s",
          0,
          3600,
          "How long the robot waits for a way to open when all are shut, before its second look and again after it.");
  public static final Setting<Double> SECOND_LOOK =
      Setting.number(
          "route.second-look",
          240,
          "s",
          0,
          3600,
          "How long it may walk about to check that the obstacles that shut every way are still there.");
  public static final Setting<String> PASSAGE =
      Setting.numbers(
          "crawl.passage.N",
          4,
          "",
          "m",
          "x1 y1 x2 y2: a straight way under an overhang, usable in both directions.");
  public static final Setting<Double> POSTURE_TIME =
      Setting.number(
          "crawl.posture-time",
          20,
          "s",
          0,
          600,
          "What a route is charged for lining up and lying down, and again for standing up.");

  public static final List<Setting<?>> ALL =
      List.of(
          PLANNER,
          MAP,
          UNKNOWN,
          REVISE,
          KEEP_OUT,
          MASK,
          PLACES,
          RESOLUTION,
          MEMORY,
          COMFORT,
          SMOOTH,
          LOOK_AHEAD,
          PATIENCE,
          SECOND_LOOK,
          PASSAGE,
          POSTURE_TIME);

  /** About what it takes to walk back from an overhang, survey it and return. */
  private static final double SURVEY_SECONDS = 70;

  /** For the forwarder under this class's 0.1.0 name only. */
  protected RouteSettings() {}

  /** The keep-out polygons of the settings, in the map's frame. */
  public static List<List<Point>> keepOuts(Settings settings) {
    return settings.family(KEEP_OUT).values().stream().map(KeepOuts::corners).toList();
  }

  /** The memory limit of the map for routes, in bytes: what the one around the body leaves. */
  public static long memory(Settings settings) {
    return settings.get(MEMORY) * 1_000_000L - SenseSettings.NEAR_MAP_BYTES;
  }

  /** What the planners need of the settings. */
  public static RouteOptions options(Settings settings) {
    return new RouteOptions(
        settings.get(PLANNER),
        settings.get(SMOOTH),
        settings.get(RESOLUTION),
        new Inflation(settings.get(Body.RADIUS) + settings.get(Body.MARGIN), settings.get(COMFORT)),
        Math.max(NEAR_ENOUGH, settings.get(PilotSettings.TOLERANCE)) + settings.get(RESOLUTION) / 2,
        settings.get(Body.MAX_SPEED),
        settings.get(CrawlSettings.SPEED),
        settings.get(POSTURE_TIME) + (CrawlSettings.discovers(settings) ? SURVEY_SECONDS / 2 : 0),
        settings.get(LOOK_AHEAD),
        settings.get(PATIENCE),
        settings.get(SECOND_LOOK),
        settings.only(GlobalPlanners.settings()));
  }
}

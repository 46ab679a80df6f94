package naonav.controller.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import naonav.controller.cli.Places;
import naonav.controller.config.Catalog;
import naonav.controller.route.SiteFrame;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Site;
import naonav.controller.trial.ScenarioSketch;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.Spelling;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Route;
import naonav.planners.route.Router;
import naonav.planners.route.Routing;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One route to be planned on a whole map, for the robot's body. Unknown cells are always walls.
 *
 * @param rowsRunDown whether y counts from the top, as in a Moving AI map
 */
record Preview(
    String name,
    GridView map,
    Site site,
    SiteFrame frame,
    Settings settings,
    Pose start,
    Point goal,
    boolean rowsRunDown) {
  private static final double SMALLEST_CELL = 0.005;
  private static final double LARGEST_CELL = 10;

  /** Reads the map by its name's ending, and the ends as they were typed. */
  static Preview of(
      Path file,
      @Nullable String from,
      @Nullable String to,
      @Nullable String cell,
      List<Entry> entries) {
    String name = file.toString();
    boolean ros = name.matches("(?is).*\\.(ya?ml|zip)");
    boolean movingAi = name.matches("(?is).*\\.map");
    if (cell != null && !movingAi) {
      throw new BadInputException("--cell is only for a Moving AI .map");
    }
    if (name.matches("(?is).*\\.(p[bgp]m|png|bmp|jpe?g|tiff?|gif)")) {
      throw new BadInputException(
          name + ": an image alone has no scale; give the map's .yaml file");
    }
    ScenarioSketch sketch = ros || movingAi ? null : ScenarioSketch.of(name, typedPoints(from, to));
    Settings own =
        sketch == null ? Settings.DEFAULTS : Catalog.apply(Settings.DEFAULTS, sketch.settings());
    Settings settings =
        Catalog.apply(own.with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback()), entries)
            .with(RouteSettings.UNKNOWN, "blocked");
    plannerOf(settings);
    GridView map =
        sketch != null ? sketch.solids() : ros ? Sites.read(file) : MovingAi.map(file, side(cell));
    Site site = Sites.around(map, file, settings);
    Pose start = from != null ? end("--from", from, site) : sketch == null ? null : sketch.start();
    Point goal =
        to != null ? end("--to", to, site).position() : sketch == null ? null : sketch.goal();
    if (start == null || goal == null) {
      throw new BadInputException((start == null ? "--from" : "--to") + " X,Y is needed");
    }
    return new Preview(
        String.valueOf(file.getFileName()),
        map,
        site,
        new SiteFrame(site, settings),
        settings,
        start,
        goal,
        movingAi);
  }

  /** The name of the global planner, which must be a real one. */
  static String plannerOf(Settings settings) {
    String planner = settings.get(RouteSettings.PLANNER);
    if (planner.equals(RouteSettings.NONE)) {
      throw new BadInputException(
          "planner.global: none plans no route; choose a planner such as a-star");
    }
    return planner;
  }

  String planner() {
    return plannerOf(settings);
  }

  /**
   * Plans, in the frame of the map's cells. Unlike a robot that is already there, each end must
   * have room for the body.
   */
  Routing route() {
    Router router =
        new Router(frame.surroundings(frame.passages(settings)), RouteSettings.options(settings));
    KeepOuts keepOuts = frame.keepOuts(RouteSettings.keepOuts(settings));
    PointCloud outlines = new PointCloud();
    keepOuts.outline(Objects.requireNonNull(frame.prior()).raster().bounds().grown(1), outlines);
    Routing routing =
        keepOuts.contains(frame.toCells(goal))
            ? new Routing.Refused(PlanResult.Reason.GOAL_BLOCKED)
            : router.route(frame.toCells(start), frame.toCells(goal), outlines);
    if (routing instanceof Routing.Refused) {
      return routing;
    }
    double radius = settings.get(Body.RADIUS);
    if (touches(start.position(), radius)) {
      return new Routing.Refused(PlanResult.Reason.START_BLOCKED);
    }
    return touches(goal, radius) ? new Routing.Refused(PlanResult.Reason.GOAL_BLOCKED) : routing;
  }

  List<Point> inMap(Route route) {
    return route.points().stream().map(frame::toMap).toList();
  }

  /** The outcome in one line. */
  String describe(Routing routing) {
    if (routing instanceof Routing.Routed routed) {
      Route route = routed.route();
      int crawls = route.crawls().size();
      return String.format(
          Locale.ROOT,
          "%s: %.2f m, about %.0f s%s",
          planner(),
          route.length(),
          route.seconds(),
          crawls == 0 ? "" : ", with " + crawls + (crawls == 1 ? " crawl" : " crawls"));
    }
    PlanResult.Reason reason = ((Routing.Refused) routing).reason();
    return planner() + ": " + reason.label() + ": " + reason.sentence();
  }

  /** Whether a disc on the map overlaps something solid. */
  private boolean touches(Point inMap, double radius) {
    Point centre = frame.toCells(inMap);
    PriorMap prior = Objects.requireNonNull(frame.prior());
    boolean[] touches = {prior.at(centre.x(), centre.y()) != OccupancyGrid.FREE};
    prior.outline(
        Box.around(centre, radius),
        (x, y) -> touches[0] |= centre.distanceTo(new Point(x, y)) < radius);
    return touches[0];
  }

  private static List<Point> typedPoints(@Nullable String from, @Nullable String to) {
    List<Point> points = new ArrayList<>();
    if (from != null && !Places.isName(from)) {
      points.add(end("--from", from, Site.UNKNOWN).position());
    }
    if (to != null && !Places.isName(to)) {
      points.add(end("--to", to, Site.UNKNOWN).position());
    }
    return points;
  }

  private static Pose end(String option, String text, Site site) {
    if (text.chars().filter(mark -> mark == ',').count() == 2) {
      return Places.pose(option, text);
    }
    Point point = Places.isName(text) ? site.places().get(text) : Places.point(option, text);
    if (point == null) {
      throw new BadInputException(
          option
              + " "
              + text
              + ": expected X,Y or a known place"
              + Spelling.hint(text, site.places().keySet()));
    }
    return new Pose(point.x(), point.y(), 0);
  }

  private static double side(@Nullable String cell) {
    try {
      double side = cell == null ? 1 : Numbers.parse(cell);
      if (side < SMALLEST_CELL || side > LARGEST_CELL) {
        throw new BadInputException(
            "--cell: " + Numbers.outside(side, SMALLEST_CELL, LARGEST_CELL));
      }
      return side;
    } catch (IllegalArgumentException wrong) {
      throw new BadInputException("--cell: " + wrong.getMessage(), wrong);
    }
  }
}

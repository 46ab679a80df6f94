package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.PropertiesFile;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.settings.Settings;
import naonav.planners.site.SiteEvidence;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the files that the settings name, and saves grids as such files. */
public final class Sites {
  private static final Logger LOG = LoggerFactory.getLogger(Sites.class);

  /**
   * How far from the map, or without one the start, anything may be: a float holds a millimetre.
   */
  public static final double REACH = 10_000;

  /** The warnings already given, since a map is read again for each run of a benchmark. */
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  /** A larger mask gets cells twice as wide, which are black if any part of them is. */
  private static final int MOST_MASK_CELLS = 2048 * 2048;

  private Sites() {}

  /**
   * The prior map and the places. Throws {@link BadInputException} if they or the settings about
   * them are wrong.
   */
  public static Site load(Settings settings) {
    String map = settings.get(RouteSettings.MAP);
    Path source = map.isEmpty() ? null : Path.of(map);
    // The mask comes first, so that a large one has shrunk before the map needs its memory.
    GridView mask = mask(source, settings);
    return around(source == null ? null : read(source), source, mask, settings);
  }

  /**
   * A site around a grid from {@code source}, with the places that the settings name or that lie
   * beside it.
   */
  public static Site around(@Nullable GridView map, @Nullable Path source, Settings settings) {
    return around(map, source, mask(source, settings), settings);
  }

  /** The keep-out mask that the settings name, or else the one in a map's zip. */
  private static @Nullable GridView mask(@Nullable Path source, Settings settings) {
    String name = settings.get(RouteSettings.MASK);
    GridView mask = name.isEmpty() ? null : read(Path.of(name));
    if (mask == null && source != null && MapZip.is(source)) {
      try (MapZip zip = new MapZip(source)) {
        mask = zip.mask();
      }
    }
    return mask == null || mask.cells().length <= MOST_MASK_CELLS
        ? mask
        : MapPicture.of(mask).grid(MOST_MASK_CELLS);
  }

  private static Site around(
      @Nullable GridView map, @Nullable Path source, @Nullable GridView mask, Settings settings) {
    Site site = PlacesFile.read(notes(source, settings), map, mask);
    check(site, settings);
    return site;
  }

  /** Reads a ROS map, by itself or in a zip, and logs what it warns of. */
  public static GridView read(Path yaml) {
    return read(yaml, true);
  }

  static GridView read(Path yaml, boolean mayBeZip) {
    if (mayBeZip && MapZip.is(yaml)) {
      try (MapZip zip = new MapZip(yaml)) {
        return zip.map();
      }
    }
    RosMap map = RosMap.read(yaml);
    map.warnings().stream().filter(WARNED::add).forEach(LOG::warn);
    return new GridView(
        new Pose(map.originX(), map.originY(), map.originYaw()),
        map.resolution(),
        map.width(),
        map.height(),
        map.cells());
  }

  /** Saves a grid as a ROS map: the YAML file, and a PGM image beside it. */
  public static void save(GridView grid, Path yaml) {
    rosMap(grid).write(yaml);
  }

  /**
   * A map for later walks, from the codes of {@link Ground}. An echo alone is too vague to keep, so
   * there the prior map holds.
   *
   * @deprecated use {@code Navigator.map}
   */
  @Deprecated(since = "0.3.0")
  public static @Nullable GridView toKeep(@Nullable GridView ground, @Nullable GridView prior) {
    if (ground == null) {
      return null;
    }
    Point corner =
        prior == null
            ? new Point(0, 0)
            : ground.originInMap().toLocal(prior.originInMap().position());
    Raster own =
        new Raster(-corner.x(), -corner.y(), ground.resolution(), ground.width(), ground.height());
    Raster given =
        new Raster(
            0,
            0,
            ground.resolution(),
            prior == null ? 0 : prior.width(),
            prior == null ? 0 : prior.height());
    byte[] cells = ground.cells().clone();
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] == Ground.ECHO.code()) {
        int under = given.cellAt(own.centre(cell));
        cells[cell] = prior == null || under == Raster.NONE ? RosMap.UNKNOWN : prior.cells()[under];
      } else {
        cells[cell] =
            cells[cell] == Ground.WALKABLE.code()
                ? RosMap.FREE
                : (byte) Math.min(RosMap.OCCUPIED, cells[cell]);
      }
    }
    return new GridView(
        ground.originInMap(), ground.resolution(), ground.width(), ground.height(), cells);
  }

  /** A grid in the format of ROS's map_server. */
  public static RosMap rosMap(GridView grid) {
    Pose origin = grid.originInMap();
    return new RosMap(
        grid.width(),
        grid.height(),
        grid.resolution(),
        origin.x(),
        origin.y(),
        origin.theta(),
        grid.cells(),
        List.of());
  }

  /** Refuses a start, place, passage or keep-out that is out of {@link #REACH}. */
  public static void checkReach(Setup setup) {
    Site site = setup.site();
    checkReach(setup, "the start", List.of(setup.start().position()));
    site.places().forEach((name, point) -> checkReach(setup, "place." + name, List.of(point)));
    site.marks()
        .forEach(mark -> checkReach(setup, "mark." + mark.id(), List.of(mark.pose().position())));
    new SiteFrame(setup)
        .passages(setup.settings())
        .forEach(passage -> checkReach(setup, "a crawl passage", List.of(passage.from())));
    KeepOutAreas areas = site.keepOuts();
    Stream.concat(
            RouteSettings.keepOuts(setup.settings()).stream(),
            areas == null ? Stream.empty() : areas.polygons().stream())
        .forEach(corners -> checkReach(setup, "a keep-out", corners));
  }

  /** Refuses a goal that is out of {@link #REACH}. */
  public static void checkReach(Setup setup, Goal goal) {
    if (goal instanceof Goal.Waypoints waypoints) {
      checkReach(setup, "the goal", waypoints.points());
    } else if (goal instanceof Goal.Patrol patrol) {
      checkReach(
          setup,
          "a stop",
          patrol.stops().stream().flatMap(stop -> Stream.ofNullable(stop.point())).toList());
    }
  }

  /** Refuses points that are out of {@link #REACH}. */
  public static void checkReach(Setup setup, String what, List<Point> points) {
    GridView map = setup.site().map();
    Pose centre = map == null ? setup.start() : map.originInMap();
    for (Point point : points) {
      if (Math.max(Math.abs(point.x() - centre.x()), Math.abs(point.y() - centre.y())) > REACH) {
        throw new BadInputException(
            what
                + " at "
                + Numbers.brief(point.x())
                + ","
                + Numbers.brief(point.y())
                + " is more than 10 km from the "
                + (map == null ? "start" : "map")
                + "; the unit is metres");
      }
    }
  }

  /** Refuses settings that make no sense at this site. */
  public static void check(Site site, Settings settings) {
    if (settings.get(RouteSettings.PLANNER).equals(GlobalPlanners.TOPOLOGICAL)
        && site.places().isEmpty()) {
      throw new BadInputException(
          "planner.global: topological needs named places; set places to a file that lists some");
    }
    settings
        .family(RouteSettings.PASSAGE)
        .forEach(
            (key, ends) ->
                PlacesFile.fault(PlacesFile.passage(ends))
                    .ifPresent(
                        cause -> {
                          throw new BadInputException(key + ": " + cause);
                        }));
  }

  /** The entries of the {@link #placesFile}, or else of the one in a map's zip. */
  @API(status = INTERNAL)
  public static List<Entry> notes(@Nullable Path map, Settings settings) {
    if (settings.get(RouteSettings.PLACES).isEmpty() && map != null && MapZip.is(map)) {
      try (MapZip zip = new MapZip(map)) {
        return zip.notes();
      }
    }
    Path places = placesFile(map, settings);
    return places == null ? List.of() : PropertiesFile.read(places);
  }

  /** The picture of what a robot has learned. */
  @API(status = INTERNAL)
  public static GridView picture(SiteEvidence evidence) {
    Raster raster = evidence.raster();
    return new GridView(
        new Pose(raster.originX(), raster.originY(), 0),
        raster.resolution(),
        raster.width(),
        raster.height(),
        evidence.cells());
  }

  /** A plain picture as the evidence of one visit. */
  @API(status = INTERNAL)
  public static SiteEvidence evidence(GridView picture) {
    return SiteEvidence.of(SiteFrame.cells(picture, false), picture.originInMap());
  }

  /** The places file that the settings name, or else the one beside a map, if there is one. */
  public static @Nullable Path placesFile(@Nullable Path map, Settings settings) {
    String named = settings.get(RouteSettings.PLACES);
    return named.isEmpty() ? beside(map) : Path.of(named);
  }

  private static @Nullable Path beside(@Nullable Path source) {
    if (source == null || source.getFileName() == null) {
      return null;
    }
    Path places =
        source.resolveSibling(
            source.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".places");
    return Files.exists(places) ? places : null;
  }
}

package naonav.controller.route;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.RosMap;
import naonav.planners.geometry.Pose;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the files that the settings name, and saves grids as such files. */
public final class Sites {
  private static final Logger LOG = LoggerFactory.getLogger(Sites.class);

  private Sites() {}

  /**
   * The prior map and the places. Throws {@link BadInputException} if they or the settings about
   * them are wrong.
   */
  public static Site load(Settings settings) {
    String map = settings.get(RouteSettings.MAP);
    return map.isEmpty()
        ? around(null, null, settings)
        : around(read(Path.of(map)), Path.of(map), settings);
  }

  /**
   * A site around a grid from {@code source}, with the places that the settings name or that lie
   * beside it.
   */
  public static Site around(@Nullable GridView map, @Nullable Path source, Settings settings) {
    String named = settings.get(RouteSettings.PLACES);
    Path places = named.isEmpty() ? beside(source) : Path.of(named);
    Site site =
        places == null
            ? new Site(map, Map.of(), List.of(), List.of())
            : PlacesFile.read(places, map);
    check(site, settings);
    return site;
  }

  /** Reads a ROS map, and logs what it warns of. */
  public static GridView read(Path yaml) {
    RosMap map = RosMap.read(yaml);
    map.warnings().forEach(LOG::warn);
    return new GridView(
        new Pose(map.originX(), map.originY(), map.originYaw()),
        map.resolution(),
        map.width(),
        map.height(),
        map.cells());
  }

  /** Saves a grid as a ROS map: the YAML file, and a PGM image beside it. */
  public static void save(GridView grid, Path yaml) {
    Pose origin = grid.originInMap();
    new RosMap(
            grid.width(),
            grid.height(),
            grid.resolution(),
            origin.x(),
            origin.y(),
            origin.theta(),
            grid.cells(),
            List.of())
        .write(yaml);
  }

  /** Refuses settings that make no sense at this site. */
  static void check(Site site, Settings settings) {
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

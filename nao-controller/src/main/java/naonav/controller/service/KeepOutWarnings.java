package naonav.controller.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Site;
import naonav.files.TextFiles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Raster;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.mapping.Ground;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What to tell someone whose edit puts a place, or the robot, inside a keep-out. */
final class KeepOutWarnings {
  private static final int MOST_NAMED = 5;

  private KeepOutWarnings() {}

  static Optional<String> ofPlace(
      Point place, Map<String, List<Point>> named, Site site, Settings settings) {
    Optional<String> which =
        named.entrySet().stream()
            .filter(area -> covers(area.getValue(), place))
            .map(area -> "the keep-out " + TextFiles.quote(area.getKey()))
            .findFirst();
    if (which.isEmpty()
        && (masked(site.keepOuts(), place)
            || RouteSettings.keepOuts(settings).stream().anyMatch(area -> covers(area, place)))) {
      which = Optional.of("a keep-out of the settings");
    }
    return which.map(area -> "this place lies in " + area + ", so the robot will not go there");
  }

  static Optional<String> ofKeepOut(List<Point> corners, Point robot, Site site) {
    KeepOuts area = new KeepOuts(List.of(corners), null, Pose.ORIGIN);
    List<String> warnings = new ArrayList<>();
    if (area.contains(robot)) {
      warnings.add("the robot stands in this keep-out, and will not walk until it is carried out");
    }
    List<String> covered =
        site.places().entrySet().stream()
            .filter(place -> area.contains(place.getValue()))
            .map(place -> TextFiles.quote(place.getKey()))
            .toList();
    if (!covered.isEmpty()) {
      warnings.add(
          "this keep-out covers "
              + String.join(", ", covered.subList(0, Math.min(MOST_NAMED, covered.size())))
              + (covered.size() > MOST_NAMED ? " and more places" : "")
              + ", so the robot will not go there");
    }
    return warnings.stream().reduce((one, other) -> one + "; " + other);
  }

  private static boolean covers(List<Point> corners, Point point) {
    return new KeepOuts(List.of(corners), null, Pose.ORIGIN).contains(point);
  }

  private static boolean masked(@Nullable KeepOutAreas areas, Point point) {
    GridView mask = areas == null ? null : areas.mask();
    if (mask == null) {
      return false;
    }
    int cell =
        new Raster(0, 0, mask.resolution(), mask.width(), mask.height())
            .cellAt(mask.originInMap().toLocal(point));
    return cell != Raster.NONE && mask.cells()[cell] == Ground.BLOCKED.code();
  }
}

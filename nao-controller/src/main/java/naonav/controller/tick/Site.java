package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import naonav.planners.geometry.Point;
import naonav.planners.landmark.Landmark;
import naonav.planners.route.Passage;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the controller is told about its surroundings before it starts, read from the files that the
 * settings name. Plain data, so that a recording can hold it.
 *
 * @param map the prior map, if there is one
 * @param places named points in the map's frame
 * @param links pairs of place names with a walkable way between them
 * @param passages ways under overhangs that are listed beside the map
 * @param keepOuts null if no file gives any
 * @param headings for those places that have one, the way that the robot faces there
 * @param marks the Naomarks whose places are known
 * @param learned whether the robot made the map itself. It may then walk beyond it, and revise it
 */
public record Site(
    @Nullable GridView map,
    Map<String, Point> places,
    List<List<String>> links,
    List<Passage> passages,
    @Nullable KeepOutAreas keepOuts,
    Map<String, Double> headings,
    List<Landmark> marks,
    boolean learned) {
  public static final Site UNKNOWN = new Site(null, Map.of(), List.of(), List.of());

  /** A site whose map, if it has one, was given. */
  public Site(
      @Nullable GridView map,
      Map<String, Point> places,
      List<List<String>> links,
      List<Passage> passages,
      @Nullable KeepOutAreas keepOuts,
      Map<String, Double> headings,
      List<Landmark> marks) {
    this(map, places, links, passages, keepOuts, headings, marks, false);
  }

  /** This site with a map that the robot made itself. */
  @API(status = INTERNAL)
  public Site withLearned(GridView own) {
    return new Site(own, places, links, passages, keepOuts, headings, marks, true);
  }

  /** This site with a keep-out mask. */
  @API(status = INTERNAL)
  public Site withMask(GridView mask) {
    KeepOutAreas areas = new KeepOutAreas(keepOuts == null ? List.of() : keepOuts.polygons(), mask);
    return new Site(map, places, links, passages, areas, headings, marks, learned);
  }

  /** A site whose places have no headings, and that has no marks. */
  public Site(
      @Nullable GridView map,
      Map<String, Point> places,
      List<List<String>> links,
      List<Passage> passages,
      @Nullable KeepOutAreas keepOuts) {
    this(map, places, links, passages, keepOuts, Map.of(), List.of());
  }

  /** A site with no keep-outs. */
  public Site(
      @Nullable GridView map,
      Map<String, Point> places,
      List<List<String>> links,
      List<Passage> passages) {
    this(map, places, links, passages, null);
  }

  /** This site's map and keep-out mask, with all else from another site. */
  public Site annotated(Site notes) {
    GridView mask = keepOuts == null ? null : keepOuts.mask();
    List<List<Point>> polygons = notes.keepOuts == null ? List.of() : notes.keepOuts.polygons();
    return new Site(
        map,
        notes.places,
        notes.links,
        notes.passages,
        polygons.isEmpty() && mask == null ? null : new KeepOutAreas(polygons, mask),
        notes.headings,
        notes.marks,
        learned);
  }
}

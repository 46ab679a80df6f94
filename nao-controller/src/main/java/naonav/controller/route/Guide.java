package naonav.controller.route;

import java.util.List;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The earlier interface of the route planner.
 *
 * @deprecated use {@link RoutePlanner}
 */
@Deprecated(since = "0.3.0")
public interface Guide {
  void configure(Settings settings);

  /**
   * Takes one tick's scan, with or without a goal: laser beams, then sonar slices. Sonar echoes
   * that the laser explains are left out.
   */
  void observe(Pose poseInMap, Scan scan);

  /** Whether it maps what the robot sees. */
  default boolean maps() {
    return false;
  }

  /** Takes other places, links and passages, on the same map. */
  default void annotate(Site site) {}

  /** Forgets what it has mapped, because the poses that it was seen from were wrong. */
  default void forget() {}

  /** Maps a laser scan from the past. */
  default void recall(Pose poseInMap, Scan laser) {}

  /** Maps what the map around the body holds, in which the robot has a pose of its own. */
  default void recall(Pose poseInMap, HeightMap nearBody, Pose poseInNearBody) {}

  /** Takes one tick's rays and cones, with or without a goal. */
  default void observe(Pose poseInMap, Observation seen) {}

  /** The same as {@link #grid}, but with the codes of {@link Ground} in its cells. */
  default @Nullable GridView ground() {
    return grid();
  }

  /** Marks something that the range sensors cannot see, such as what a foot bumped into. */
  void markHidden(Point inMap, double radius);

  /** Forgets all that {@link #markHidden} marked, which no sensor could ever show to be gone. */
  default void forgetHidden() {}

  /** Forgets the route, because the goal is new or the robot has come out of a passage. */
  void reset();

  /** Plans afresh, because much has just been learned. */
  default void replan() {}

  /** What to do now. The goal may creep between calls, as a tracked ball does. */
  Guidance next(double time, Pose poseInMap, Point goalInMap);

  /** The route in the map's frame: the same immutable list until it changes. */
  List<Point> route();

  /** Where a named place is, or null if there is no such place. */
  @Nullable Point place(String name);

  /** The declared ways under overhangs. */
  List<Passage> passages();

  /** Leaves a way under that it proposed out of all routes to the present goal. */
  default void ruleOut(Passage inMap) {}

  /** Forgets what was ruled out, because the goal is new. */
  default void forgetRuledOut() {}

  /** A copy of the grid, or null if none is kept. */
  @Nullable GridView grid();
}

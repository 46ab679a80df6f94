package naonav.planners.route;

import naonav.planners.grid.Inflation;
import naonav.planners.settings.Settings;

/**
 * What routes are planned for, in metres and seconds.
 *
 * @param planner the name of a global planner
 * @param smooth whether paths are pulled taut and moved to the middle of gaps
 * @param resolution the side of a planning cell
 * @param goalReach how near to a goal is near enough, when the goal itself has no room
 * @param postureChange the time to line up and lie down, and again to stand up
 * @param lookAhead how far along the route a waypoint may lie
 * @param patience how long the robot waits for a way to open
 * @param secondLook how long it may spend making sure that none is open
 * @param plannerSettings the values of the settings that the planner registered
 */
public record RouteOptions(
    String planner,
    boolean smooth,
    double resolution,
    Inflation inflation,
    double goalReach,
    double walkSpeed,
    double crawlSpeed,
    double postureChange,
    double lookAhead,
    double patience,
    double secondLook,
    Settings plannerSettings) {
  /** Options for a planner that has no settings of its own, or takes their defaults. */
  public RouteOptions(
      String planner,
      boolean smooth,
      double resolution,
      Inflation inflation,
      double goalReach,
      double walkSpeed,
      double crawlSpeed,
      double postureChange,
      double lookAhead,
      double patience,
      double secondLook) {
    this(
        planner,
        smooth,
        resolution,
        inflation,
        goalReach,
        walkSpeed,
        crawlSpeed,
        postureChange,
        lookAhead,
        patience,
        secondLook,
        Settings.DEFAULTS);
  }
}

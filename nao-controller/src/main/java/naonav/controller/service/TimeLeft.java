package naonav.controller.service;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the time to a point or a place: the rest of the route at the pace that the robot has
 * lately kept along routes, and the turns at both ends.
 */
final class TimeLeft {
  /** The pace is a mean over about this many seconds of walking. */
  private static final double MEMORY = 90;

  /** Before it has walked, it is taken to have kept this share of its top speed for a while. */
  private static final double USUAL_SHARE = 0.85;

  private static final double USUAL_SECONDS = 15;

  /** It walks on through a turn of up to so many radians. */
  private static final double GENTLE_TURN = 0.6;

  /** The route's direction is taken over this many metres. */
  private static final double STRETCH = 0.4;

  /** The seconds that it takes to come to a stand, from a walk or from a turn. */
  private static final double SETTLING = 1.5;

  private List<Point> route = List.of();
  private double way = Double.NaN;
  private double walked;
  private double spent;

  /**
   * Takes each tick, and gives seconds. They are NaN unless the robot is on its way to one spot.
   */
  double after(Decision decision, double elapsed, Site site, Settings settings) {
    double before = decision.route().equals(route) ? way : Double.NaN;
    route = decision.route();
    way = Double.NaN;
    Mode mode = decision.mode();
    boolean walking = mode == Mode.STEERING || mode == Mode.STRAIGHT_LINE;
    Pose pose = decision.poseInMap();
    Goal goal = decision.goal();
    if (mode == Mode.ARRIVING && isOneSpot(goal)) {
      return SETTLING;
    }
    Double heading = heading(goal, site);
    double turnRate = settings.get(Body.MAX_TURN);
    if (mode == Mode.ALIGNING && isOneSpot(goal) && heading != null) {
      return Math.abs(Angles.wrap(heading - pose.theta())) / turnRate + 2 * SETTLING;
    }
    if (!walking || route.size() < 2) {
      return Double.NaN;
    }
    List<Point> rest = restOfRoute(pose.position());
    way = length(rest);
    double bearing = pose.position().bearingTo(along(rest, STRETCH));
    double turn = Math.max(0, Math.abs(Angles.wrap(bearing - pose.theta())) - GENTLE_TURN);
    if (turn == 0 && !Double.isNaN(before)) {
      double kept = Math.exp(-elapsed / MEMORY);
      walked = kept * walked + before - way;
      spent = kept * spent + elapsed;
    }
    double usual = USUAL_SHARE * settings.get(Body.MAX_SPEED);
    double pace = (Math.max(0, walked) + usual * USUAL_SECONDS) / (spent + USUAL_SECONDS);
    double seconds = way / pace + turn / turnRate + SETTLING;
    if (heading != null) {
      double approach = along(rest, way - STRETCH).bearingTo(rest.get(rest.size() - 1));
      seconds += Math.abs(Angles.wrap(heading - approach)) / turnRate + SETTLING;
    }
    return isOneSpot(goal) ? seconds : Double.NaN;
  }

  private static boolean isOneSpot(@Nullable Goal goal) {
    return goal instanceof Goal.Place
        || (goal instanceof Goal.Waypoints waypoints && waypoints.points().size() == 1);
  }

  private static @Nullable Double heading(@Nullable Goal goal, Site site) {
    if (goal instanceof Goal.Place place) {
      return site.headings().get(place.name());
    }
    return goal instanceof Goal.Waypoints waypoints ? waypoints.theta() : null;
  }

  /** From the robot, by the far end of the leg that it is nearest to. */
  private List<Point> restOfRoute(Point at) {
    int next = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int end = 1; end < route.size(); end++) {
      Point from = route.get(end - 1);
      Point to = route.get(end);
      double detour = at.distanceTo(from) + at.distanceTo(to) - from.distanceTo(to);
      if (detour <= least) {
        least = detour;
        next = end;
      }
    }
    List<Point> rest = new ArrayList<>(route.subList(next - 1, route.size()));
    rest.set(0, at);
    return rest;
  }

  private static double length(List<Point> line) {
    double length = 0;
    for (int end = 1; end < line.size(); end++) {
      length += line.get(end - 1).distanceTo(line.get(end));
    }
    return length;
  }

  private static Point along(List<Point> line, double metres) {
    double left = Math.max(0, metres);
    for (int end = 1; end < line.size(); end++) {
      double leg = line.get(end - 1).distanceTo(line.get(end));
      if (left < leg) {
        return line.get(end - 1).toward(line.get(end), left / leg);
      }
      left -= leg;
    }
    return line.get(line.size() - 1);
  }
}

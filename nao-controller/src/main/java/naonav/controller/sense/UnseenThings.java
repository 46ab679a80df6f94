package naonav.controller.sense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Rounding;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Rays;

/**
 * Puts what has gone under the laser or the sonars in every place where it may lie. With nothing to
 * hold its heading a robot veers unawares, and a low thing or a drop close by is not met again. So
 * each such cell of the map also counts where it would lie had the robot, since it last met that
 * cell, turned more or less than it thinks.
 */
final class UnseenThings {
  /** The laser's cells are followed within so many metres. */
  private static final double FOLLOWED = 1.5;

  /** Within so many metres a low thing is under the cones. */
  private static final double DEAF = 0.42;

  /** An echo is followed from within so many metres, until it is so many away. */
  private static final double UNHEARD = 0.48;

  private static final double LEFT_BEHIND = 0.55;

  /**
   * A cone has met a place that is at most so many metres before its echo, and radians beside it.
   */
  private static final double SAME_RANGE = 0.1;

  private static final double SAME_BEARING = 0.15;

  /** Places count within so many metres. */
  private static final double NEAR = 0.6;

  /** The standard deviations by which the turns may have been misjudged. */
  private static final double[] SIGMAS = {-1.6, -1.2, -0.8, -0.4, 0, 0.4, 0.8, 1.2, 1.6};

  /** A cell's doubt, in radians, stops growing here, or the robot could never leave. */
  private static final double MOST_DOUBT = 0.8;

  /**
   * Beyond this doubt, floor or silence where a cell should be says nothing of it. The laser may
   * also have met only the far part of a thing, so its places then come nearer by so many metres
   * for each radian more.
   */
  private static final double SURE = 0.2;

  private static final double BERTH = 0.35;

  /** A place within so many metres of the cell itself is covered by the guard's margins. */
  private static final double SAME = 0.03;

  /** A cell of the map, with its place in the robot's frame for each of the deviations. */
  private static final class Thing {
    final long cell;
    final Point onMap;
    final Scan.End end;
    final double[] x = new double[SIGMAS.length];
    final double[] y = new double[SIGMAS.length];
    double doubt;

    Thing(long cell, Point onMap, Scan.End end, Frame body) {
      this.cell = cell;
      this.onMap = onMap;
      this.end = end;
      Arrays.fill(x, body.localX(onMap.x(), onMap.y()));
      Arrays.fill(y, body.localY(onMap.x(), onMap.y()));
    }
  }

  private final HeightMap map;
  private final List<Thing> things = new ArrayList<>();
  private boolean hasLaser;

  UnseenThings(HeightMap map) {
    this.map = map;
  }

  /** Takes a tick's motion, and the radians by which its turn may have been misjudged. */
  void move(Pose motion, double doubt) {
    if (things.isEmpty()) {
      return;
    }
    Frame trusted = new Frame(motion);
    for (int k = 0; k < SIGMAS.length; k++) {
      Frame doubted = new Frame(motion.x(), motion.y(), motion.theta() + SIGMAS[k] * doubt);
      for (Thing thing : things) {
        Frame step = thing.doubt < MOST_DOUBT ? doubted : trusted;
        double x = step.localX(thing.x[k], thing.y[k]);
        thing.y[k] = step.localY(thing.x[k], thing.y[k]);
        thing.x[k] = x;
      }
    }
    things.forEach(thing -> thing.doubt += doubt);
  }

  /**
   * Lets go of the cells that the laser has met, or that the map has lost.
   *
   * @param adrift whether nothing holds the heading, so that cells have to be followed from now on
   */
  void look(Pose pose, Observation seen, boolean adrift) {
    hasLaser = hasLaser || seen.hasRays();
    if (!hasLaser || (things.isEmpty() && !adrift)) {
      return;
    }
    Frame body = new Frame(pose);
    Set<Long> met = cellsMet(body, seen.sweeps());
    things.removeIf(
        thing ->
            thing.end == Scan.End.HIT
                && (met.contains(thing.cell)
                    || thing.onMap.distanceTo(pose.position()) > FOLLOWED
                    || (thing.doubt < SURE && !hides(map.at(thing.onMap.x(), thing.onMap.y())))));
    if (adrift) {
      Set<Long> followed = followed();
      map.obstaclesNear(
          pose.position(),
          FOLLOWED,
          (x, y, ground) -> {
            if ((ground == Ground.LOW ? map.furniture(x, y) : hides(ground))
                && followed.add(cell(x, y))) {
              things.add(new Thing(cell(x, y), new Point(x, y), Scan.End.HIT, body));
            }
          });
    }
  }

  /** The same for the echoes that are remembered around the body. */
  void listen(Pose pose, List<Cone> cones, Scan around, boolean adrift) {
    if (things.isEmpty() && !adrift) {
      return;
    }
    Frame body = new Frame(pose);
    List<Point> echoes = new ArrayList<>();
    Set<Long> marked = new HashSet<>();
    for (int i = 0; i < around.size(); i++) {
      if (around.end(i) == Scan.End.ECHO && around.range(i) < UNHEARD) {
        Point echo =
            new Point(body.outerX(around.x(i), around.y(i)), body.outerY(around.x(i), around.y(i)));
        if (marked.add(cell(echo.x(), echo.y()))) {
          echoes.add(echo);
        }
      }
    }
    things.removeIf(
        thing ->
            thing.end == Scan.End.ECHO
                && (isHeard(thing, cones)
                    || thing.onMap.distanceTo(pose.position()) > LEFT_BEHIND
                    || (thing.doubt < SURE && !marked.contains(thing.cell))));
    Set<Long> followed = followed();
    for (Point echo : adrift ? echoes : List.<Point>of()) {
      if (followed.add(cell(echo.x(), echo.y()))) {
        things.add(new Thing(cell(echo.x(), echo.y()), echo, Scan.End.ECHO, body));
      }
    }
  }

  /** Adds the places to what is around a body. One within the body has proved to be wrong. */
  void addTo(Scan around, Pose pose, double bodyRadius) {
    for (Thing thing : things) {
      Point believed = pose.toLocal(thing.onMap);
      double berth =
          thing.end == Scan.End.HIT
              ? BERTH * Math.max(0, Math.min(MOST_DOUBT, thing.doubt) - SURE)
              : 0;
      for (int k = 0; k < SIGMAS.length; k++) {
        Point place = new Point(thing.x[k], thing.y[k]);
        double range = place.distanceTo(Pose.ORIGIN.position());
        if (range > bodyRadius
            && range < NEAR + berth
            && (thing.doubt > SURE || place.distanceTo(believed) > SAME)) {
          double share = Math.max(Math.min(range, bodyRadius + SAME), range - berth) / range;
          around.addPoint(
              share * place.x(),
              share * place.y(),
              map.resolution() / range / SIGMAS.length,
              thing.end);
        }
      }
    }
  }

  /** Whether an echo is followed so near that a low thing there could not be heard again. */
  boolean underTheCones(Point body) {
    return things.stream()
        .anyMatch(thing -> thing.end == Scan.End.ECHO && thing.onMap.distanceTo(body) < DEAF);
  }

  void clear() {
    things.clear();
  }

  private Set<Long> followed() {
    Set<Long> cells = new HashSet<>();
    things.forEach(thing -> cells.add(thing.cell));
    return cells;
  }

  private Set<Long> cellsMet(Frame body, List<Rays> sweeps) {
    Set<Long> met = new HashSet<>();
    for (Rays rays : sweeps) {
      for (int ray = 0; ray < rays.size(); ray++) {
        boolean found = rays.end(ray) == Rays.End.SOLID || rays.end(ray) == Rays.End.NO_FLOOR;
        if (found && rays.reach(ray) < FOLLOWED) {
          met.add(
              cell(body.outerX(rays.x(ray), rays.y(ray)), body.outerY(rays.x(ray), rays.y(ray))));
        }
      }
    }
    return met;
  }

  /** Whether a cone has an echo that is no farther off than a place of the thing within it. */
  private static boolean isHeard(Thing thing, List<Cone> cones) {
    for (Cone cone : cones) {
      Frame sensor = new Frame(cone.sensor());
      double edge = Math.cos(cone.halfAngle() + SAME_BEARING);
      for (int k = 0; k < SIGMAS.length && cone.echo() != Cone.Echo.NONE; k++) {
        double ahead = sensor.localX(thing.x[k], thing.y[k]);
        double range = Math.hypot(ahead, sensor.localY(thing.x[k], thing.y[k]));
        if (ahead > edge * range && cone.range() < range + SAME_RANGE) {
          return true;
        }
      }
    }
    return false;
  }

  private long cell(double x, double y) {
    return ((long) Rounding.floor(x / map.resolution()) << 20)
        + Rounding.floor(y / map.resolution());
  }

  /** Whether a laser can lose sight of this from close by. */
  private static boolean hides(Ground ground) {
    return ground == Ground.LOW || ground == Ground.OVERHANG || ground == Ground.DROP;
  }
}

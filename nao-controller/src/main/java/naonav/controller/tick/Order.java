package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.landmark.Landmark;
import org.apiguardian.api.API;

/** What a person or program tells the controller. */
public sealed interface Order {
  /** Takes the place of any present goal. The id comes back in that goal's {@link Ending}. */
  record Go(long id, Goal goal) implements Order {}

  /** Stands still and drops the goal. */
  record Stop() implements Order {}

  /** Stands still and keeps the goal. */
  record Pause() implements Order {}

  /** Ends a pause, or the halt that follows a touch on the head. */
  record Resume() implements Order {}

  /** Drops the goal, crouches and switches the motors off. A robot that lies stays as it lies. */
  @API(status = STABLE, since = "0.2.0")
  record Rest() implements Order {}

  /** What a {@link Goal.Drive} walks at for the next 0.5 s. With any other goal it does nothing. */
  @API(status = STABLE, since = "0.2.0")
  record Drive(Velocity velocity) implements Order {}

  /** Says where the robot is, in the map's frame. The goal is dropped. */
  @API(status = STABLE, since = "0.2.0")
  record Locate(Pose pose) implements Order {}

  /**
   * Replaces the site's places, links, passages and keep-out polygons with those of {@code notes}.
   */
  @API(status = STABLE, since = "0.2.0")
  record Annotate(Site notes) implements Order {}

  /** Takes the obstacles in a polygon off the map, until the sensors show them again. */
  @API(status = INTERNAL)
  record Wipe(List<Point> polygon) implements Order {}

  /**
   * Replaces the whole site, map and all, by one in the same frame. What was sensed is forgotten.
   */
  @API(status = INTERNAL)
  record ChangeSite(Site site) implements Order {}

  /**
   * Gives a robot with no laser what it stored of its site, in the map's frame.
   *
   * @param way points that its centre has passed
   * @param obstacles points of what it heard or bumped into
   */
  @API(status = INTERNAL)
  record Recall(List<Landmark> tags, List<Point> way, List<Point> obstacles) implements Order {}

  /** Says whether the camera has key frames of the site, by which the robot can find itself. */
  @API(status = INTERNAL)
  record KeyFrames(boolean known) implements Order {}

  /** Says that the robot may be anywhere, so that it finds itself before its next goal. */
  @API(status = INTERNAL)
  record Unplace() implements Order {}
}

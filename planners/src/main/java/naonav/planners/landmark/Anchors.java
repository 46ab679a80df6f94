package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.CameraStates;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Spots that the robot has passed, which stay in the filter beside the tags. When a later sighting
 * shows that the way to a spot was misjudged, the spot moves, and takes along what is pinned to it.
 */
@API(status = INTERNAL)
public final class Anchors {
  /** There is an anchor within so many metres of wherever the robot has been. */
  private static final double SPACING = 1.3;

  /** So many of the latest go on moving. */
  private static final int MOST_ACTIVE = 32;

  private static final class Anchor {
    CameraStates.@Nullable Place place;
    Point rest;

    Anchor(CameraStates.Place place) {
      this.place = place;
      rest = place.point();
    }

    Point point() {
      return place == null ? rest : place.point();
    }

    void release() {
      rest = point();
      if (place != null) {
        place.release();
        place = null;
      }
    }
  }

  private record Pin(Anchor anchor, Point then, Point given) implements Pinned<Pose> {
    @Override
    public Pose now() {
      Point now = anchor.point();
      return new Pose(given.x() + now.x() - then.x(), given.y() + now.y() - then.y(), 0);
    }
  }

  private final Deque<Anchor> active = new ArrayDeque<>();

  /** Drops an anchor at the robot's pose, unless one is near. */
  public void follow(CameraStates camera, Pose robot) {
    Anchor nearest = nearest(robot.position());
    if (nearest == null || nearest.point().distanceTo(robot.position()) > SPACING) {
      if (active.size() == MOST_ACTIVE) {
        active.removeFirst().release();
      }
      active.addLast(new Anchor(camera.spot(robot)));
    }
  }

  /** A pose at a point that moves with the nearest anchor; null if there is none. */
  public @Nullable Pinned<Pose> pin(Point point) {
    Anchor nearest = nearest(point);
    return nearest == null ? null : new Pin(nearest, nearest.point(), point);
  }

  /** Leaves every anchor where it is. */
  public void release() {
    active.forEach(Anchor::release);
    active.clear();
  }

  private @Nullable Anchor nearest(Point point) {
    Anchor nearest = null;
    for (Anchor each : active) {
      if (nearest == null || each.point().distanceTo(point) < nearest.point().distanceTo(point)) {
        nearest = each;
      }
    }
    return nearest;
  }
}

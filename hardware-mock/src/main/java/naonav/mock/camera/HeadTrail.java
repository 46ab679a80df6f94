package naonav.mock.camera;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import naonav.mock.body.BodyPose;
import naonav.mock.body.Hardware;
import naonav.mock.body.SensorMounts;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Piece;
import org.apiguardian.api.API;

/**
 * Where the cameras and the people were in the last moments, since a frame is old when it is read.
 */
@API(status = INTERNAL)
public final class HeadTrail {
  /** Steps of the clock. They cover the oldest frame that the settings allow. */
  private static final int KEPT = 64;

  private record Moment(double time, BodyPose body, List<Piece> moving) {}

  private final Hardware hardware;
  private final Deque<Moment> moments = new ArrayDeque<>();

  public HeadTrail(Hardware hardware) {
    this.hardware = hardware;
  }

  /** Notes the present. */
  public void note() {
    if (moments.size() == KEPT) {
      moments.removeLast();
    }
    moments.addFirst(new Moment(hardware.clock().now(), hardware.bodyPose(), hardware.moving()));
  }

  public void clear() {
    moments.clear();
  }

  public List<Piece> moving(double time) {
    return around(time)[0].moving();
  }

  /** A camera's pose at any time. Before the first moment that was noted, it is that moment's. */
  public Frame3d camera(boolean top, double time) {
    Moment[] pair = around(time);
    Frame3d from = camera(top, pair[0].body());
    Frame3d to = camera(top, pair[1].body());
    double span = pair[1].time() - pair[0].time();
    double share = span > 0 ? (time - pair[0].time()) / span : 0;
    return from.toward(to, share);
  }

  private Frame3d camera(boolean top, BodyPose body) {
    return SensorMounts.camera(hardware.mounts().torso(body), body, top);
  }

  private Moment[] around(double time) {
    Moment later = moments.getFirst();
    for (Moment moment : moments) {
      if (moment.time() <= time) {
        return new Moment[] {moment, later};
      }
      later = moment;
    }
    return new Moment[] {later, later};
  }
}

package naonav.controller.pilot;

import naonav.controller.tick.Ending;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/** Walks as a person says, for only as long as they keep saying it. The guard has the last word. */
final class HandDrive implements Behavior {
  /** Seconds after which an order has lapsed: the fifth tick without one halts the robot. */
  private static final double LAPSE = 0.45;

  /** The robot stays ready for the next push this many seconds longer. */
  private static final double LINGER = 5;

  private final Whereabouts whereabouts;
  private final WalkController walking;
  private Velocity velocity = Velocity.STOP;
  private double heardAt;

  HandDrive(double time, Subsystems parts) {
    heardAt = time;
    whereabouts = parts.whereabouts();
    walking = parts.walking();
    parts.routes().reset();
  }

  @Override
  public void obey(double time, Order order) {
    if (order instanceof Order.Drive drive) {
      heardAt = time;
      velocity = drive.velocity().isFinite() ? drive.velocity() : Velocity.STOP;
    }
  }

  @Override
  public Step.@Nullable End impossible(TickContext now) {
    return now.time() - heardAt > LINGER
        ? new Step.End(Ending.Outcome.STOPPED, "released", "Driving by hand has ended.")
        : null;
  }

  @Override
  public Step step(TickContext now) {
    if (now.time() - heardAt > LAPSE || velocity.isStop()) {
      return Step.halt(Mode.DRIVING);
    }
    Step.End forbidden =
        new PoseCheck(whereabouts, walking).forbids(now.poseInMap().position(), null);
    if (forbidden != null && !whereabouts.estimator().lost()) {
      return forbidden;
    }
    return walking.walk(Mode.DRIVING, velocity);
  }

  @Override
  public String progress() {
    return walking.grounded() ? "It is lost and could walk into a keep-out, so it only turns." : "";
  }
}

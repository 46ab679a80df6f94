package naonav.controller.pilot;

import naonav.controller.route.Guide;
import naonav.controller.sense.Senses;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/** When a foot meets something that no range sensor saw: stop, remember it, and back off. */
final class BumpReflex {
  private static final double BACKING_SPEED = 0.06;
  private static final double LONGEST_RETREAT = 8;
  private static final double OBSTACLE_RADIUS = 0.1;

  private final Senses senses;
  private final Guide guide;
  private final WalkController walking;
  private @Nullable Pose bumpedAt;
  private double bumpTime;
  private boolean backing;
  private boolean wasPressed;

  BumpReflex(Senses senses, Guide guide, WalkController walking) {
    this.senses = senses;
    this.guide = guide;
    this.walking = walking;
  }

  boolean active() {
    return bumpedAt != null;
  }

  /** Forgets earlier bumps for a new goal, since what was in the way may have been cleared. */
  void forgetUnlessTouching() {
    if (!active()) {
      senses.forgetBumps();
      guide.forgetHidden();
    }
  }

  /** The step that the reflex demands, or null if it is at rest. */
  @Nullable Step step(TickContext now) {
    double time = now.time();
    Pose odometry = now.odometry();
    Pose poseInMap = now.poseInMap();
    Readings.Condition body = now.readings().condition();
    boolean pressed = body.leftBumper() || body.rightBumper();
    boolean struck = pressed && !wasPressed;
    wasPressed = pressed;
    Pose at = bumpedAt;
    if (at == null && !pressed) {
      return null;
    }
    if (at == null || struck) {
      at = odometry;
      bumpedAt = at;
      bumpTime = time;
      backing = false;
      for (int side = -1; side <= 1; side += 2) {
        if (side > 0 ? body.leftBumper() : body.rightBumper()) {
          guide.markHidden(poseInMap.toOuter(senses.bump(time, odometry, side)), OBSTACLE_RADIUS);
        }
      }
    }
    backing |= time > bumpTime && walking.standing();
    if (!backing) {
      return Step.halt(Mode.BACKING_OFF);
    }
    double backed =
        -odometry.compose(walking.aheadInMap().relativeTo(poseInMap)).relativeTo(at).x();
    boolean late = time - bumpTime > LONGEST_RETREAT;
    if (!late && backed < now.settings().get(PilotSettings.BACK_OFF)) {
      return walking.walk(Mode.BACKING_OFF, new Velocity(-BACKING_SPEED, 0, 0));
    }
    if (!pressed) {
      bumpedAt = null;
      return null;
    }
    return late
        ? Step.fault(
            "bumper-stuck", "A foot's bumper stays pressed, and backing off did not free it.")
        : walking.walk(Mode.BACKING_OFF, Velocity.STOP);
  }
}

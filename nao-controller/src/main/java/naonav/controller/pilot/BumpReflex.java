package naonav.controller.pilot;

import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/**
 * When a foot meets something that no range sensor saw: stop, remember it, and get away from it.
 *
 * <p>No sensor looks behind, and someone may have stepped there. So the robot backs only far enough
 * to free its toes, which is less than the guard's margin. Then it turns, and walks the rest of the
 * way facing it.
 */
final class BumpReflex {
  private static final double OBSTACLE_RADIUS = 0.1;

  /** The step back, in m/s and seconds: 2 cm. */
  private static final double BACKING_SPEED = 0.025;

  private static final double BACKING_SECONDS = 0.75;

  /**
   * One bumper alone may have been pressed from the side. The step back then slants away from that
   * side by so many radians, or it would scrape along the thing.
   */
  private static final double SLANT = 0.6;

  /** Radians from the heading at the bump to the way out, and how near to that is near enough. */
  private static final double AWAY = 0.75 * Math.PI;

  private static final double FACING = 0.25;
  private static final double LEAVING_SPEED = 0.07;

  /** Seconds for which a bumper may stay pressed, and for which the way out may be barred. */
  private static final double STUCK = 8;

  private static final double BARRED = 2;

  private enum Phase {
    NONE,
    HALTING,
    BACKING,
    LEAVING
  }

  private final Senses senses;
  private final RoutePlanner routes;
  private final WalkController walking;
  private Phase phase = Phase.NONE;
  private Pose bumpedAt = Pose.ORIGIN;
  private double heading;
  private double turned;
  private double wayBack;
  private double wayOut;
  private double inPhase;
  private double pressedFor;
  private double barredFor;
  private boolean wasPressed;

  BumpReflex(Subsystems parts) {
    senses = parts.senses();
    routes = parts.routes();
    walking = parts.walking();
  }

  boolean active() {
    return phase != Phase.NONE;
  }

  /** Takes each tick, and tells whether the reflex must command in it. */
  boolean triggered(TickContext now) {
    turned = Angles.wrap(now.odometry().theta() - heading);
    heading = now.odometry().theta();
    return active()
        || now.readings().condition().leftBumper()
        || now.readings().condition().rightBumper();
  }

  /** Forgets earlier bumps for a new goal, since what was in the way may have been cleared. */
  void forgetUnlessTouching() {
    if (!active()) {
      senses.forgetBumps();
      routes.forgetHidden();
    }
  }

  /** The step that the reflex demands, or null once the robot has got away. */
  @Nullable Step step(TickContext now) {
    Readings.Condition body = now.readings().condition();
    boolean pressed = body.leftBumper() || body.rightBumper();
    inPhase += now.elapsed();
    pressedFor = pressed ? pressedFor + now.elapsed() : 0;
    if (pressed && !wasPressed) {
      strike(now, body);
    }
    wasPressed = pressed;
    if (pressed) {
      int side = (body.leftBumper() ? 1 : 0) - (body.rightBumper() ? 1 : 0);
      // The press came at some time since the reading before, which a slow link makes long ago.
      wayBack = now.odometry().theta() - turned / 2 + Math.PI + side * SLANT;
    }
    if (pressedFor > STUCK) {
      return Step.fault(
          "bumper-stuck", "A foot's bumper stays pressed, and backing off did not free it.");
    }
    if (phase == Phase.HALTING && inPhase > 0 && walking.standing()) {
      begin(Phase.BACKING);
    } else if (phase == Phase.BACKING && inPhase > BACKING_SECONDS) {
      begin(Phase.LEAVING);
    }
    return switch (phase) {
      case NONE -> null;
      case HALTING -> Step.halt(Mode.BACKING_OFF);
      case BACKING -> back(wayBack - now.odometry().theta());
      case LEAVING -> leave(now, pressed);
    };
  }

  private void strike(TickContext now, Readings.Condition body) {
    for (int side = -1; side <= 1; side += 2) {
      if (side > 0 ? body.leftBumper() : body.rightBumper()) {
        routes.markHidden(
            now.poseInMap().toOuter(senses.bump(now.time(), now.odometry(), side)),
            OBSTACLE_RADIUS);
      }
    }
    bumpedAt = now.odometry();
    wayOut = bumpedAt.theta() + (body.leftBumper() ? -AWAY : AWAY);
    barredFor = 0;
    begin(Phase.HALTING);
  }

  private Step back(double bearing) {
    return walking.walk(
        Mode.BACKING_OFF,
        new Velocity(BACKING_SPEED * Math.cos(bearing), BACKING_SPEED * Math.sin(bearing), 0));
  }

  private @Nullable Step leave(TickContext now, boolean pressed) {
    Pose ahead = now.odometry().compose(walking.aheadInMap().relativeTo(now.poseInMap()));
    boolean farEnough =
        -ahead.relativeTo(bumpedAt).x() >= now.settings().get(PilotSettings.BACK_OFF);
    if (!pressed && (farEnough || barredFor > BARRED)) {
      begin(Phase.NONE);
      return null;
    }
    double turn = Angles.wrap(wayOut - ahead.theta());
    boolean walks = !pressed && Math.abs(turn) < FACING;
    Step step =
        walking.walk(Mode.BACKING_OFF, new Velocity(walks ? LEAVING_SPEED : 0, 0, 2 * turn));
    barredFor += walking.guarded() ? now.elapsed() : 0;
    return step;
  }

  private void begin(Phase next) {
    phase = next;
    inPhase = 0;
  }
}

package naonav.controller.pilot;

import java.util.List;
import naonav.controller.estimate.Estimator;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.sense.Sensor;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Health;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Point;
import naonav.planners.mapping.Ground;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Decides who aims the head. Nothing else puts a gaze into a command. */
final class HeadArbiter {
  /** Those who may want the head, in order of precedence. */
  enum User {
    /** The step itself, as in the survey of an overhang. */
    STEP,
    /** A stop to look round for landmarks. */
    LOOK_ROUND,
    /** The sensors that look for obstacles, such as a laser with its nod. */
    SENSORS,
    /** Glances at landmarks on the way. */
    LANDMARKS
  }

  private static final List<User> USERS = List.of(User.values());

  /** The metres that the robot goes on after it is told to halt, with some to spare. */
  private static final double NEXT_STEPS = 0.1;

  private final Subsystems parts;

  HeadArbiter(Subsystems parts) {
    this.parts = parts;
  }

  /** Whether the head is ours to aim. NAOqi's ball tracker takes it for the whole of its goal. */
  boolean free(@Nullable Behavior behavior) {
    return behavior == null || !behavior.tracksBall();
  }

  /**
   * Whether the next steps need no new look. A robot that finds drops with its head has to have
   * seen their floor; any other goes by the guard alone.
   */
  static boolean canDoWithout(Senses senses, Settings settings) {
    Health.Sensor floor = senses.coverage().of(Ability.FLOOR);
    if (floor != Health.Sensor.OK) {
      return floor == Health.Sensor.OFF;
    }
    double radius = settings.get(Body.RADIUS);
    for (double left : new double[] {-0.7 * radius, 0, 0.7 * radius}) {
      Point ahead = senses.pose().toOuter(new Point(radius + NEXT_STEPS, left));
      Ground ground = senses.heights().at(ahead.x(), ahead.y());
      if (ground == Ground.UNKNOWN || ground == Ground.CLEAR) {
        return false;
      }
    }
    return true;
  }

  /** Where the head is to go in this tick; null to level it and leave it alone. */
  @Nullable Gaze decide(@Nullable TickContext now, Pilot pilot, Step.Act act) {
    if (now != null
        && !now.readings().robot().headLent()
        && free(pilot.behavior())
        && looksAhead(pilot.state(), act.mode())) {
      for (int i = 0; i < USERS.size(); i++) {
        Gaze gaze = wish(USERS.get(i), now, act);
        if (gaze != null) {
          if (USERS.get(i).compareTo(User.SENSORS) < 0) {
            parts.senses().gaze(null);
          }
          return gaze;
        }
      }
      return null;
    }
    return parts.senses().gaze(null);
  }

  /** A robot that waits for its sight goes on trying the head, since that may be what it lacks. */
  private static boolean looksAhead(PilotState state, Mode mode) {
    return state == PilotState.BLIND
        || (state.walks() && mode != Mode.DWELLING && mode != Mode.CHANGING_GAIT);
  }

  private @Nullable Gaze wish(User user, TickContext now, Step.Act act) {
    MarkGaze marks = parts.whereabouts().gaze();
    Estimator estimator = parts.whereabouts().estimator();
    return switch (user) {
      case STEP -> act.command().gaze();
      case LOOK_ROUND -> marks.looking(now.time()) ? marks.gaze(now.time(), estimator.fix()) : null;
      // A lost robot that turns on the spot needs level scans, and is going nowhere.
      case SENSORS ->
          parts.senses().gaze(estimator.lost() && estimator.lookout() == null ? null : offer(now));
      case LANDMARKS -> marks.gaze(now.time(), estimator.fix());
    };
  }

  private Sensor.HeadOffer offer(TickContext now) {
    Point target = parts.walking().target();
    Point local = target == null ? new Point(1, 0) : now.poseInMap().toLocal(target);
    return new Sensor.HeadOffer(now.elapsed(), now.readings(), Math.atan2(local.y(), local.x()));
  }
}

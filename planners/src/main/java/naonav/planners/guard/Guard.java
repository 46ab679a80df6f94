package naonav.planners.guard;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Predicate;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * Shortens or cancels any command whose stopping path would touch something sensed, or would cross
 * floor that was not seen.
 *
 * <p>The stopping path has two parts: what the commands already sent will still do during the
 * walk's delay, and the new command held for the horizon. Turning on the spot is always allowed,
 * since the body is a disc.
 */
public final class Guard {
  public static final Setting<Double> HORIZON =
      Setting.number(
          "guard.horizon",
          0.8,
          "s",
          0.4,
          1.5,
          "How long a command is checked for, after the walk's delay. It is also the length of the leash.");
  public static final Setting<Double> MEMORY =
      Setting.number(
          "guard.memory",
          30,
          "s",
          1,
          600,
          "How long free floor that has left the sensors' view is trusted. Obstacles are remembered until they are seen to be gone.");
  public static final Setting<Double> YIELD =
      Setting.number(
          "guard.yield-range",
          0.35,
          "m",
          0,
          3,
          "The robot stands while the laser shows something moving within this clearance; 0 never does.");

  public static final List<Setting<?>> SETTINGS = List.of(HORIZON, MEMORY, YIELD);

  /** The gait's own top speeds, which bound the ellipse of a step, in m/s. */
  private static final double GAIT_FORWARD = 0.095;

  private static final double GAIT_SIDEWAYS = 0.062;

  /** A shortened command slower than this, in m/s, is cancelled. */
  private static final double CREEP = 0.004;

  /**
   * Among people a planner's commands waver. The gait takes up only one of them for each step, so
   * the robot then misses its predicted path. For so many seconds after anything has moved nearby,
   * or could have unnoticed, the margin is wider.
   */
  private static final double COMPANY = 40;

  /**
   * By so many metres, as it is for a step sideways. The body sways that way, so a gap beside it
   * seems wider at every other step, and the robot would inch into it.
   */
  private static final double EXTRA_MARGIN = 0.025;

  /**
   * Among people it also takes so many seconds to walk as far as the gap beside it is wide, down to
   * so many m/s.
   */
  private static final double GAP_SECONDS = 1;

  private static final double SQUEEZE = 0.025;

  /** How the guard changed a command. */
  public enum Change {
    NONE,
    SHORTENED,
    /** Something is moving nearby, and the robot waits for it. */
    YIELDED,
    /** The commands already sent lead into something: the walk must be halted at once. */
    HALT
  }

  /** The command that may be sent. */
  public record Verdict(Velocity velocity, Change change) {}

  /**
   * The surroundings that a command is judged in.
   *
   * @param pose where the robot is, in the odometry frame of {@code seen}
   * @param scan what is sensed and remembered, from {@code pose}
   * @param committed the motion that the commands already sent will still produce
   * @param scanAhead the same scan from the end of that motion
   */
  public record Surroundings(
      double time, Pose pose, Scan scan, Pose committed, Scan scanAhead, SeenSpace seen) {}

  /**
   * What else a command is held to.
   *
   * @param speedLimit in m/s
   * @param looked whether a sensor has looked at a point from top to bottom
   * @param retreat whether it is the short step back from a bump, which has only memory to go by
   */
  @API(status = INTERNAL)
  public record Terms(double speedLimit, Predicate<Point> looked, boolean retreat) {}

  private final double radius;
  private final double margin;
  private final double horizon;
  private final double memory;
  private final double yieldRange;
  private final double maxSpeed;
  private final double maxSidestep;
  private final double maxTurn;

  public Guard(Settings settings) {
    radius = settings.get(Body.RADIUS);
    margin = settings.get(Body.MARGIN);
    horizon = settings.get(HORIZON);
    memory = settings.get(MEMORY);
    yieldRange = settings.get(YIELD);
    maxSpeed = settings.get(Body.MAX_SPEED);
    maxSidestep = settings.get(Body.MAX_SIDESTEP);
    maxTurn = settings.get(Body.MAX_TURN);
  }

  /** Judges a command, which must also keep below {@code speedLimit} in m/s. */
  public Verdict judge(Velocity wanted, double speedLimit, Surroundings around) {
    return judge(wanted, speedLimit, around, point -> true);
  }

  /**
   * The same, where the body may also enter only such points as a sensor has {@code looked} at from
   * top to bottom. A flat scan cannot tell that.
   */
  public Verdict judge(
      Velocity wanted, double speedLimit, Surroundings around, Predicate<Point> looked) {
    return judge(wanted, around, new Terms(speedLimit, looked, false));
  }

  @API(status = INTERNAL)
  public Verdict judge(Velocity wanted, Surroundings around, Terms terms) {
    if (!wanted.isFinite() || runsIntoSomething(around)) {
      return new Verdict(Velocity.STOP, Change.HALT);
    }
    Velocity asked = withinGait(wanted, terms.speedLimit());
    if (asked.speed() == 0) {
      return new Verdict(asked, Change.NONE);
    }
    if (yieldRange > 0 && around.seen().intruded(radius + yieldRange)) {
      return new Verdict(Velocity.STOP, Change.YIELDED);
    }
    double careful =
        inCompany(around)
            ? Math.max(SQUEEZE, gapBeside(asked, around.scanAhead()) / GAP_SECONDS)
            : Double.POSITIVE_INFINITY;
    double share = Math.min(1, careful / asked.speed());
    Velocity slowed =
        share == 1
            ? asked
            : new Velocity(share * asked.forward(), share * asked.left(), asked.turn());
    Velocity best = shorten(slowed, around, terms);
    if (best.speed() >= slowed.speed()) {
      return new Verdict(slowed, share == 1 ? Change.NONE : Change.SHORTENED);
    }
    if (asked.forward() != 0 && asked.left() != 0) {
      for (Velocity part :
          List.of(
              new Velocity(slowed.forward(), 0, asked.turn()),
              new Velocity(0, slowed.left(), asked.turn()))) {
        Velocity allowed = shorten(part, around, terms);
        best = allowed.speed() > best.speed() ? allowed : best;
      }
    }
    return new Verdict(best, Change.SHORTENED);
  }

  private boolean runsIntoSomething(Surroundings around) {
    double x = around.committed().x();
    double y = around.committed().y();
    double length = Math.sqrt(x * x + y * y);
    if (length < 0.005) {
      return false;
    }
    Scan scan = around.scan();
    double room = radius + (inCompany(around) ? EXTRA_MARGIN : 0);
    for (int i = 0; i < scan.size(); i++) {
      // Only what the motion closes in on counts, or the robot could never leave a thing that it
      // touches.
      if (scan.range(i) < room + length && scan.blocked(i)) {
        double dx = scan.x(i) - x;
        double dy = scan.y(i) - y;
        double after = Math.sqrt(dx * dx + dy * dy);
        if (after < scan.range(i)
            && (after < radius || (after < room && scan.range(i) - after > length / 2))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean inCompany(Surroundings around) {
    return around.seen().mayHaveMovedSince(around.time() - COMPANY);
  }

  /** The least gap between the body and anything that a velocity does not lead away from. */
  private double gapBeside(Velocity velocity, Scan scan) {
    double speed = velocity.speed();
    double nearest = radius + speed * GAP_SECONDS;
    for (int i = 0; i < scan.size(); i++) {
      if (scan.range(i) < nearest
          && scan.blocked(i)
          && scan.directionX(i) * velocity.forward() + scan.directionY(i) * velocity.left()
              > -0.3 * speed) {
        nearest = scan.range(i);
      }
    }
    return nearest < radius + speed * GAP_SECONDS ? nearest - radius : Double.POSITIVE_INFINITY;
  }

  private Velocity withinGait(Velocity wanted, double speedLimit) {
    double top = Math.min(maxSpeed, speedLimit);
    double forward = Math.max(-Math.min(top, GAIT_FORWARD), Math.min(top, wanted.forward()));
    double sidestep = Math.min(maxSidestep, speedLimit);
    double left = Math.max(-sidestep, Math.min(sidestep, wanted.left()));
    double along = forward / Math.max(GAIT_FORWARD, maxSpeed);
    double across = left / GAIT_SIDEWAYS;
    double ellipse = Math.max(1, Math.sqrt(along * along + across * across));
    return new Velocity(
        forward / ellipse, left / ellipse, Math.max(-maxTurn, Math.min(maxTurn, wanted.turn())));
  }

  /** The same direction and turn, at the highest speed whose path is free and seen. */
  private Velocity shorten(Velocity velocity, Surroundings around, Terms terms) {
    double speed = velocity.speed();
    double free = speed * horizon;
    double direction = Math.atan2(velocity.left(), velocity.forward());
    boolean sideways = Math.abs(velocity.left()) > Math.abs(velocity.forward());
    double room = radius + margin + (sideways || inCompany(around) ? EXTRA_MARGIN : 0);
    // The arc lies between its first tangent and its chord.
    for (int chord = 0; chord < 2; chord++) {
      double angle = direction + chord * velocity.turn() * horizon / 2;
      free = around.scanAhead().freeWay(Math.cos(angle), Math.sin(angle), room, free);
    }
    boolean whole = free >= speed * horizon;
    if ((!whole && free < CREEP * horizon) || !isSeen(direction, free, velocity, around, terms)) {
      return new Velocity(0, 0, velocity.turn());
    }
    double share = free / (speed * horizon);
    return whole
        ? velocity
        : new Velocity(share * velocity.forward(), share * velocity.left(), velocity.turn());
  }

  /**
   * Whether the leading edge of the body, at the end of the path, lies on seen floor. Walking
   * straight on, the shoulders only follow the front, and two sonars could never vouch for them.
   */
  private boolean isSeen(
      double direction, double distance, Velocity velocity, Surroundings around, Terms terms) {
    Pose from = around.pose().compose(around.committed());
    double heading = from.theta() + direction;
    double x = from.x() + distance * Math.cos(heading);
    double y = from.y() + distance * Math.sin(heading);
    double remembered = around.time() - memory;
    boolean ahead = velocity.left() == 0 && velocity.forward() > 0;
    // Any other step can be exchanged for a turn and a step ahead, which the sensors then watch.
    double since = ahead || terms.retreat() ? remembered : around.seen().trustedSince(remembered);
    int steps = ahead ? 1 : 3;
    for (int i = -Math.max(2, steps); i <= Math.max(2, steps); i++) {
      double angle = heading + i * 0.44;
      Point edge = new Point(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
      if (!terms.looked().test(edge)
          || (Math.abs(i) <= steps && !around.seen().contains(edge, since, radius))) {
        return false;
      }
    }
    return true;
  }
}

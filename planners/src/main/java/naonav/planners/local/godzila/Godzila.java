package naonav.planners.local.godzila;

import java.util.List;
import java.util.random.RandomGenerator;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.local.LocalPlanner;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/**
 * GODZILA: a heading that minimizes a cost over the present scan, toward one of three goals. That
 * is a random goal while escaping a trap, a sliding goal while the straight line is clear, and else
 * the goal itself. It keeps no map, and a step allocates nothing.
 */
public final class Godzila implements LocalPlanner {
  public static final List<Setting<?>> SETTINGS = GodzilaSettings.ALL;

  private final StraightLine line = new StraightLine();
  private final TrapDetector trap = new TrapDetector();

  private final Escape escape;
  private HeadingCost cost = new HeadingCost(Settings.DEFAULTS);
  private SpeedLaw speed = new SpeedLaw(Settings.DEFAULTS);
  private CloseBeams close = speed.closeBeams();
  private boolean mayEscape;
  private boolean turningOnTheSpot;

  public Godzila(RandomGenerator random) {
    escape = new Escape(random);
    configure(Settings.DEFAULTS);
  }

  @Override
  public void configure(Settings settings) {
    cost = new HeadingCost(settings);
    speed = new SpeedLaw(settings);
    close = speed.closeBeams();
    line.configure(settings);
    trap.configure(settings);
    escape.configure(settings);
    mayEscape = settings.get(GodzilaSettings.ESCAPE);
    if (!mayEscape) {
      escape.reset();
    }
  }

  @Override
  public void reset() {
    line.cancel();
    trap.reset();
    escape.reset();
    turningOnTheSpot = false;
  }

  @Override
  public void step(Situation now, Steering out) {
    Pose pose = now.poseInMap();
    Point goal = now.goalInMap();

    boolean escaping = escape.update(now);
    if (!escaping && mayEscape && trap.trapped(now, turningOnTheSpot)) {
      escape.begin(now, pose.position().distanceTo(goal));
      trap.reset();
      line.cancel();
      escaping = true;
    }
    Steering.Mode mode = Steering.Mode.STEERING;
    double aimX = goal.x();
    double aimY = goal.y();
    if (escaping) {
      mode = Steering.Mode.ESCAPE;
      aimX = escape.x();
      aimY = escape.y();
    } else if (line.update(now)) {
      mode = Steering.Mode.STRAIGHT_LINE;
      aimX = line.x(goal);
      aimY = line.y(goal);
    }

    double heading =
        cost.solve(now.scan(), pose.aheadOf(aimX, aimY), pose.leftOf(aimX, aimY), close, out);
    turningOnTheSpot = speed.command(now.scan(), close, heading, mode, out) == 0;
  }
}

package lab;

import naonav.planners.geometry.Point;
import naonav.planners.local.LocalPlanner;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/** Walks straight at the goal, and leaves obstacles to the route and the guard. */
final class Beeline implements LocalPlanner {
  static final Setting<Double> SPEED =
      Setting.gain("beeline.speed", 0.09, "m/s", 0.02, 0.1, "Speed when it faces the goal.");

  private double speed;

  @Override
  public void configure(Settings settings) {
    speed = settings.get(SPEED);
  }

  @Override
  public void reset() {}

  @Override
  public void step(Situation now, Steering out) {
    Point goal = now.poseInMap().toLocal(now.goalInMap());
    double bearing = Math.atan2(goal.y(), goal.x());
    out.set(Steering.Mode.STEERING, speed * Math.max(0, Math.cos(bearing)), 0, bearing);
  }
}

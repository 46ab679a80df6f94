package lab;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.global.GlobalPlanner;
import naonav.planners.grid.CostGrid;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/** Two straight legs, by a corner to the left of the direct line. It finds no other way. */
final class Dogleg implements GlobalPlanner {
  static final Setting<Double> OFFSET =
      Setting.number("dogleg.offset", 0.1, "m", 0, 2, "How far to the left the corner lies.")
          .needsRestart();

  private double offset;

  @Override
  public void configure(Settings settings) {
    offset = settings.get(OFFSET);
  }

  @Override
  public List<Point> between(CostGrid grid, int start, double heading, int goal) {
    Point from = grid.raster().centre(start);
    Point to = grid.raster().centre(goal);
    Point middle = from.toward(to, 0.5);
    double along = from.bearingTo(to);
    Point corner =
        new Point(middle.x() - offset * Math.sin(along), middle.y() + offset * Math.cos(along));
    return grid.sees(from, corner) && grid.sees(corner, to) ? List.of(from, corner, to) : List.of();
  }
}
